package org.poissonkit.study;

import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.cases.Run;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.internal.BuiltInBackend;

/**
 * Predicts the time and the memory that a method needs beyond its finest run.
 *
 * <p>The time to plan and the time to solve each grow as a power of the scale, which is measured on
 * the last runs. It is at least the power of the number of points, and not far above that of the
 * backend's own {@link Backend#cost}, because timings are noisy. Small grids hide the steepest
 * terms, such as the fill of a factorisation, so the total also grows at least as fast as that
 * cost. The quickest of three or more plans is taken to be a fixed cost, which does not grow.
 */
final class Growth {
  /** A measured power may exceed that of the backend's estimate by this factor, for caches. */
  private static final double CACHE_MISSES = 1.1;

  /** If a backend gives no estimate, its time is taken to grow at most as the work squared. */
  private static final double STEEPEST = 2;

  /** A run holds the right-hand side, the solution, and a residual at least. */
  private static final double BYTES_PER_POINT = 3.0 * Double.BYTES;

  private final MethodRuns runs;
  private final int earlier;
  private final int last;

  Growth(MethodRuns runs) {
    this.runs = runs;
    earlier = runs.halfAsFine();
    last = runs.measurements().size() - 1;
  }

  /** The times at a scale, from the measured growth alone. */
  private Run.Seconds measured(double scale) {
    Run.Seconds before = seconds(earlier);
    Run.Seconds now = seconds(last);
    double ratio = scale / runs.scaleOf(last);
    double plan = measuredPower(now.plan() / before.plan(), runs.scale.pointsPower());
    double solve = measuredPower(now.solve() / before.solve(), runs.scale.workPower());
    return new Run.Seconds(
        grown(now.plan(), Math.pow(ratio, plan)), now.solve() * Math.pow(ratio, solve));
  }

  /**
   * The times at a scale, from the measured growth and the backend's own estimates.
   *
   * @param there the estimates for that very level; without them, those of the last runs are
   *     continued as a power
   */
  Run.Seconds expected(double scale, Optional<Feasibility> there) {
    double factor =
        there
            .map(level -> level.seconds(runs.method.backend()) / estimate(last))
            .filter(Double::isFinite)
            .orElseGet(() -> Math.pow(scale / runs.scaleOf(last), estimatedPower()));
    Run.Seconds measured = measured(scale);
    double total = grown(seconds(last).plan() + seconds(last).solve(), factor);
    return Double.isFinite(total) && total > measured.plan() + measured.solve()
        ? new Run.Seconds(total - measured.solve(), measured.solve())
        : measured;
  }

  /** The time of a whole run at a scale, with the sampling of its data and of its error. */
  double elapsed(double scale, Run.Seconds there) {
    double rest =
        runs.measurements().get(last).elapsed() - seconds(last).plan() - seconds(last).solve();
    return there.plan()
        + there.solve()
        + Math.max(0, rest) * Math.pow(scale / runs.scaleOf(last), runs.scale.pointsPower());
  }

  /** Why the grid at a scale certainly does not fit in this JVM; empty if it may. */
  Optional<String> tooLarge(double scale) {
    Run finest = runs.measurements().get(last).run();
    double points = points(scale);
    double more = points / IntStream.of(finest.cells()).asDoubleStream().reduce(1, (a, b) -> a * b);
    double perUnknown =
        runs.settings.methods.find(Backend.class, finest.method().backend())
                    instanceof BuiltInBackend ours
                && Double.isFinite(ours.bytesPerUnknown())
            ? ours.bytesPerUnknown()
            : 0;
    double bytes = Math.max(BYTES_PER_POINT * points, perUnknown * finest.unknowns() * more);
    if (points > Memory.LONGEST_ARRAY) {
      return Optional.of("the grid cannot be held: it has more points than a Java array");
    }
    return Memory.fits(bytes)
        ? Optional.empty()
        : Optional.of("the grid cannot be held: " + Memory.shortfall(bytes));
  }

  /** Whether a solution at a scale, with those that the study holds, leaves room to work in. */
  boolean leavesRoom(double scale) {
    return Memory.fits(BYTES_PER_POINT * (points(scale) + runs.stopwatch.pointsHeld()));
  }

  private double points(double scale) {
    return runs.scale.cells(scale).stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b);
  }

  /**
   * The estimates for the level at a scale, if they are cheap to get. They are for a steady and
   * separable system, which is described by one line for each axis.
   */
  Optional<Feasibility> ifCheap(double scale) {
    Run finest = runs.measurements().get(last).run();
    if (finest.time().isPresent()
        || finest.cells().length == 1
        || !runs.feasibility(finest.posed()).isSeparable()
        || tooLarge(scale).isPresent()) {
      return Optional.empty();
    }
    try {
      return Optional.of(runs.feasibility(runs.scale.at(scale)));
    } catch (PoissonException e) {
      return Optional.empty();
    }
  }

  /** A time that includes a plan, grown by a factor in all but the plan's fixed cost. */
  private double grown(double seconds, double factor) {
    double fixed =
        last < 2
            ? 0
            : IntStream.rangeClosed(0, last)
                .mapToDouble(k -> seconds(k).plan())
                .min()
                .orElseThrow();
    return fixed + (seconds - fixed) * factor;
  }

  private Run.Seconds seconds(int k) {
    return runs.measurements().get(k).timing().medians();
  }

  private double estimate(int k) {
    return runs.feasibility(runs.measurements().get(k).run().posed())
        .seconds(runs.method.backend());
  }

  private double measuredPower(double factor, double least) {
    double estimated = estimatedPower();
    double most =
        Double.isFinite(estimated) ? CACHE_MISSES * Math.max(least, estimated) : STEEPEST * least;
    double power = power(factor);
    return Double.isFinite(power) ? Math.max(least, Math.min(power, most)) : least;
  }

  private double estimatedPower() {
    return power(estimate(last) / estimate(earlier));
  }

  private double power(double factor) {
    return Math.log(factor) / Math.log(runs.scaleOf(last) / runs.scaleOf(earlier));
  }
}
