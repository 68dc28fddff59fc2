package org.poissonkit.cli.internal.mpi;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
import org.poissonkit.cases.internal.Repeats;
import org.poissonkit.cli.internal.terminal.SolveResult;
import org.poissonkit.distributed.DistributedSolver;
import org.poissonkit.distributed.World;
import org.poissonkit.numerics.internal.Extremes;

/** Solves a case across ranks, and measures what a {@link Runner} does. Collective throughout. */
final class BlockRunner {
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

  /** Solves, and if repeats are asked for, warms up and takes the median time of that many more. */
  DistributedSolver.Outcome solve(Repeats repeats) {
    double[] f = world.together(() -> BlockFiles.sample(posed.rhs(), solver.block(), Subjects.RHS));
    long start = System.nanoTime();
    DistributedSolver.Outcome outcome = solver.solve(f, u);
    solveSeconds =
        repeats.median(
            secondsSince(world, start),
            () -> {
              long again = System.nanoTime();
              solver.solve(f, u);
              return secondsSince(world, again);
            });
    residual = solver.residual(f, u, outcome.defect());
    return outcome;
  }

  /** This rank's block of the solution. */
  double[] u() {
    return u;
  }

  SolveResult result(double defect) {
    Extremes own = Extremes.NONE.with(u);
    Extremes range = new Extremes(-world.max(-own.least()), world.max(own.greatest()));
    return new SolveResult(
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
        world.together(() -> BlockFiles.sample(exact, solver.block(), Subjects.EXACT));
    world.together(() -> solver.block().requireFinite(errors, Subjects.EXACT));
    Arrays.setAll(errors, point -> u[point] - errors[point]);
    double points = (double) solver.block().grid().pointCount();
    // The second pass removes the round-off that subtracting a large mean leaves in the first.
    for (int round = 0; solver.isSingular() && round < 2; round++) {
      double mean = world.sum(DoubleStream.of(errors).sum()) / points;
      Arrays.setAll(errors, point -> errors[point] - mean);
    }
    double max = world.max(DoubleStream.of(errors).map(Math::abs).max().orElse(0));
    // The errors are divided by the largest, so that their squares neither overflow nor underflow.
    double unit = Math.max(max, Double.MIN_NORMAL);
    double squares = DoubleStream.of(errors).map(error -> (error / unit) * (error / unit)).sum();
    return new ErrorNorms(
        max,
        unit * Math.sqrt(world.sum(squares) / points),
        world.quantileOfMagnitudes(errors, 0.999));
  }
}
