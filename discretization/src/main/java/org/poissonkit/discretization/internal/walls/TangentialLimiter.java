package org.poissonkit.discretization.internal.walls;

import java.util.Arrays;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.numerics.internal.Lagrange;

/**
 * Takes second derivatives along one axis of a wall, and limits the Taylor series about the wall.
 * It is used if the wall has a {@linkplain WallAxis#isFine fine} axis.
 *
 * <p>Detail in the boundary data that is much finer than the normal spacing H is of two kinds.
 * Either f accounts for it, as in a shear layer that meets the wall. Then the series converges, and
 * must use all of the detail. Or it decays within less than a cell of the wall, as that of a jump
 * does. Then the terms grow like powers of kH for a wavenumber k, and the first point inside should
 * depend only on the local mean of the data.
 */
final class TangentialLimiter {
  /**
   * The series is not limited as long as H² times a term is at most this multiple of the local
   * range of the term before.
   */
  private static final double GROWTH_LIMIT = 2;

  /** That range is taken over this many {@linkplain WallAxis#span spans} to each side. */
  private static final int RANGE_SPANS = 4;

  private final WallAxis axis;
  private final int lines;
  private final int step;
  private final int lineStep;
  private final double spacing;
  private final double normalSpacing;

  /** The weights of a second derivative, by the distance from the edge; the last is centred. */
  private final double[][] weights;

  /**
   * The roughness of a unit jump in the middle of the samples. A jump at their end has a roughness
   * of 1.
   */
  private final double jump;

  // The second derivative and the roughness at each point of the wall, from the latest call of
  // addSecondDerivative.
  private final double[] curvature;
  private final double[] roughness;

  /**
   * The strength of the limiter at each point: from 0 where the series converges, to 1 where it
   * diverges.
   */
  private final double[] limiting;

  // Work arrays, each for one line.
  private final double[] line;
  private final double[] upper;
  private final double[] lower;
  private final double[] growth;
  private final double[] work;
  private final double[] wrapped;

  TangentialLimiter(WallPlane wall, int along) {
    Grid grid = wall.grid();
    Face face = wall.face();
    int order = wall.order();
    axis = wall.along(along);
    boolean isFast = along == face.fastAxis();
    lines = grid.size(isFast ? face.slowAxis() : face.fastAxis());
    step = isFast ? 1 : lines;
    lineStep = isFast ? axis.size : 1;
    spacing = grid.axis(along).spacing();
    normalSpacing = grid.axis(face.axis()).spacing();
    int half = order / 2;
    weights = new double[half + 1][];
    Arrays.setAll(weights, i -> Lagrange.weights(i < half ? axis.samples : order + 1, i, 2));
    double[] unitJump = new double[axis.roughnessWidth()];
    Arrays.fill(unitJump, unitJump.length / 2, unitJump.length, 1);
    jump = Math.max(1, axis.roughness(unitJump, 0, 1));
    curvature = wall.newArray();
    roughness = wall.newArray();
    limiting = wall.newArray();
    line = wall.newArray(axis.size);
    upper = wall.newArray(axis.size);
    lower = wall.newArray(axis.size);
    growth = wall.newArray(axis.size);
    work = wall.newArray(axis.size);
    wrapped = new double[axis.roughnessWidth()];
  }

  /** How far along an axis one derivative and its limiter look, away from the edges. */
  static int reach(WallAxis axis, int order) {
    return (order / 2 + RANGE_SPANS) * axis.span;
  }

  /** Adds the second derivative of some values along these lines. */
  void addSecondDerivative(double[] values, double[] sum) {
    for (int start = 0; start < lines * lineStep; start += lineStep) {
      if (!load(values, start)) {
        continue;
      }
      double[] noise = lower;
      double[] atStrideTwo = upper;
      for (int i = 0; i < axis.size; i++) {
        noise[i] = roughness(i, 1);
        roughness[start + i * step] = noise[i];
      }
      if (axis.allows(2)) {
        for (int i = 0; i < axis.size; i++) {
          atStrideTwo[i] = roughness(i, 2);
        }
        // A single difference may be small by chance, so the greatest nearby is what counts.
        spread(noise, 2 * axis.span, Spread.GREATEST);
        spread(atStrideTwo, 2 * axis.span, Spread.GREATEST);
      }
      for (int i = 0; i < axis.size; i++) {
        int stride = 1;
        while (axis.allows(2 * stride)
            && WallAxis.isNoise(
                stride == 1 ? atStrideTwo[i] : roughness(i, 2 * stride), noise[i])) {
          stride *= 2;
        }
        curvature[start + i * step] = secondDerivative(i, stride);
        sum[start + i * step] += curvature[start + i * step];
      }
    }
  }

  /** Copies out a line, and says whether it varies at all. */
  private boolean load(double[] values, int start) {
    boolean varies = false;
    for (int i = 0; i < axis.size; i++) {
      line[i] = values[start + i * step];
      varies |= line[i] != line[0];
    }
    return varies;
  }

