package org.poissonkit.discretization.internal.stencil;

import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.Polynomial;

/** The weights of a stencil that is symmetric along each of three directions. */
public final class StencilWeights {
  private final int[] reach;
  private final double[][][] weights;

  private StencilWeights(int... reach) {
    this.reach = reach;
    this.weights = new double[reach[0] + 1][reach[1] + 1][reach[2] + 1];
  }

  /** The weights of a polynomial in the second differences of a uniform grid. */
  public static StencilWeights of(Polynomial polynomial, Grid grid) {
    StencilWeights result =
        new StencilWeights(polynomial.degree(0), polynomial.degree(1), polynomial.degree(2));
    for (Polynomial.Term term : polynomial.terms()) {
      double[] x = ofPower(term.x(), grid, 0);
      double[] y = ofPower(term.y(), grid, 1);
      double[] z = ofPower(term.z(), grid, 2);
      for (int r = 0; r < x.length; r++) {
        for (int s = 0; s < y.length; s++) {
          for (int t = 0; t < z.length; t++) {
            result.weights[r][s][t] += term.coefficient() * x[r] * y[s] * z[t];
          }
        }
      }
    }
    return result;
  }

  /** {@code D^p} at offsets 0 to p: binomial coefficients of alternating sign, over h^(2p). */
  private static double[] ofPower(int power, Grid grid, int axis) {
    double[] weights = new double[power + 1];
    if (power > 0 && grid.axis(axis).isPeriodic() && grid.size(axis) == 1) {
      // D is zero. Its weights would cancel only to round-off, which a thin cell magnifies.
      return weights;
    }
    weights[power] = power == 0 ? 1 : Math.pow(grid.axis(axis).spacing(), -2 * power);
    for (int r = power; r > 0; r--) {
      weights[r - 1] = -weights[r] * (power + r) / (power - r + 1);
    }
    return weights;
  }

  /** The plane of weights at some offset normal to a face, in the face's own two directions. */
  public StencilWeights parallelTo(Face face, int offset) {
    StencilWeights plane = new StencilWeights(reach[face.fastAxis()], reach[face.slowAxis()], 0);
    int[] at = new int[3];
    at[face.axis()] = offset;
    for (int r = 0; r <= plane.reach[0]; r++) {
      for (int s = 0; s <= plane.reach[1]; s++) {
        at[face.fastAxis()] = r;
        at[face.slowAxis()] = s;
        plane.weights[r][s][0] = at(at[0], at[1], at[2]);
      }
    }
    return plane;
  }

  /** The farthest offset along a direction. */
  public int reach(int direction) {
    return reach[direction];
  }

  /** The weight at an offset within reach. */
  public double at(int r, int s, int t) {
    return weights[Math.abs(r)][Math.abs(s)][Math.abs(t)];
  }
}
