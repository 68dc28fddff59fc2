package org.poissonkit.embedded.internal;

import java.util.Arrays;
import org.poissonkit.spi.Lattice;

/**
 * One task's share of restriction and prolongation along one axis, as three-point stencils on
 * stretches of coarse unknowns.
 *
 * <p>Each coarse unknown writes its own fine point and the dropped one above. It writes the one
 * below only if no coarse unknown lies beyond that, so no two tasks write the same value.
 */
final class TransferBlock {
  /**
   * One of the three fine unknowns of a coarse one.
   *
   * @param restriction its weight in the coarse residual
   * @param weight the coarse value's weight in it; 0 if it is absent
   * @param farWeight the weight in it of the coarse value on its other side
   */
  record FinePoint(int unknown, double restriction, double weight, double farWeight) {}

  /** In {@link #indices}: the coarse unknown, the one above it, the length, and three fine ones. */
  private static final int COARSE = 0;

  private static final int NEXT = 1;
  private static final int LENGTH = 2;
  private static final int FINE = 3;

  /** In {@link #weights}: those of the prolongation, and then those of the restriction. */
  private static final int TO_LOW = 0;

  private static final int TO_HIGH = 1;
  private static final int FROM_NEXT = 2;
  private static final int STRIDE = 6;

  private final int axis;
  private int[] indices = new int[0];
  private double[] weights = new double[0];
  private int end;

  TransferBlock(int axis) {
    this.axis = axis;
  }

  /** Adds a stretch of coarse points, from an array position on, that all have the same weights. */
  void add(int point, int length, FinePoint kept, FinePoint low, FinePoint high) {
    if (end == indices.length) {
      indices = Arrays.copyOf(indices, 2 * end + 16 * STRIDE);
      weights = Arrays.copyOf(weights, indices.length);
    }
    indices[end + COARSE] = point;
    indices[end + LENGTH] = length;
    indices[end + FINE] = kept.unknown();
    indices[end + FINE + 1] = low.unknown();
    indices[end + FINE + 2] = high.unknown();
    weights[end + TO_LOW] = low.farWeight() == 0 ? low.weight() : 0;
    weights[end + TO_HIGH] = high.weight();
    weights[end + FROM_NEXT] = high.farWeight();
    weights[end + FINE] = kept.restriction();
    weights[end + FINE + 1] = low.restriction();
    weights[end + FINE + 2] = high.restriction();
    end += STRIDE;
  }

  /** Turns the coarse points into unknowns, once all of the coarse lattice is known. */
  void number(Lattice coarse) {
    for (int p = 0; p < end; p += STRIDE) {
      int point = indices[p + COARSE];
      indices[p + COARSE] = coarse.unknownAt(point);
      indices[p + NEXT] =
          weights[p + FROM_NEXT] == 0
              ? indices[p + COARSE]
              : coarse.unknownAt(coarse.neighbour(point, axis, true));
    }
  }

  /** {@code coarse = R fine}. */
  void restrict(double[] fine, double[] coarse) {
    for (int p = 0; p < end; p += STRIDE) {
      // A constant step lets the compiler drop the range checks.
      if (axis == 0) {
        restrict(p, 2, fine, coarse);
      } else {
        restrict(p, 1, fine, coarse);
      }
    }
  }

  private void restrict(int p, int step, double[] fine, double[] coarse) {
    int row = indices[p + COARSE];
    int length = indices[p + LENGTH];
    int kept = indices[p + FINE];
    int low = indices[p + FINE + 1];
    int high = indices[p + FINE + 2];
    double ofKept = weights[p + FINE];
    double ofLow = weights[p + FINE + 1];
    double ofHigh = weights[p + FINE + 2];
    // Most stretches are one point, and never start the loop.
    coarse[row] = ofKept * fine[kept] + ofLow * fine[low] + ofHigh * fine[high];
    for (int i = 1; i < length; i++) {
      int f = step * i;
      coarse[row + i] = ofKept * fine[kept + f] + ofLow * fine[low + f] + ofHigh * fine[high + f];
    }
  }

  /** {@code fine += P coarse}. */
  void prolong(double[] coarse, double[] fine) {
    for (int p = 0; p < end; p += STRIDE) {
      if (axis == 0) {
        prolong(p, 2, coarse, fine);
      } else {
        prolong(p, 1, coarse, fine);
      }
    }
  }

  private void prolong(int p, int step, double[] coarse, double[] fine) {
    int row = indices[p + COARSE];
    int next = indices[p + NEXT];
    int length = indices[p + LENGTH];
    int kept = indices[p + FINE];
    int low = indices[p + FINE + 1];
    int high = indices[p + FINE + 2];
    double toLow = weights[p + TO_LOW];
    double toHigh = weights[p + TO_HIGH];
    double fromNext = weights[p + FROM_NEXT];
    fine[kept] += coarse[row];
    fine[high] += toHigh * coarse[row] + fromNext * coarse[next];
    for (int i = 1; i < length; i++) {
      double value = coarse[row + i];
      fine[kept + step * i] += value;
      fine[high + step * i] += toHigh * value + fromNext * coarse[next + i];
    }
    for (int i = 0; toLow != 0 && i < length; i++) {
      fine[low + step * i] += toLow * coarse[row + i];
    }
  }
}
