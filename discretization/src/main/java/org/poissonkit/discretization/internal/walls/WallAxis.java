package org.poissonkit.discretization.internal.walls;

import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.numerics.internal.Lagrange;

/**
 * One of the two directions along a wall, and the rules for reading data along it. Immutable.
 *
 * <p>A closure multiplies derivatives along the wall by powers of the spacing normal to it. Where
 * the wall's points lie much closer than that, differences between neighbours would magnify noise
 * by a power of the aspect ratio. So a difference may skip points, at a stride of up to {@link
 * #span}. The stride is doubled for as long as the data looks no rougher at the longer stride than
 * it does between neighbours, which is true of noise and false of anything smooth.
 */
final class WallAxis {
  /** Noise is equally rough at every stride, to within this factor. */
  private static final int NOISE_MARGIN = 4;

  /**
   * A ratio of spacings is multiplied by this and then rounded down to a power of two. It is near
   * √2, but chosen so that no usual ratio lies on a threshold.
   */
  private static final double ROUNDING = 1.39;

  /** Keeps a few spans within the range of an int. */
  private static final int LONGEST_SPAN = 1 << 24;

  final int size;
  final boolean periodic;

  /**
   * The power of two nearest to the ratio of the normal spacing to the spacing along this axis; at
   * least 1.
   */
  final int span;

  /** How many samples a one-sided formula takes. */
  final int samples;

  private final int longestStride;
  private final boolean onNodes;

  /**
   * The weights of the lowest difference that is zero for every polynomial on which a one-sided
   * formula is exact.
   */
  private final double[] difference;

  /** The weights of the difference of one order less. */
  private final double[] lastDifference;

  WallAxis(WallPlane wall, int axis) {
    Grid grid = wall.grid();
    int order = wall.order();
    size = grid.size(axis);
    periodic = axis >= grid.dimension() || grid.axis(axis).isPeriodic();
    onNodes = !periodic && grid.layout(axis) == Layout.NODES;
    double ratio =
        size == 1 || !wall.limited()
            ? 1
            : grid.axis(wall.face().axis()).spacing() / grid.axis(axis).spacing();
    span = powerOfTwoBelow(Math.min(ROUNDING * ratio, Math.min(2.0 * size, LONGEST_SPAN)));
    samples = Lagrange.samplesFor(order, periodic ? Integer.MAX_VALUE : size);
    longestStride = Math.min(span, powerOfTwoBelow(size / (order + 3.0)));
    // A difference of lower order than the scheme is large on smooth data too, and so cannot detect
    // roughness.
    int degree = periodic ? samples : Math.min(samples, size - 1);
    difference =
        degree < order || !wall.limited() ? new double[1] : Lagrange.weights(degree + 1, 0, degree);
    lastDifference =
        difference.length > order + 1 ? Lagrange.weights(degree, 0, degree - 1) : new double[1];
  }

  private static int powerOfTwoBelow(double value) {
    return Integer.highestOneBit((int) Math.max(1, value));
  }

  /** Whether the points lie markedly closer than the normal spacing. */
  boolean isFine() {
    return span > 1;
  }

  /** How many points from an edge a one-sided formula may read. */
  int edgeDepth() {
    return isFine() ? (samples + 3) * span : Math.max(samples, difference.length);
  }

  /** The number of samples that {@link #roughness} reads. */
  int roughnessWidth() {
    return difference.length;
  }

  /**
   * The size of the high difference of samples that start at some place in an array. It estimates
   * the error of the polynomial through all but one of them.
   */
  double roughness(double[] values, int from, int step) {
    return magnitude(difference, values, from, step);
  }

  /** The size of the difference one order below, which is the last term of that polynomial. */
  double lastTerm(double[] values, int from, int step) {
    return magnitude(lastDifference, values, from, step);
  }

  private static double magnitude(double[] weights, double[] values, int from, int step) {
    double sum = 0;
    for (int m = 1; m < weights.length; m++) {
      sum += weights[m] * (values[from + m * step] - values[from]);
    }
    return Math.abs(sum);
  }

  /** Whether a stride fits this axis. */
  boolean allows(int stride) {
    return stride <= longestStride;
  }

  /** Whether the roughness at some stride is no more than the noise between neighbours explains. */
  static boolean isNoise(double roughness, double betweenNeighbours) {
    return roughness <= NOISE_MARGIN * betweenNeighbours;
  }

  /** The point that any index stands for, by wrapping around or by mirroring about the edges. */
  int image(int index) {
    if (index >= 0 && index < size) {
      return index;
    }
    int period = periodic ? size : onNodes ? 2 * size - 2 : 2 * size;
    int wrapped = Math.floorMod(index, period);
    return wrapped < size ? wrapped : period - wrapped - (onNodes ? 0 : 1);
  }

  /** The weight of a high-order formula: 1 up to a limit, and falling to 0 at twice that. */
  static double trust(double measure, double limit) {
    return measure <= limit ? 1 : Math.max(0, 2 - measure / limit);
  }
}
