package org.poissonkit.cases;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Methods;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.Stepper;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.spi.DiscreteSystem;

/** Solves cases, times the solves and measures their errors. Immutable and thread-safe. */
public final class Runner {
  /** Compilation is driven by calls as well as by time, so a warm-up has at least this many. */
  private static final int WARM_UP_SOLVES = 5;

  /** A solve so slow that five take this many times the warm-up's length has compiled already. */
  private static final int WARM_UP_OVERRUN = 8;

  private static final int MOST_REPEATS = 1_000_000;

  private final Methods methods;
  private final int repeats;
  private final double warmUpSeconds;
  private final Optional<String> startScheme;

  private Runner(Methods methods, int repeats, double warmUpSeconds, Optional<String> startScheme) {
    this.startScheme = startScheme;
    this.methods = methods;
    this.repeats = repeats;
    this.warmUpSeconds = warmUpSeconds;
  }

  /** A runner that solves each case once. */
  public static Runner of(Methods methods) {
    return new Runner(methods, 1, 0, Optional.empty());
  }

  /** As {@link #withRepeats(int, Duration)}, with the 1.5 s that vector kernels take to compile. */
  public Runner withRepeats(int count) {
    return withRepeats(count, Duration.ofMillis(1500));
  }

  /** A runner that warms up on each case, and then reports the median time of so many solves. */
  public Runner withRepeats(int count, Duration warmUp) {
    if (count < 1 || count > MOST_REPEATS) {
      throw new InvalidInputException(
          "the repeats must be from 1 to " + MOST_REPEATS + ", not " + count);
    }
    return new Runner(methods, count, warmUp.toNanos() * 1e-9, startScheme);
  }

  /**
   * A runner whose iterative backends start a steady case from its solution under another scheme,
   * and not from zero. That solution is found off the clock.
   */
  public Runner withStart(String scheme) {
    return new Runner(methods, repeats, warmUpSeconds, Optional.of(scheme));
  }

  /**
   * Solves a case.
   *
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
      Field rhs = problem.sampleRhs();
      Field u = Field.zeros(problem.grid());
      start = System.nanoTime();
      Solution solution = solve(solver, rhs, guess, u);
      double seconds =
          median(
              secondsSince(start),
              () -> {
                long again = System.nanoTime();
                solve(solver, rhs, guess, u);
                return secondsSince(again);
              });
      DiscreteSystem system = solver.system();
      return new Run(
          solver.method(),
          solver.kernels(),
          u,
          system.unknowns().count(),
          solution.iterations(),
          solution.residual(),
          solution.defect(),
          solution.residualHistory(),
          posed.exact().map(exact -> ErrorNorms.of(u, exact, system)),
          new Run.Seconds(plan, seconds),
          Optional.empty(),
          posed.warnings(solution.warnings()));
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
    Supplier<Stepper> planner =
        () -> methods.plan(problem, posed.method(), time.integrator(), time.step());
    long start = System.nanoTime();
    try (Stepper stepper = planner.get()) {
      double plan = secondsSince(start);
      double seconds =
          median(
              advance(stepper, time.end(), observer),
              () -> {
                try (Stepper again = planner.get()) {
                  return advance(again, time.end(), unobserved -> {});
                }
              });
      return new Run(
          stepper.method(),
          stepper.kernels(),
          stepper.u(),
          stepper.system().unknowns().count(),
          Math.toIntExact(stepper.steps()),
          Double.NaN,
          0,
          List.of(),
          posed.exact().map(exact -> ErrorNorms.of(stepper, exact)),
          new Run.Seconds(plan, seconds),
          Optional.of(time),
          posed.warnings(stepper.warnings()));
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

  /** The first solve's time if there are no repeats. Otherwise the warm-up follows that solve. */
  private double median(double first, DoubleSupplier timedSolve) {
    if (repeats == 1 && warmUpSeconds == 0) {
      return first;
    }
    double spent = 0;
    for (int solves = 0; !isWarm(solves, spent); solves++) {
      spent += timedSolve.getAsDouble();
    }
    double[] seconds = DoubleStream.generate(timedSolve).limit(repeats).sorted().toArray();
    return (seconds[(repeats - 1) / 2] + seconds[repeats / 2]) / 2;
  }

  private boolean isWarm(int solves, double seconds) {
    return seconds >= warmUpSeconds * (solves >= WARM_UP_SOLVES ? 1 : WARM_UP_OVERRUN);
  }

  private static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }
}
