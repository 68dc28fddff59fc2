package org.poissonkit.discretization.internal.walls;

import java.util.Arrays;
import org.poissonkit.discretization.internal.stencil.BoxStencil;
import org.poissonkit.discretization.internal.stencil.Extension;
import org.poissonkit.numerics.internal.Lagrange;

/**
 * Values on a wall, continued beyond its edges. A value there is its mirror image plus the odd part
 * of the polynomial through the nearest samples, which together is plain extrapolation. Across a
 * jump that polynomial overshoots far beyond the data, so under a limited closure the odd part is
 * dropped where its estimated error is as large as the range of the samples.
 */
final class ExtendedWall {
  /** Extrapolation is trusted in full up to this ratio of its error to the range of its samples. */
  private static final double ERROR_LIMIT = 0.5;

  private final Direction fast;
  private final Direction slow;
  private final int width;
  private final int origin;
  private final double[] extended;

  /** Room for a given number of points beyond each edge, along the wall's fast and slow axes. */
  ExtendedWall(WallPlane wall, int fastDepth, int slowDepth) {
    fast = new Direction(wall.along(wall.face().fastAxis()), fastDepth);
    slow = new Direction(wall.along(wall.face().slowAxis()), slowDepth);
    width = fast.axis.size + 2 * fast.depth;
    origin = slow.depth * width + fast.depth;
    long length = origin == 0 ? 0 : (long) width * (slow.axis.size + 2 * slow.depth);
    extended = wall.newArray(length);
  }

  /** How a stencil on {@link #of} continues the data along the fast (0) or slow (1) axis. */
  Extension extension(int direction) {
    WallAxis axis = (direction == 0 ? fast : slow).axis;
    return axis.periodic ? Extension.wrapping(axis.size) : Extension.NONE;
  }

  /** The spans of a stencil on {@link #of}. The third only leads to the wall's first point. */
  BoxStencil.Span[] spans(int fastFirst, int fastCount, int slowFirst, int slowCount) {
    return new BoxStencil.Span[] {
      new BoxStencil.Span(fastFirst, fastCount, 1),
      new BoxStencil.Span(slowFirst, slowCount, width),
      new BoxStencil.Span(1, 1, origin)
    };
  }

  /** Some values and their continuation, in an array that the next call overwrites. */
  double[] of(double[] values) {
    return of(values, values);
  }

  /** The same, with the odd part taken from a smoother version of the values. */
  double[] of(double[] values, double[] smoother) {
    if (origin == 0) {
      return values;
    }
    int columns = fast.axis.size;
    int rows = slow.axis.size;
    for (int j = 0; j < rows; j++) {
      System.arraycopy(values, j * columns, extended, origin + j * width, columns);
      fast.extend(smoother, j * columns, 1, origin + j * width, 1, 1);
    }
    for (int i = 0; i < columns && slow.depth > 0; i++) {
      slow.extend(smoother, i, columns, origin + i, width, 1);
    }
    // A corner takes the mean of the two orders of extrapolation, so that the result does not
    // depend on the order of the axes.
    for (int m = 1; m <= fast.depth; m++) {
      for (int start : new int[] {origin - m, origin + columns - 1 + m}) {
        slow.extend(extended, start, width, start, width, 1);
      }
    }
    for (int m = 1; m <= slow.depth; m++) {
      for (int start : new int[] {origin - m * width, origin + (rows - 1 + m) * width}) {
        fast.extend(extended, start, 1, start, 1, 0.5);
      }
    }
    return extended;
  }

  /** The continuation along one axis. */
  private final class Direction {
    final WallAxis axis;
    final int depth;

    /**
     * The weights of the odd part. The first index is log₂ of the stride, and the second is the
     * distance beyond the edge, less one.
     */
    private final double[][][] oddPart;

    Direction(WallAxis axis, int wanted) {
      this.axis = axis;
      depth = axis.periodic ? 0 : wanted;
      oddPart = new double[Integer.numberOfTrailingZeros(axis.span) + 1][depth][];
      for (int level = 0; level < oddPart.length; level++) {
        for (int m = 1; m <= depth; m++) {
          double[] beyond = Lagrange.weights(axis.samples, -m / (double) (1 << level), 0);
          double[] inside = Lagrange.weights(axis.samples, image(m) / (double) (1 << level), 0);
          Arrays.setAll(beyond, sample -> beyond[sample] - inside[sample]);
          oddPart[level][m - 1] = beyond;
        }
      }
    }

    /** The mirror image of the point so far beyond the low edge, or else the last sample. */
    private int image(int distance) {
      return Math.min(axis.image(-distance), axis.samples - 1);
    }

    /**
     * Continues a line of the extended array beyond both its ends.
     *
     * @param source holds the line whose odd part is taken, from an index on and at a step
     * @param share the weight of the new values against those that are there
     */
    void extend(double[] source, int from, int step, int start, int toStep, double share) {
      if (depth > 0) {
        int last = axis.size - 1;
        extendEnd(source, from, step, start, toStep, share);
        extendEnd(source, from + last * step, -step, start + last * toStep, -toStep, share);
      }
    }

    private void extendEnd(double[] source, int from, int step, int end, int inward, double share) {
      int stride = stride(source, from, step);
      double trust = trust(source, from, stride * step);
      for (int m = 1; m <= depth; m++) {
        double[] weights = oddPart[Integer.numberOfTrailingZeros(stride)][m - 1];
        double odd = 0;
        for (int sample = 1; sample < weights.length; sample++) {
          odd += weights[sample] * (source[from + sample * stride * step] - source[from]);
        }
        double value = extended[end + image(m) * inward] + trust * odd;
        int at = end - m * inward;
        extended[at] = share == 1 ? value : share * value + (1 - share) * extended[at];
      }
    }

    private int stride(double[] source, int from, int step) {
      if (!axis.allows(2)) {
        return 1;
      }
      // A single difference may be small by chance, so the greatest nearby is what counts.
      double noise = 0;
      double atStrideTwo = 0;
      int last = Math.min(axis.span + 2, axis.size + 1 - 2 * axis.roughnessWidth());
      for (int i = 0; i <= last; i++) {
        noise = Math.max(noise, axis.roughness(source, from + i * step, step));
        atStrideTwo = Math.max(atStrideTwo, axis.roughness(source, from + i * step, 2 * step));
      }
      if (!WallAxis.isNoise(atStrideTwo, noise)) {
        return 1;
      }
      int stride = 2;
      while (axis.allows(2 * stride)
          && WallAxis.isNoise(axis.roughness(source, from, 2 * stride * step), noise)) {
        stride *= 2;
      }
      return stride;
    }

    private double trust(double[] source, int from, int step) {
      double least = source[from];
      double greatest = least;
      for (int m = 1; m < axis.roughnessWidth(); m++) {
        least = Math.min(least, source[from + m * step]);
        greatest = Math.max(greatest, source[from + m * step]);
      }
      // On rough data one difference may be small by chance, but seldom two, so the larger is
      // taken.
      double error =
          Math.max(axis.roughness(source, from, step), axis.lastTerm(source, from, step));
      return WallAxis.trust(error, ERROR_LIMIT * (greatest - least));
    }
  }
}
