package org.poissonkit.api.internal.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.numerics.internal.Lagrange;

/** The normals of a level set, by differences of fourth order that stay within a grid's box. */
public final class Normals {
  /**
   * The step of the differences, in cells. It is short enough for a sixth-order scheme on any
   * practical grid, and long enough to keep round-off small.
   */
  private static final double STEP = 3e-3;

  private static final int SAMPLES = 5;

  /** The weights of a derivative, by the number of the sample at which it is taken. */
  private static final double[][] WEIGHTS =
      IntStream.range(0, SAMPLES)
          .mapToObj(at -> Lagrange.weights(SAMPLES, at, 1))
          .toArray(double[][]::new);

  private Normals() {}

  /** The unit vector in which a level set rises at a position; NaN where it is flat. */
  public static double[] of(SpaceFunction levelSet, Grid grid, double... x) {
    double[] slopes = new double[3];
    for (int a = 0; a < grid.dimension(); a++) {
      Axis axis = grid.axis(a);
      double step = (x[a] + STEP * axis.spacing()) - x[a];
      int below =
          axis.isPeriodic() ? 2 : (int) Math.max(0, Math.min(2, (x[a] - axis.min()) / step));
      int above =
          axis.isPeriodic() ? 2 : (int) Math.max(0, Math.min(2, (axis.max() - x[a]) / step));
      int centre = above < 2 ? SAMPLES - 1 - above : below;
      double[] moved = x.clone();
      for (int n = 0; n < SAMPLES; n++) {
        double at = x[a] + (n - centre) * step;
        moved[a] =
            !axis.isPeriodic()
                ? at
                : at < axis.min() ? at + axis.length() : at > axis.max() ? at - axis.length() : at;
        slopes[a] +=
            WEIGHTS[centre][n] == 0
                ? 0
                : WEIGHTS[centre][n] * Positions.value(levelSet, moved) / step;
      }
    }
    double length =
        Math.sqrt(slopes[0] * slopes[0] + slopes[1] * slopes[1] + slopes[2] * slopes[2]);
    Arrays.setAll(slopes, axis -> slopes[axis] / length);
    return slopes;
  }
}