  /** The roughness of the samples around a point, or of the nearest that lie within the edges. */
  private double roughness(int i, int stride) {
    int length = (wrapped.length - 1) * stride;
    int from = i - wrapped.length / 2 * stride;
    if (from >= 0 && from + length < axis.size) {
      return axis.roughness(line, from, stride);
    }
    if (!axis.periodic) {
      int last = axis.size - 1;
      return axis.roughness(
          line, from < 0 ? i % stride : last - (last - i) % stride - length, stride);
    }
    for (int m = 0; m < wrapped.length; m++) {
      wrapped[m] = line[axis.image(from + m * stride)];
    }
    return axis.roughness(wrapped, 0, 1);
  }

  private double secondDerivative(int i, int stride) {
    int toNearerEdge = Math.min(i, axis.size - 1 - i);
    int inward = toNearerEdge == i ? stride : -stride;
    int position = weights.length - 1;
    if (!axis.periodic && toNearerEdge < position * stride) {
      position = toNearerEdge / stride;
    }
    double[] formula = weights[position];
    double sum = 0;
    for (int m = 0; m < formula.length; m++) {
      sum += formula[m] * (line[axis.image(i + (m - position) * inward)] - line[i]);
    }
    return sum / (stride * spacing * stride * spacing);
  }

  /**
   * Finds where the series diverges, and says whether it does anywhere.
   *
   * @param term the values whose derivative was last taken
   * @param next the term that follows in the series
   */
  boolean findDivergence(double[] term, double[] next) {
    boolean found = false;
    Arrays.fill(limiting, 0);
    for (int start = 0; start < lines * lineStep; start += lineStep) {
      if (load(term, start) && diverges(next, start)) {
        for (int i = 0; i < axis.size; i++) {
          limiting[start + i * step] = 1 - WallAxis.trust(growth[i], GROWTH_LIMIT);
          found |= limiting[start + i * step] > 0;
        }
      }
    }
    return found;
  }

  /** Replaces some values by their local mean, where the series diverges. */
  void smooth(double[] values) {
    for (int start = 0; start < lines * lineStep; start += lineStep) {
      if (load(values, start)) {
        spread(line, axis.span, Spread.MEAN);
        for (int i = 0; i < axis.size; i++) {
          int point = start + i * step;
          values[point] += limiting[point] * (line[i] - values[point]);
        }
      }
    }
  }

  /**
   * Where the series diverges, takes back the derivative that was subtracted from its next term.
   */
  void dropDerivative(double[] next) {
    for (int point = 0; point < next.length; point++) {
      next[point] += limiting[point] * curvature[point];
    }
  }

  /** Whether the series diverges anywhere on the line; if so, {@link #growth} says where. */
  private boolean diverges(double[] next, int start) {
    // On a wall that is narrower than two cells are deep, even a parabola would seem to diverge.
    double scale = Math.min(normalSpacing, (axis.size - 1) * spacing / 2);
    int far = RANGE_SPANS * axis.span - 1;
    int half = wrapped.length / 2;
    boolean suspect = false;
    for (int i = 0; i < axis.size; i++) {
      int point = start + i * step;
      double whole = normalSpacing * normalSpacing * Math.abs(next[point]);
      double ownShare = scale * scale * Math.abs(curvature[point]);
      // A derivative at a long stride hides the growth at a jump, so jumps are also detected by
      // their roughness.
      boolean oneSided = !axis.periodic && (i < half || i >= axis.size - half);
      double jumpHeight = roughness[point] / (oneSided ? 1 : jump);
      growth[i] = Math.max(whole < ownShare ? whole : ownShare, 2 * GROWTH_LIMIT * jumpHeight);
      // The difference of any two samples is a lower bound on the range, and usually that is enough
      // to rule out divergence.
      suspect |=
          growth[i] > GROWTH_LIMIT * Math.abs(line[axis.image(i + far)] - line[i])
              && growth[i] > GROWTH_LIMIT * Math.abs(line[axis.image(i - far)] - line[i]);
    }
    if (!suspect) {
      return false;
    }
    System.arraycopy(line, 0, upper, 0, axis.size);
    System.arraycopy(line, 0, lower, 0, axis.size);
    spread(upper, far + 1, Spread.GREATEST);
    spread(lower, far + 1, Spread.LEAST);
    for (int i = 0; i < axis.size; i++) {
      growth[i] = growth[i] == 0 ? 0 : growth[i] / (upper[i] - lower[i]);
    }
    spread(growth, axis.span, Spread.GREATEST);
    return true;
  }

  private enum Spread {
    LEAST,
    GREATEST,
    MEAN
  }

  /**
   * Replaces each value by the minimum, maximum or mean of the values less than {@code width} away,
   * which is a power of two. It works by three-point steps at doubling strides. The mean has
   * triangular weights, and conserves the integral along the line.
   */
  private void spread(double[] values, int width, Spread how) {
    for (int stride = 1; stride < width; stride *= 2) {
      System.arraycopy(values, 0, work, 0, axis.size);
      for (int i = 0; i < axis.size; i++) {
        double below = work[axis.image(i - stride)];
        double above = work[axis.image(i + stride)];
        values[i] =
            switch (how) {
              case LEAST -> Math.min(work[i], Math.min(below, above));
              case GREATEST -> Math.max(work[i], Math.max(below, above));
              case MEAN -> work[i] / 2 + (below + above) / 4;
            };
      }
    }
  }
}
