package org.poissonkit.api.internal.geometry;

import java.util.Arrays;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.numerics.internal.Lagrange;

/**
 * A field as a continuous function: along each axis, the polynomial through the nearest points. It
 * returns the field's own values at the field's points, and elsewhere NaN if one of the points that
 * it interpolates is NaN. Thread-safe while the field is unchanged.
 */
public final class Interpolant implements SpaceFunction {

  /** The points along one axis that a value is made from, and their weights. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Weights(int[] indices, double[] values) {
    static Weights only(int index) {
      return new Weights(new int[] {index}, new double[] {1});
    }
  }

  private final Grid grid;
  private final int points;
  private final double[] samples;
  private final double[][] coordinates = new double[3][];

  /**
   * Interpolates through the given number of points along each axis, which is also the order of
   * accuracy.
   */
  public Interpolant(Field field, int points) {
    this.points = points;
    grid = field.grid();
    samples = field.values();
    Arrays.setAll(coordinates, grid::coordinates);
  }

  /** Whether a level set is made, at least in part, of samples. */
  public static boolean isPartOf(SpaceFunction function) {
    return function instanceof Interpolant
        || (function instanceof Combination both
            && (isPartOf(both.first()) || isPartOf(both.second())));
  }

  @Override
  public double at(double x, double y, double z) {
    return combine(weights(0, x), weights(1, y), weights(2, z));
  }

  @Override
  public void sample(double[] xs, double[] ys, double[] zs, double[] into) {
    Weights[] alongX = new Weights[xs.length];
    Arrays.setAll(alongX, i -> weights(0, xs[i]));
    int index = 0;
    for (double z : zs) {
      Weights alongZ = weights(2, z);
      for (double y : ys) {
        Weights alongY = weights(1, y);
        for (Weights weights : alongX) {
          into[index++] = combine(weights, alongY, alongZ);
        }
      }
    }
  }

  private double combine(Weights x, Weights y, Weights z) {
    double sum = 0;
    for (int k = 0; k < z.indices.length; k++) {
      for (int j = 0; j < y.indices.length; j++) {
        int line = grid.index(0, y.indices[j], z.indices[k]);
        for (int i = 0; i < x.indices.length; i++) {
          sum += x.values[i] * y.values[j] * z.values[k] * samples[line + x.indices[i]];
        }
      }
    }
    return sum;
  }

  private Weights weights(int axis, double at) {
    if (axis >= grid.dimension()) {
      return Weights.only(0);
    }
    int found = Arrays.binarySearch(coordinates[axis], at);
    int size = grid.size(axis);
    int above = found >= 0 ? found : -found - 1;
    double roundOff = 2 * Math.ulp(Math.max(-grid.axis(axis).min(), grid.axis(axis).max()));
    for (int i = Math.max(0, above - 1); i <= Math.min(above, size - 1); i++) {
      if (Math.abs(coordinates[axis][i] - at) <= roundOff) {
        return Weights.only(i);
      }
    }
    requireCovered(axis, at);
    int count = Math.min(points, size);
    int centred = above - count / 2;
    int first =
        grid.axis(axis).isPeriodic() ? centred : Math.max(0, Math.min(centred, size - count));
    int[] indices = new int[count];
    double[] nodes = new double[count];
    for (int p = 0; p < count; p++) {
      indices[p] = Math.floorMod(first + p, size);
      nodes[p] = coordinate(axis, first + p);
    }
    return new Weights(indices, Lagrange.weights(nodes, at, 0));
  }

  /** The coordinate of a point, or of its periodic image. */
  private double coordinate(int axis, int i) {
    int size = grid.size(axis);
    return coordinates[axis][Math.floorMod(i, size)]
        + Math.floorDiv(i, size) * grid.axis(axis).length();
  }

  private void requireCovered(int axis, double at) {
    Axis range = grid.axis(axis);
    double slack = 1e-6 * range.spacing();
    if (!(at >= range.min() - slack && at <= range.max() + slack)) {
      throw Subjects.invalid(
          Subjects.LEVEL_SET,
          " is needed at "
              + Checks.axisName(axis)
              + " = "
              + at
              + ", but its samples cover only "
              + range);
    }
  }
}
