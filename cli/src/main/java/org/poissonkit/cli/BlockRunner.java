package org.poissonkit.cli;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
import org.poissonkit.distributed.DistributedSolver;
import org.poissonkit.distributed.World;

/** Solves a case across ranks, and measures what a {@link Runner} does. Collective throughout. */
final class BlockRunner {
  /** As long as vector kernels take to compile. */
  private static final double WARM_UP_SECONDS = 1.5;

  private static final int WARM_UP_SOLVES = 5;

  private final World world;
  private final Case posed;
  private final DistributedSolver solver;
  private final double planSeconds;
  private final double[] u;
  private double solveSeconds;
  private double residual;

  BlockRunner(World world, Case posed, DistributedSolver solver, double planSeconds) {
    this.world = world;
    this.posed = posed;
    this.solver = solver;
    this.planSeconds = planSeconds;
    u = world.together(solver.block()::zeros);
  }

  /** The wall-clock time since a start, on the slowest rank. */
  static double secondsSince(World world, long nanoTime) {
    return world.max((System.nanoTime() - nanoTime) / 1e9);
  }

  /** Solves, and if repeats are asked for, warms up and takes the median time of so many more. */
  DistributedSolver.Outcome solve(int repeats) {
    double[] f =
        world.together(() -> BlockFiles.sample(posed.rhs(), solver.block(), "the right side"));
    long start = System.nanoTime();
    DistributedSolver.Outcome outcome = solver.solve(f, u);
    solveSeconds = secondsSince(world, start);
    if (repeats > 0) {
      solveSeconds =
          median(
              repeats,
              () -> {
                long again = System.nanoTime();
                solver.solve(f, u);
                return secondsSince(world, again);
              });
    }
    residual = solver.residual(f, u, outcome.defect());
    return outcome;
  }

  /** All ranks see the same times, and so agree on when the warm-up ends. */
  private static double median(int repeats, DoubleSupplier timedSolve) {
    double spent = 0;
    for (int solves = 0;
        spent < WARM_UP_SECONDS * (solves < WARM_UP_SOLVES ? WARM_UP_SOLVES : 1);
        solves++) {
      spent += timedSolve.getAsDouble();
    }
    double[] seconds = DoubleStream.generate(timedSolve).limit(repeats).sorted().toArray();
    return (seconds[(repeats - 1) / 2] + seconds[repeats / 2]) / 2;
  }

  /** This rank's block of the solution. */
  double[] u() {
    return u;
  }

  Figures figures(double defect) {
    DoubleSummaryStatistics own = DoubleStream.of(u).summaryStatistics();
    DoubleSummaryStatistics range =
        DoubleStream.of(-world.max(-own.getMin()), world.max(own.getMax())).summaryStatistics();
    return new Figures(
        solver.method(),
        solver.kernels(),
        solver.block().grid(),
        solver.unknowns(),
        0,
        residual,
        defect,
        posed.exact().map(this::error),
        new Run.Seconds(planSeconds, solveSeconds),
        Optional.empty(),
        () -> range);
  }

  private ErrorNorms error(Data exact) {
    double[] errors =
        world.together(() -> BlockFiles.sample(exact, solver.block(), "the exact solution"));
    world.together(() -> solver.block().requireFinite(errors, "the exact solution"));
    Arrays.setAll(errors, point -> u[point] - errors[point]);
    double points = (double) solver.block().grid().pointCount();
    // The second round removes the round-off of the first, which a large mean leaves behind.
    for (int round = 0; solver.isSingular() && round < 2; round++) {
      double mean = world.sum(DoubleStream.of(errors).sum()) / points;
      Arrays.setAll(errors, point -> errors[point] - mean);
    }
    return new ErrorNorms(
        world.max(DoubleStream.of(errors).map(Math::abs).max().orElse(0)),
        Math.sqrt(world.sum(DoubleStream.of(errors).map(error -> error * error).sum()) / points),
        world.quantileOfMagnitudes(errors, 0.999));
  }
}
