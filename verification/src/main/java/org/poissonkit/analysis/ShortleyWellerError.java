package org.poissonkit.analysis;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Checks;

/**
 * The error ξ, computed minus exact, that {@code shortley-weller} makes in solving {@code u″ = f}
 * between two Dirichlet ends that need not be nodes. After Z. Jomaa and C. Macaskill, <i>ANZIAM
 * J.</i> 45 (2004), it solves {@code L ξ = τ}, where on arms of lengths l and r
 *
 * <pre>
 *   τ = −(r − l) u‴/3 − (l² − l r + r²) u⁗/12
 * </pre>
 *
 * The first term is zero except beside the ends, and the second is {@code −h² u⁗/12} away from
 * them. Both fields are NaN outside the interval.
 *
 * @param wall the error due to the first term, which is of third order
 * @param interior the error due to the second term, which is of second order
 */
public record ShortleyWellerError(Field wall, Field interior) {
  /**
   * Predicts the error at the nodes of an axis, for the domain {@code left < x < right}.
   *
   * @param third u‴ of the exact solution
   * @param fourth u⁗ of the exact solution
   * @throws InvalidInputException unless the axis is uniform with walls, covers the interval and
   *     has a node inside it, and the derivatives are finite there
   */
  public static ShortleyWellerError predict(
      Axis axis, double left, double right, DoubleUnaryOperator third, DoubleUnaryOperator fourth) {
    if (!axis.isUniform() || axis.isPeriodic()) {
      throw new InvalidInputException(
          "the prediction needs a uniform axis with walls, not " + axis);
    }
    Grid grid = Grid.nodes(axis);
    double[] x = grid.coordinates(0);
    if (!(axis.min() <= left && right <= axis.max())
        || Arrays.stream(x).noneMatch(node -> left < node && node < right)) {
      throw new InvalidInputException(
          "the interval from "
              + left
              + " to "
              + right
              + " must lie within "
              + axis
              + " and hold a node");
    }
    Field wall = Field.zeros(grid);
    Field interior = Field.zeros(grid);
    for (int i = 1; i < axis.cells(); i++) {
      if (left < x[i] && x[i] < right) {
        double l = Math.min(axis.spacing(), x[i] - left);
        double r = Math.min(axis.spacing(), right - x[i]);
        double volume = (l + r) / 2;
        wall.values()[i] = -volume * (r - l) * third.applyAsDouble(x[i]) / 3;
        interior.values()[i] = -volume * (l * l - l * r + r * r) * fourth.applyAsDouble(x[i]) / 12;
        if (!Double.isFinite(wall.values()[i] + interior.values()[i])) {
          throw new InvalidInputException(
              "a derivative is not finite at " + Checks.position(grid, i));
        }
      }
    }
    return new ShortleyWellerError(response(wall, left, right), response(interior, left, right));
  }

  /** The predicted error: the sum of the two parts, in a new field. */
  public Field total() {
    Field total = Field.zeros(wall.grid());
    Arrays.setAll(total.values(), i -> wall.values()[i] + interior.values()[i]);
    return total;
  }

  /**
   * Sums point sources at s against the Green's function {@code −(min(x, s) − left)(right − max(x,
   * s))/(right − left)}. That function is linear between the nodes, so it is also the exact Green's
   * function of the scheme.
   */
  private static Field response(Field sources, double left, double right) {
    double[] x = sources.grid().coordinates(0);
    double[] error = new double[x.length];
    double fromBelow = 0;
    for (int i = 0; i < x.length; i++) {
      fromBelow += (x[i] - left) * sources.values()[i];
      error[i] = (right - x[i]) * fromBelow;
    }
    double fromAbove = 0;
    for (int i = x.length - 1; i >= 0; i--) {
      boolean outside = x[i] < left || x[i] > right;
      error[i] = outside ? Double.NaN : -(error[i] + (x[i] - left) * fromAbove) / (right - left);
      fromAbove += (right - x[i]) * sources.values()[i];
    }
    return Field.wrap(sources.grid(), error);
  }
}
