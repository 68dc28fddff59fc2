package org.poissonkit.cases;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.poissonkit.api.Field;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Methods;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Readings;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.Stepper;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.internal.Repeats;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.internal.ControlVolumes;
import org.poissonkit.spi.internal.IrregularSystem;

/** Solves cases, times the solves and measures their errors. Immutable and thread-safe. */
public final class Runner {
  private final Methods methods;
  private final Repeats repeats;
  private final Optional<String> startScheme;
  private final Consumer<? super Field> listener;
  private final Consumer<Supplier<Readings>> reader;

  private Runner(
      Methods methods,
      Repeats repeats,
      Optional<String> startScheme,
      Consumer<? super Field> listener,
      Consumer<Supplier<Readings>> reader) {
    this.reader = reader;
    this.methods = methods;
    this.repeats = repeats;
    this.startScheme = startScheme;
    this.listener = listener;
  }

  /** A runner that solves each case once. */
  public static Runner of(Methods methods) {
    return new Runner(methods, Repeats.NONE, Optional.empty(), u -> {}, readings -> {});
  }

  /** As {@link #withRepeats(int, Duration)}, with the 1.5 s that vector kernels take to compile. */
  public Runner withRepeats(int count) {
    return new Runner(methods, Repeats.of(count), startScheme, listener, reader);
  }

  /** A runner that warms up on each case, and then reports the median time of so many solves. */
  public Runner withRepeats(int count, Duration warmUp) {
    return new Runner(
        methods, new Repeats(count, warmUp.toNanos() * 1e-9), startScheme, listener, reader);
  }

  /**
   * A runner whose iterative backends start a steady case from its solution under another scheme,
   * and not from zero. That solution is found off the clock.
   */
  public Runner withStart(String scheme) {
    return new Runner(methods, repeats, Optional.of(scheme), listener, reader);
  }

  /**
   * A runner that shows each final solution to someone before it measures the residual and the
   * errors. Another thread may read the field meanwhile, to save it.
   */
  public Runner withListener(Consumer<? super Field> solved) {
    return new Runner(methods, repeats, startScheme, solved, reader);
  }

  /** A runner that lets someone take probes, fluxes or gradients of each final solution. */
  public Runner withReader(Consumer<? super Readings> solved) {
    return new Runner(
        methods, repeats, startScheme, listener, readings -> solved.accept(readings.get()));
  }

  /**
   * Solves a case.
   *
   * @throws InvalidInputException if its data is not finite, or does not fit its grid
   * @throws UnsupportedProblemException if its method cannot, with the reason
   * @throws NotConvergedException if an iteration stops short of its tolerance
   */
  public Run run(Case posed) {
    return run(posed, stepper -> {});
  }

  /**
   * As {@link #run(Case)}, with someone watching the heat equation.
   *
   * @param observer is shown the stepper at t = 0 and after every step, off the clock, and in only
   *     one of several repeats
   * @throws CancellationException if the observer cancels the stepper, or the thread is interrupted
   */
  public Run run(Case posed, Consumer<? super Stepper> observer) {
    return posed.time().map(time -> march(posed, time, observer)).orElseGet(() -> solve(posed));
  }

  private Run solve(Case posed) {
    Problem problem = posed.problem(methods);
    Optional<Field> guess = startScheme.map(scheme -> solution(problem, scheme));
    long start = System.nanoTime();
    try (Solver solver = methods.plan(problem, posed.method())) {
      double plan = secondsSince(start);
      Field u = Field.zeros(problem.grid());
      Field rhs = problem.sampleRhs();
      start = System.nanoTime();
      Solution solution = solve(solver, rhs, guess, u);
      double seconds =
          repeats.median(
              secondsSince(start),
              () -> {
                long again = System.nanoTime();
                solve(solver, rhs, guess, u);
                return secondsSince(again);
              });
      DiscreteSystem system = solver.system();
      Field shown = ControlVolumes.insideOnly(system, u);
      listener.accept(shown);
      reader.accept(solution::readings);
      return new Run(
          posed,
          new Run.Result(
              solver.method(),
              solver.kernels(),
              shown,
              system.unknowns().count(),
              FreeLevels.of(system),
              solution.iterations(),
              solution.residual(),
              solution.defect(),
              List.copyOf(solution.residualHistory()),
              solution.warnings(),
              IrregularSystem.foundThinFeatures(system)),
          posed.exact().map(exact -> ErrorNorms.of(u, exact, system)),
          new Run.Seconds(plan, seconds));
    }
  }

  private Field solution(Problem problem, String scheme) {
    try (Solver solver = methods.plan(problem, scheme)) {
      return solver.solve().u();
    }
  }

  private static Solution solve(Solver solver, Field rhs, Optional<Field> guess, Field u) {
    if (guess.isEmpty()) {
      return solver.solve(rhs, u);
    }
    System.arraycopy(guess.get().values(), 0, u.values(), 0, u.values().length);
    return solver.improve(rhs, u);
  }

  private Run march(Case posed, Time time, Consumer<? super Stepper> observer) {
    HeatProblem problem = posed.heatProblem(methods);
    Supplier<Stepper> planner = () -> time.plan(methods, problem, posed.method());
    long start = System.nanoTime();
    try (Stepper stepper = planner.get()) {
      double plan = secondsSince(start);
      double seconds =
          repeats.median(
              advance(stepper, time.end(), observer),
              () -> {
                try (Stepper again = planner.get()) {
                  return advance(again, time.end(), unobserved -> {});
                }
              });
      Field shown = ControlVolumes.insideOnly(stepper.system(), stepper.u());
      listener.accept(shown);
      reader.accept(stepper::readings);
      return new Run(
          posed,
          new Run.Result(
              stepper.method(),
              stepper.kernels(),
              shown,
              stepper.system().unknowns().count(),
              FreeLevels.NONE,
              Math.toIntExact(stepper.steps()),
              stepper.residual(),
              0,
              List.of(),
              stepper.warnings(),
              IrregularSystem.foundThinFeatures(stepper.system())),
          posed.exact().map(exact -> ErrorNorms.of(stepper, exact)),
          new Run.Seconds(plan, seconds));
    }
  }

  private static double advance(Stepper stepper, double end, Consumer<? super Stepper> observer) {
    observer.accept(stepper);
    double[] observing = new double[1];
    long start = System.nanoTime();
    Consumer<Stepper> offTheClock =
        current -> {
          long pause = System.nanoTime();
          observer.accept(current);
          observing[0] += secondsSince(pause);
        };
    if (!stepper.advanceTo(end, offTheClock)) {
      throw new CancellationException("stopped at t = " + stepper.time());
    }
    return secondsSince(start) - observing[0];
  }

  private static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }
}
