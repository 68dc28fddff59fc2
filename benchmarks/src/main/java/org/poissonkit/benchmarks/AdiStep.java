package org.poissonkit.benchmarks;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;

import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.Stepper;

/**
 * One Crank–Nicolson ADI step of {@code ccd6} on the unit square, with a flux through two walls.
 */
final class AdiStep implements Workload {
  private static final double STEP = 1e-5;

  /** Above the error of the time steps, and far below the change that one of them makes. */
  private static final double LIMIT = 1e-6;

  private final Stepper stepper;
  private long stepsForgotten;

  AdiStep(Methods methods, int cells, int threads) {
    Axis axis = Axis.uniform(0, 1, cells);
    HeatProblem problem =
        HeatProblem.on(Grid.cells(axis, axis))
            .initial(exact(0))
            .boundary(Face.X_MAX, Condition.neumann(2))
            .boundary(Face.Y_MAX, Condition.neumann(2))
            .otherBoundaries(Condition.neumann(0))
            .build();
    Method method = Method.of("ccd6").withBackend("adi").withThreads(threads);
    stepper = methods.plan(problem, method, Integrator.CRANK_NICOLSON, STEP);
  }

  private static SpaceFunction exact(double t) {
    double decay = exp(-5 * PI * PI * t);
    return (x, y, z) -> decay * cos(PI * x) * cos(2 * PI * y) + x * x + y * y + 4 * t;
  }

  @Override
  public void run() {
    stepper.step();
  }

  @Override
  public void forget() {
    stepsForgotten = stepper.steps();
  }

  @Override
  public double error() {
    return stepper.steps() == stepsForgotten
        ? Double.NaN
        : Errors.largest(stepper.u(), exact(STEP * (double) stepper.steps()), points()) / LIMIT;
  }

  @Override
  public int points() {
    return stepper.u().values().length;
  }

  @Override
  public void close() {
    stepper.close();
  }
}
