package org.poissonkit.examples.vortex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.examples.common.Loops;

/**
 * A solid in a stream of speed 1 that starts at t = 0. Its size is 1 too.
 *
 * <p>The solid is fluid, held back by Brinkman's penalty {@code ∂u/∂t = −λu}. An implicit step of
 * that changes u by {@code −u λΔt/(1 + λΔt)}, and ω by the curl of that change. Inside, λ is
 * infinite. At a node whose arm meets the wall after the share θ of a cell, it is {@code ν(1/θ −
 * 1)/h²}: the further friction of a wall that is nearer than the next node.
 */
abstract class Obstacle extends VortexInCell {
  /** At a cell Reynolds number {@code U h/ν} of 40, ripples grow on the surface's staircase. */
  private static final double LARGEST_CELL_REYNOLDS = 25;

  /**
   * A penalty stops only a half or a third of the flow through a solid, so the start takes many.
   */
  private static final int PENALTIES_AT_START = 16;

  /** The wake is faded out over this last stretch of the box. */
  static final double FADE_LENGTH = 1;

  private final int streamAxis;

  /** λ at each node. */
  private final double[] penalty;

  private final List<Field> change;

  /** The latest step's length. */
  private double step = Double.POSITIVE_INFINITY;

  /**
   * Starts with the potential flow around a solid.
   *
   * @param height is negative inside it, and near its wall is the distance from there
   */
  Obstacle(Box box, int streamAxis, double reynolds, SpaceFunction height) {
    super(
        box,
        Loops.vector(box.grid()),
        1 / reynolds,
        IntStream.range(0, 3).mapToDouble(axis -> axis == streamAxis ? 1 : 0).toArray());
    this.streamAxis = streamAxis;
    double h = box.spacing();
    penalty = Field.sample(box.grid(), (x, y, z) -> nearness(height, h, x, y, z)).values();
    Arrays.setAll(
        penalty, p -> penalty[p] < 0 ? Double.POSITIVE_INFINITY : penalty[p] / (reynolds * h * h));
    change = Loops.vector(box.grid());
    for (int pass = 0; pass < PENALTIES_AT_START; pass++) {
      // Friction has had no time to act.
      penalise(1e-9 * h);
      findVelocity();
    }
  }

  /** The sum of 1/θ − 1 over the arms of a node that meet the wall, or −1 inside the solid. */
  private static double nearness(SpaceFunction height, double h, double x, double y, double z) {
    double own = height.at(x, y, z);
    double sum = own > 0 ? 0 : -1;
    for (int side = -1; side <= 1 && own > 0 && own < h; side += 2) {
      sum -= Math.min(0, height.at(x + side * h, y, z)) / own;
      sum -= Math.min(0, height.at(x, y + side * h, z)) / own;
      sum -= Math.min(0, height.at(x, y, z + side * h)) / own;
    }
    return sum;
  }

  /** The width of so many cells across a box, if they resolve the boundary layer. */
  static double spacingOf(int cells, double width, double reynolds) {
    double needed = Math.ceil(reynolds * width / LARGEST_CELL_REYNOLDS);
    if (cells < needed) {
      throw new InvalidInputException(
          "the boundary layer at this Reynolds number needs "
              + (long) needed
              + " cells, not "
              + cells);
    }
    return width / cells;
  }

  /** The area on which the drag coefficient is based. */
  abstract double frontalArea();

  /** Whether the force on a node counts as drag. */
  boolean bearsDrag(int node) {
    return true;
  }

  /** The vorticity that the stream would have at a node, if there were no wake. */
  double undisturbed(int component, int node) {
    return 0;
  }

  @Override
  public void step(double dt) {
    step = dt;
    fadeWake(dt);
    penalise(dt);
    super.step(dt);
  }

  private void penalise(double dt) {
    for (int c = 0; c < 3; c++) {
      double[] u = velocity().get(c).values();
      Arrays.setAll(
          change.get(c).values(), p -> penalty[p] == 0 ? 0 : -u[p] / (1 + 1 / (penalty[p] * dt)));
    }
    kick(change);
  }

  /** Damps the wake at a rate that leaves exp(−12) of it, when carried at the stream's speed. */
  private void fadeWake(double dt) {
    double end = grid().axis(streamAxis).max();
    double[] kept =
        Arrays.stream(grid().coordinates(streamAxis))
            .map(x -> Math.max(0, 1 - (end - x) / FADE_LENGTH))
            .map(s -> Math.exp(-dt * 36 * s * s / FADE_LENGTH))
            .toArray();
    for (int p = 0; p < penalty.length; p++) {
      double share = kept[grid().indexAlong(streamAxis, p)];
      for (int c = 0; c < 3 && share < 1; c++) {
        double[] omega = vorticity().get(c).values();
        omega[p] = share * omega[p] + (1 - share) * undisturbed(c, p);
      }
    }
  }

  /** The penalty acts once a step, so the stream must not get far in one. */
  @Override
  public double longestStep() {
    return Math.min(super.longestStep(), spacing() / 2);
  }

  /** The mean speed inside the solid, as the vorticity gives it before the next penalty. */
  double slip() {
    return integral(p -> isSolid(p) ? speed(p) : 0) / integral(p -> isSolid(p) ? 1 : 0);
  }

  private boolean isSolid(int node) {
    return penalty[node] == Double.POSITIVE_INFINITY;
  }

  private double speed(int p) {
    return Math.sqrt(velocity().stream().mapToDouble(u -> u.values()[p] * u.values()[p]).sum());
  }

  /** The momentum that the last penalty took from the stream, per time and per {@code ½U²A}. */
  double dragCoefficient() {
    double[] lost = change.get(streamAxis).values();
    return -integral(p -> bearsDrag(p) ? lost[p] : 0) / step / (frontalArea() / 2);
  }

  @Override
  public List<Reading> readings() {
    return List.of(
        new Reading("drag coeff.", dragCoefficient() + 0.0),
        new Reading("speed inside", slip()),
        new Reading("particles", particleCount()));
  }
}
