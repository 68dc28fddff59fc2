package org.poissonkit.adi.internal;

import java.util.Arrays;
import org.poissonkit.numerics.internal.Lagrange;
import org.poissonkit.numerics.internal.banded.Recurrence;
import org.poissonkit.spi.Box;

/**
 * {@code 1 − r ∂²} along one axis, applied to the data on a wall that runs along that axis.
 *
 * <p>The derivative is the axis's own {@code D g + β c}, so that the later solve along it undoes
 * this factor even for rough data. The data c on the two edges are not given; they are taken such
 * that, at the first and the last unknown, the derivative is that of the cubic through the nearest
 * samples.
 */
final class TangentialFactor {
  private static final int CUBIC_POINTS = 4;

  private final int axis;
  private final int first;
  private final int size;
  private final int points;
  private final Recurrence derivative;
  private final double[] lowResponse;
  private final double[] highResponse;
  private final double[] lowCubic;
  private final double[] highCubic;
  private final double[] tile;

  TangentialFactor(Box box, int axis, BandedOperator line) {
    this.axis = axis;
    first = box.first(axis);
    size = box.size(axis);
    derivative = line.derivative();
    lowResponse = inUnitsOf(0, line.operator().wallResponse(false));
    highResponse = inUnitsOf(size - 1, line.operator().wallResponse(true));
    double[] x = box.grid().coordinates(axis);
    points = x.length;
    int count = Math.min(CUBIC_POINTS, points);
    lowCubic = Lagrange.weights(Arrays.copyOf(x, count), x[first], 2);
    highCubic =
        Lagrange.weights(Arrays.copyOfRange(x, points - count, points), x[first + size - 1], 2);
    tile = new double[2 * size];
  }

  /**
   * Scales a wall response to be 1 at its end. Only its shape matters, and unscaled it could make a
   * product overflow or underflow.
   */
  private static double[] inUnitsOf(int end, double[] response) {
    double unit = response[end] == 0 ? 1 : response[end];
    return Arrays.stream(response).map(value -> value / unit).toArray();
  }

  int axis() {
    return axis;
  }

  /** Applies the factor, in place, to the line of a face's array with this start and stride. */
  void applyFactor(double r, double[] g, int start, int stride) {
    for (int i = 0; i < size; i++) {
      tile[i] = g[start + (first + i) * stride];
    }
    derivative.run(tile, 1);
    int result = derivative.result();
    int last = size - 1;
    double lowMiss = weighted(lowCubic, g, start, stride) - tile[result];
    double highMiss =
        weighted(highCubic, g, start + (points - highCubic.length) * stride, stride)
            - tile[result + last];
    // Zero on a periodic line, which has no edges, and where one unknown is both first and last.
    double determinant = lowResponse[0] * highResponse[last] - highResponse[0] * lowResponse[last];
    double lowData = 0;
    double highData = 0;
    if (determinant != 0) {
      lowData = (lowMiss * highResponse[last] - highMiss * highResponse[0]) / determinant;
      highData = (highMiss * lowResponse[0] - lowMiss * lowResponse[last]) / determinant;
    } else if (lowResponse[0] != 0) {
      lowData = lowMiss / lowResponse[0];
    }
    for (int i = 0; i < size; i++) {
      g[start + (first + i) * stride] -=
          r * (tile[result + i] + lowResponse[i] * lowData + highResponse[i] * highData);
    }
  }

  private static double weighted(double[] weights, double[] g, int start, int stride) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * g[start + i * stride];
    }
    return sum;
  }
}
