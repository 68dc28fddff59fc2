package org.poissonkit.study;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Runner;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.Schedule;
import org.poissonkit.spi.Scheme;

/**
 * Solves a case by every scheme, closure and backend that fits, and sets their errors, orders and
 * times side by side. Immutable; each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Study study = Comparison.of(Methods.discover())
 *     .withSchemes("compact4", "ccd6")
 *     .withTarget(1e-8)
 *     .study(posed, Refinement.ofCells(16, 32, 64));
 * }</pre>
 */
public final class Comparison {

  final Methods methods;
  List<String> schemes = List.of();
  List<String> closures = List.of();
  List<String> backends = List.of();
  List<String> schedules = List.of();
  List<String> boundaries = List.of();
  Optional<String> start = Optional.empty();
  OptionalDouble target = OptionalDouble.empty();
  Norm norm = Norm.MAX;
  double timeLimit = 5;
  boolean warmUp = true;
  Consumer<String> progress = line -> {};
  Stopwatch.Clock clock = Stopwatch.Clock.SYSTEM;

  private Comparison(Methods methods) {
    this.methods = methods;
  }

  /** A comparison of all that is installed, with times taken after warm-up. */
  public static Comparison of(Methods methods) {
    return new Comparison(methods);
  }

  /** Runs only these schemes, or all if none is named. */
  public Comparison withSchemes(String... names) {
    return changed(copy -> copy.schemes = installed(Scheme.class, names));
  }

  /** Runs only these closures. If none is named, all run that give different solutions. */
  public Comparison withClosures(String... names) {
    return changed(copy -> copy.closures = installed(Closure.class, names));
  }

  /** Runs only these backends, which may include {@code auto}, or all if none is named. */
  public Comparison withBackends(String... names) {
    return changed(copy -> copy.backends = installed(Backend.class, names));
  }

  /** Runs {@code adi}, or any other marching backend, under each of these schedules. */
  public Comparison withSchedules(String... names) {
    return changed(copy -> copy.schedules = installed(Schedule.class, names));
  }

  /** Poses the case with each of some face combinations, such as {@code DD,ND,PP}. */
  public Comparison withBoundaries(String... codes) {
    List<String> distinct =
        Stream.of(codes).map(code -> code.toUpperCase(Locale.ROOT)).distinct().toList();
    return changed(copy -> copy.boundaries = distinct);
  }

  /**
   * Starts iterative backends from the solution under a scheme, as {@link Runner#withStart} does.
   */
  public Comparison withStart(String scheme) {
    return changed(copy -> copy.start = Optional.of(methods.find(Scheme.class, scheme).name()));
  }

  /**
   * Ranks the methods by their time to an error, in the {@linkplain #withNorm norm}. Each method is
   * refined beyond the given levels until it reaches that error, the error stops falling, or the
   * time limit is met.
   */
  public Comparison withTarget(double error) {
    if (!(error > 0 && Double.isFinite(error))) {
      throw new InvalidInputException("the target error must be positive, not " + error);
    }
    return changed(copy -> copy.target = OptionalDouble.of(error));
  }

  /**
   * Measures the target and ranks the methods in another norm than the maximum. At a point source,
   * or where boundary data jumps, the maximum error never falls, but the others do.
   */
  public Comparison withNorm(Norm other) {
    return changed(copy -> copy.norm = other);
  }

  /**
   * Skips a run that is expected, from {@link Backend#cost}, to take longer than this; but never
   * that of the cheapest backend. The search for a target adds no run that is expected to take
   * longer, whatever the backend. The limit is five seconds by default.
   *
   * @throws InvalidInputException unless the limit is positive
   */
  public Comparison withTimeLimit(Duration limit) {
    double seconds = limit.getSeconds() + limit.getNano() / 1e9;
    if (!(seconds > 0)) {
      throw new InvalidInputException("the time limit must be positive, not " + seconds + " s");
    }
    return changed(copy -> copy.timeLimit = seconds);
  }

  /** Runs every backend, however long it is expected to take. */
  public Comparison withoutTimeLimit() {
    return changed(copy -> copy.timeLimit = Double.POSITIVE_INFINITY);
  }

  /** Solves each case only once. That is much quicker, but the times then mean little. */
  public Comparison withoutWarmUp() {
    return changed(copy -> copy.warmUp = false);
  }

  /**
   * Tells a listener the method and the level of each run before it starts, and when the timing
   * does.
   */
  public Comparison withProgress(Consumer<String> listener) {
    return changed(copy -> copy.progress = listener);
  }

  /**
   * Runs the comparison. The case's own scheme and backend do not narrow it.
   *
   * @throws InvalidInputException if the case's data is at fault
   * @throws UnsupportedProblemException with the reasons, if no method fits
   */
  public Study study(Case posed, Refinement refinement) {
    return new ComparisonRunner(this, StudyLevels.given(inLayoutOfItsArrays(posed), refinement))
        .study();
  }

  /**
   * Runs the comparison on the levels {@linkplain Refinement#around around} the case's own. A
   * steady case with arrays runs on its own grid or, given a target, on {@linkplain
   * Case#withResampledArrays grids that nest} with it. Given a target, a heat case without arrays
   * starts from its own grid and time step, and refines both.
   *
   * @throws InvalidInputException if the case's data is at fault
   * @throws UnsupportedProblemException with the reasons, if no method fits
   */
  public Study study(Case posed) {
    StudyLevels levels =
        StudyLevels.forComparison(methods, inLayoutOfItsArrays(posed), target.isPresent());
    return new ComparisonRunner(this, levels).study();
  }

  /**
   * Fixes the layout of a case with arrays to that of its own scheme, or of the first scheme named.
   * In another layout the arrays would have the wrong size, or on periodic axes be half a cell off.
   */
  private Case inLayoutOfItsArrays(Case posed) {
    if (!posed.hasArrays() || posed.layout().isPresent()) {
      return posed;
    }
    String own = posed.method().scheme();
    boolean entered = schemes.isEmpty() || schemes.stream().anyMatch(own::equalsIgnoreCase);
    return posed.withLayout(
        methods.find(Scheme.class, entered ? own : schemes.get(0)).defaultLayout());
  }

  Comparison withClock(Stopwatch.Clock other) {
    return changed(copy -> copy.clock = other);
  }

  /** The backends that take part. */
  List<String> backendNames() {
    return backends.isEmpty()
        ? methods.installed(Backend.class).stream().map(Backend::name).sorted().toList()
        : backends;
  }

  private List<String> installed(Class<? extends Component> type, String... names) {
    return Stream.of(names)
        .map(
            name ->
                type == Backend.class && name.equalsIgnoreCase(Method.AUTO)
                    ? Method.AUTO
                    : methods.find(type, name).name())
        .distinct()
        .toList();
  }

  private Comparison changed(Consumer<Comparison> change) {
    Comparison copy = new Comparison(methods);
    copy.schemes = schemes;
    copy.closures = closures;
    copy.backends = backends;
    copy.schedules = schedules;
    copy.boundaries = boundaries;
    copy.start = start;
    copy.target = target;
    copy.norm = norm;
    copy.timeLimit = timeLimit;
    copy.warmUp = warmUp;
    copy.progress = progress;
    copy.clock = clock;
    change.accept(copy);
    return copy;
  }
}
