package org.poissonkit.discretization.internal.walls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.discretization.internal.stencil.BoxStencil;
import org.poissonkit.discretization.internal.stencil.Extension;
import org.poissonkit.discretization.internal.stencil.StencilWeights;
import org.poissonkit.spi.Polynomial;

/**
 * The Laplacian along a wall, to a scheme's order. Along each axis it is {@code ∂² = D − h²D²/12 +
 * h⁴D³/90 − …}, which near an edge acts on the extended data and so becomes the one-sided formula.
 * A wall with a fine axis is left to {@link TangentialLimiter}.
 */
final class WallLaplacian {
  private final List<TangentialLimiter> limiters = new ArrayList<>();
  private final ExtendedWall extended;
  private final BoxStencil centred;
  private final double[] limited;
  private final double[] smoothed;

  WallLaplacian(WallPlane wall) {
    Grid grid = wall.grid();
    Face face = wall.face();
    List<Polynomial.Term> terms = new ArrayList<>();
    for (int axis = 0; axis < grid.dimension(); axis++) {
      if (axis != face.axis() && wall.hasFineAxis() && grid.size(axis) > 1) {
        limiters.add(new TangentialLimiter(wall, axis));
      } else if (axis != face.axis()) {
        addSeries(axis, grid.axis(axis).spacing(), wall.order(), terms);
      }
    }
    StencilWeights weights = StencilWeights.of(new Polynomial(terms), grid).parallelTo(face, 0);
    extended = new ExtendedWall(wall, weights.reach(0), weights.reach(1));
    List<Extension> extensions =
        List.of(extended.extension(0), extended.extension(1), Extension.NONE);
    centred =
        new BoxStencil(
            weights,
            List.of(new BoxStencil.Continuation(1, extensions)),
            extended.spans(0, grid.size(face.fastAxis()), 0, grid.size(face.slowAxis())));
    limited = limiters.isEmpty() ? new double[0] : wall.newArray();
    smoothed = wall.newArray(limited.length);
  }

  private static void addSeries(int axis, double h, int order, List<Polynomial.Term> terms) {
    double coefficient = 1;
    for (int p = 1; p <= order / 2; p++) {
      terms.add(
          new Polynomial.Term(
              coefficient, axis == 0 ? p : 0, axis == 1 ? p : 0, axis == 2 ? p : 0));
      coefficient *= -h * h * p * p / ((2 * p + 1) * (2 * p + 2));
    }
  }

  void apply(double[] values, double[] into) {
    centred.plane(extended.of(values), into);
    for (TangentialLimiter limiter : limiters) {
      limiter.addSecondDerivative(values, into);
    }
  }

  /**
   * Limits a term of the Taylor series about the wall, and the next term with it.
   *
   * @param term the values whose Laplacian was last taken
   * @param next {@code … − (λ + Δt) term}, which is changed in place
   * @return the limited term, in an array that the next call may overwrite
   */
  double[] limit(double[] term, double[] next, double lambda) {
    boolean diverges = false;
    for (TangentialLimiter limiter : limiters) {
      diverges |= limiter.findDivergence(term, next);
    }
    if (!diverges) {
      return term;
    }
    // Take the mean over both orders of the axes, so that the result does not depend on their
    // order.
    Arrays.fill(limited, 0);
    for (int first = 0; first < limiters.size(); first++) {
      System.arraycopy(term, 0, smoothed, 0, term.length);
      for (int turn = 0; turn < limiters.size(); turn++) {
        limiters.get((first + turn) % limiters.size()).smooth(smoothed);
      }
      for (int point = 0; point < limited.length; point++) {
        limited[point] += smoothed[point] / limiters.size();
      }
      limiters.get(first).dropDerivative(next);
    }
    for (int point = 0; point < next.length; point++) {
      next[point] -= lambda * (limited[point] - term[point]);
    }
    return limited;
  }
}
