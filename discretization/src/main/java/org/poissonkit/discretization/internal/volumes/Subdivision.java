package org.poissonkit.discretization.internal.volumes;

import java.util.Arrays;
import org.poissonkit.api.SpaceFunction;

/** A box, cut by planes into pieces in each of which a coefficient has one value. */
final class Subdivision {
  /** Along each axis, where the pieces start and end. */
  private final double[][] edges;

  private final double[] uncut;
  private final int[] strides;
  private final double[] values;

  /**
   * Takes the value of each piece from its centre, or along an axis that is not cut, from a
   * position.
   */
  Subdivision(SpaceFunction function, double[][] edges, double[] uncut) {
    this.uncut = uncut;
    this.edges = edges;
    strides = new int[] {1, count(0), count(0) * count(1)};
    values = new double[strides[2] * count(2)];
    Arrays.setAll(
        values, piece -> function.at(centre(0, piece), centre(1, piece), centre(2, piece)));
  }

  private int count(int axis) {
    return edges[axis].length - 1;
  }

  private int index(int axis, int piece) {
    return piece / strides[axis] % count(axis);
  }

  private double centre(int axis, int piece) {
    return count(axis) == 1
        ? uncut[axis]
        : (edges[axis][index(axis, piece)] + edges[axis][index(axis, piece) + 1]) / 2;
  }

  /** The share of the box's width that a piece has. */
  private double share(int axis, int piece) {
    double[] at = edges[axis];
    int i = index(axis, piece);
    return count(axis) == 1 ? 1 : (at[i + 1] - at[i]) / (at[count(axis)] - at[0]);
  }

  double mean() {
    double sum = 0;
    for (int piece = 0; piece < values.length; piece++) {
      sum += share(0, piece) * share(1, piece) * share(2, piece) * values[piece];
    }
    return sum;
  }

  /**
   * The conductivity along an axis of the slab between two coordinates. Its columns are resistors
   * in parallel, and the pieces of each are in series. That is exact for layers in any direction.
   */
  double conductivity(int axis, double from, double to) {
    double sum = 0;
    for (int first = 0; first < values.length; first++) {
      if (index(axis, first) == 0) {
        double resistance = 0;
        for (int i = 0; i < count(axis); i++) {
          double overlap = Math.min(to, edges[axis][i + 1]) - Math.max(from, edges[axis][i]);
          double share = count(axis) == 1 ? 1 : Math.max(0, overlap) / (to - from);
          resistance += share / values[first + i * strides[axis]];
        }
        sum += share((axis + 1) % 3, first) * share((axis + 2) % 3, first) / resistance;
      }
    }
    return sum;
  }
}
