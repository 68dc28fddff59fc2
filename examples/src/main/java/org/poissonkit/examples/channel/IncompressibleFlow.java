package org.poissonkit.examples.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.examples.common.Flow;
import org.poissonkit.examples.common.Loops;
import org.poissonkit.examples.common.RungeKutta;
import org.poissonkit.examples.common.TimedSolver;
import org.poissonkit.io.VtkFields;

/**
 * {@code ∂u/∂t + ∇·(u u) = −∇p + ν∇²u} and {@code ∇·u = 0}, in a box of two or three dimensions
 * whose axes are periodic or end in no-slip walls. Every Runge–Kutta stage ends in a projection.
 */
class IncompressibleFlow implements Flow {
  private final Grid cells;
  private final double viscosity;
  private final Projection projection;
  private final List<Field> velocity;
  private final List<Field> centred;
  private final Field crossingRate;
  private final Momentum momentum;
  private final RungeKutta rungeKutta;

  /** Starts from the part of the given velocity that has no divergence. */
  IncompressibleFlow(Grid cells, double viscosity, List<SpaceFunction> initial) {
    this.cells = cells;
    this.viscosity = viscosity;
    projection = new Projection(cells);
    velocity = projection.newVector();
    centred = Loops.vector(cells);
    crossingRate = Field.zeros(cells);
    momentum = new Momentum(velocity, viscosity);
    rungeKutta = new RungeKutta(velocity);
    for (int axis = 0; axis < velocity.size(); axis++) {
      Momentum.closeWalls(velocity.get(axis).fill(initial.get(axis)), axis);
    }
    projection.project(velocity);
  }

  @Override
  public void step(double dt) {
    rungeKutta.step(dt, momentum::acceleration, this::constrain);
  }

  /** Lets the pressure act on the velocity that a stage has predicted. */
  void constrain() {
    projection.project(velocity);
  }

  /** Advection is bounded by the largest {@code Σ|u|/Δx}, and diffusion by the thinnest cells. */
  @Override
  public double longestStep() {
    double[] rate = crossingRate.values();
    Arrays.fill(rate, 0);
    double diffusionRate = 0;
    for (int a = 0; a < cells.dimension(); a++) {
      int axis = a;
      double[] widths =
          IntStream.range(0, cells.size(axis)).mapToDouble(cells.axis(axis)::width).toArray();
      double[] u = centredVelocity(axis).values();
      Loops.rows(
          cells,
          (j, k, start) -> {
            for (int i = 0; i < cells.size(0); i++) {
              rate[start + i] += Math.abs(u[start + i]) / widths[axis == 0 ? i : axis == 1 ? j : k];
            }
          });
      diffusionRate += 4 * viscosity / Math.pow(Arrays.stream(widths).min().orElseThrow(), 2);
    }
    return RungeKutta.longestStep(Loops.largest(crossingRate), diffusionRate);
  }

  /** One component, on the cell faces normal to it. */
  Field velocity(int axis) {
    return velocity.get(axis);
  }

  /** One component at the cell centres, in a field that the next call overwrites. */
  Field centredVelocity(int axis) {
    return TwoPoint.mean(velocity(axis).grid(), axis).apply(velocity(axis), centred.get(axis));
  }

  double largestDivergence() {
    return projection.largestDivergence(velocity);
  }

  @Override
  public List<Reading> readings() {
    return List.of(new Reading("max |div u|", largestDivergence()));
  }

  @Override
  public VtkFields snapshot() {
    Field[] components = new Field[cells.dimension()];
    Arrays.setAll(components, this::centredVelocity);
    return VtkFields.on(cells).vector("velocity", components);
  }

  @Override
  public TimedSolver solver() {
    return projection.solver();
  }
}
