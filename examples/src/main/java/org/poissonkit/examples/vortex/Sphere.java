package org.poissonkit.examples.vortex;

import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.examples.common.Loops;

/**
 * A sphere of diameter 1 at the origin, in a stream of speed 1 along z that starts at t = 0.
 *
 * <p>The sphere is fluid too, held back by Brinkman's penalty {@code ∂u/∂t = −λχu}, where χ is 1
 * inside it and 0 outside. An implicit step of that changes u by {@code −u λχΔt/(1 + λχΔt)}, and ω
 * by the curl of that change.
 */
final class Sphere extends VortexInCell {
  private static final double RADIUS = 0.5;
  private static final double BOX_WIDTH = 2.6;

  /** At a cell Reynolds number {@code U h/ν} of 40, ripples grow on the surface's staircase. */
  private static final double LARGEST_CELL_REYNOLDS = 25;

  /** The wake is faded out over this last stretch of the box, as free boundaries require. */
  private static final double FADE_LENGTH = 1;

  /** The share of its velocity that the penalty takes from each node in one step. */
  private final double[] solidity;

  private final List<Field> change;
  private double drag;

  Sphere(int cells, double reynolds) {
    super(Loops.vector(boxFor(cells, reynolds)), 1 / reynolds, 1);
    // λΔt → ∞ inside. Cells that the surface cuts count in part, which smooths its staircase.
    solidity =
        Field.sample(
                grid(),
                (x, y, z) -> {
                  double depth = RADIUS - Math.sqrt(x * x + y * y + z * z);
                  return Math.max(0, Math.min(1, 0.5 + depth / spacing()));
                })
            .values();
    change = Loops.vector(grid());
  }

  private static Grid boxFor(int cells, double reynolds) {
    double needed = Math.ceil(reynolds * BOX_WIDTH / LARGEST_CELL_REYNOLDS);
    if (cells < needed) {
      throw new InvalidInputException(
          "the boundary layer at this Reynolds number needs "
              + (long) needed
              + " cells, not "
              + cells);
    }
    return box(cells, BOX_WIDTH, 2, 1.4);
  }

  @Override
  public void step(double dt) {
    penalise(dt);
    fadeWake(dt);
    super.step(dt);
  }

  private void penalise(double dt) {
    for (int c = 0; c < 3; c++) {
      double[] u = velocity().get(c).values();
      Arrays.setAll(change.get(c).values(), p -> -solidity[p] * u[p]);
    }
    kick(change);
    drag = -integral(p -> change.get(2).values()[p]) / dt;
  }

  /**
   * Damps the vorticity at a rate that leaves exp(−12) of it, when carried at the stream's speed.
   */
  private void fadeWake(double dt) {
    Grid grid = grid();
    for (int k = 0; k < grid.size(2); k++) {
      double s = 1 - (grid.axis(2).max() - grid.coordinate(2, k)) / FADE_LENGTH;
      if (s > 0) {
        double kept = Math.exp(-dt * 36 * s * s / FADE_LENGTH);
        for (Field component : vorticity()) {
          for (int p = grid.index(0, 0, k); p < grid.index(0, 0, k + 1); p++) {
            component.values()[p] *= kept;
          }
        }
      }
    }
  }

  /** The penalty acts once a step, so the stream must not get far in one. */
  @Override
  public double longestStep() {
    return Math.min(super.longestStep(), spacing() / 2);
  }

  /** The mean speed inside the sphere, as the vorticity gives it before the next penalty. */
  double slip() {
    return integral(p -> solidity[p] > 0.5 ? speed(p) : 0)
        / integral(p -> solidity[p] > 0.5 ? 1 : 0);
  }

  private double speed(int p) {
    return Math.sqrt(velocity().stream().mapToDouble(u -> u.values()[p] * u.values()[p]).sum());
  }

  /** The momentum that the last penalty took from the stream, per time and per {@code ½U²πR²}. */
  double dragCoefficient() {
    return drag / (Math.PI * RADIUS * RADIUS / 2);
  }

  @Override
  public List<Reading> readings() {
    return List.of(
        new Reading("drag coeff.", dragCoefficient()),
        new Reading("speed inside", slip()),
        new Reading("particles", particleCount()));
  }
}
