package org.poissonkit.discretization.internal.embedded;

import java.util.List;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;

/**
 * Finds a short step from a point of the embedded boundary into the solid, within the grid's box.
 */
public final class StepIntoSolid {
  /**
   * The length of the step, in cells. It exceeds the error of a sampled level set, but is too short
   * to add to the error of the scheme.
   */
  private static final double STEP = 1e-3;

  /**
   * The step is shortened by this factor, for up to {@code TRIES} attempts, until it fits within a
   * thin solid.
   */
  private static final double SHRINK = 1e-3;

  private static final int TRIES = 4;

  private final SpaceFunction levelSet;

  private final List<Axis> axes;
  private final double longest;

  public StepIntoSolid(Grid grid, SpaceFunction levelSet) {
    this.levelSet = levelSet;
    axes = grid.axes();
    longest = STEP * axes.stream().mapToDouble(Axis::spacing).min().orElseThrow();
  }

  /**
   * A short step such that both one and two of them end in the solid; zero if none is found. The
   * normal is tried first, since an arm may only graze the boundary, or run along it.
   *
   * @param direction ±1, if an arm along the axis ends at the point; otherwise 0
   */
  public double[] from(double[] point, int axis, int direction) {
    double length = longest;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      double[] step = alongNormal(point, length);
      if (leadsIntoSolid(point, step)) {
        return step;
      }
      step = NodeGrid.along(axis, direction * length);
      if (leadsIntoSolid(point, step)) {
        return step;
      }
      length *= SHRINK;
    }
    return new double[3];
  }

  /**
   * A step along the normal. Central differences find its direction to within 45 degrees even if
   * the level set jumps.
   */
  private double[] alongNormal(double[] point, double length) {
    double[] step = new double[3];
    double[] moved = point.clone();
    double steepest = 0;
    for (int a = 0; a < axes.size(); a++) {
      moved[a] = Math.min(axes.get(a).max(), point[a] + length);
      double above = levelSet.at(moved[0], moved[1], moved[2]);
      moved[a] = Math.max(axes.get(a).min(), point[a] - length);
      double below = levelSet.at(moved[0], moved[1], moved[2]);
      moved[a] = point[a];
      boolean hasRoom = isInBox(a, point[a] + Math.copySign(2 * length, above - below));
      step[a] = hasRoom ? above - below : 0;
      steepest = Math.max(steepest, Math.abs(step[a]));
    }
    for (int a = 0; a < axes.size(); a++) {
      // Round-off must not tip the step off a plane of symmetry, on which the data may jump too.
      step[a] = Math.abs(step[a]) > 1e-6 * steepest ? length * (step[a] / steepest) : 0;
    }
    return step;
  }

  private boolean leadsIntoSolid(double[] point, double[] step) {
    boolean moves = false;
    for (int a = 0; a < axes.size(); a++) {
      if (!isInBox(a, point[a] + 2 * step[a])) {
        return false;
      }
      moves |= point[a] + step[a] != point[a];
    }
    return moves && isSolid(point, step, 1) && isSolid(point, step, 2);
  }

  private boolean isInBox(int axis, double x) {
    return x >= axes.get(axis).min() && x <= axes.get(axis).max();
  }

  private boolean isSolid(double[] point, double[] step, int count) {
    return levelSet.at(
            point[0] + count * step[0], point[1] + count * step[1], point[2] + count * step[2])
        >= 0;
  }
}
