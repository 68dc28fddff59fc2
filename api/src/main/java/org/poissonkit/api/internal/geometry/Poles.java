package org.poissonkit.api.internal.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.numerics.internal.Lagrange;

/** Data on the nodes of a pole, where a formula in curved coordinates gives 0/0. */
public final class Poles {
  /**
   * A function is extrapolated to a pole from this many samples, which lie {@code STEP} cells
   * apart.
   */
  private static final int SAMPLES = 6;

  private static final double STEP = 0.125;
  private static final double[] WEIGHTS = Lagrange.weights(SAMPLES, -1, 0);

  private Poles() {}

  /**
   * Some indices along an axis of a face, with a node on a pole replaced by the next node. A
   * derivative with respect to the face's own angle cannot be converted to one per length there.
   */
  public static int[] offPoles(Grid grid, Face face, int axis, int[] indices) {
    Metric metric = Metric.of(grid);
    return Arrays.stream(indices)
        .map(
            i ->
                metric.dependsOn(face.axis(), axis) && metric.isPole(axis, grid.coordinate(axis, i))
                    ? i + (i == 0 ? 1 : -1)
                    : i)
        .toArray();
  }

  /**
   * Wraps a smooth function so that its value on a pole of a grid is extrapolated from points
   * nearby.
   */
  public static SpaceTimeFunction avoided(Grid grid, SpaceTimeFunction function) {
    Metric metric = Metric.of(grid);
    return new SpaceTimeFunction() {
      @Override
      public double at(double x, double y, double z, double t) {
        return atTime(t).at(x, y, z);
      }

      @Override
      public SpaceFunction atTime(double t) {
        return new Continued(grid, metric, function.atTime(t));
      }
    };
  }

  private record Continued(Grid grid, Metric metric, SpaceFunction function)
      implements SpaceFunction {
    @Override
    public double at(double x, double y, double z) {
      for (int a = 0; a < 2; a++) {
        double q = a == 0 ? x : y;
        if (metric.isPole(a, q)) {
          Axis axis = grid.axis(a);
          double step =
              STEP
                  * (q - axis.min() < axis.max() - q
                      ? axis.width(0)
                      : -axis.width(axis.cells() - 1));
          double sum = 0;
          for (int n = 1; n <= SAMPLES; n++) {
            sum += WEIGHTS[n - 1] * (a == 0 ? at(x + n * step, y, z) : at(x, y + n * step, z));
          }
          return sum;
        }
      }
      return function.at(x, y, z);
    }

    @Override
    public void sample(double[] xs, double[] ys, double[] zs, double[] into) {
      function.sample(xs, ys, zs, into);
      int[] onPole = IntStream.range(0, xs.length).filter(i -> metric.isPole(0, xs[i])).toArray();
      int[] all = IntStream.range(0, xs.length).toArray();
      for (int line = 0; line < ys.length * zs.length; line++) {
        double y = ys[line % ys.length];
        for (int i : metric.isPole(1, y) ? all : onPole) {
          into[i + line * xs.length] = at(xs[i], y, zs[line / ys.length]);
        }
      }
    }
  }
}
