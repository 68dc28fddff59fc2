package org.poissonkit.discretization.internal;

import java.util.Map;

/** {@code Σ weights[t] · source[here + offsets[t]]}: one stencil, flattened onto an array. */
final class Taps {
  final int[] offsets;
  final double[] weights;

  Taps(Map<Integer, Double> weightsByOffset) {
    weightsByOffset.values().removeIf(weight -> weight == 0);
    offsets = new int[weightsByOffset.size()];
    weights = new double[offsets.length];
    int t = 0;
    for (Map.Entry<Integer, Double> tap : weightsByOffset.entrySet()) {
      offsets[t] = tap.getKey();
      weights[t++] = tap.getValue();
    }
  }

  /**
   * Writes the sums at consecutive points. The vector kernel adds in the same order, so the choice
   * changes no bit of the result.
   */
  void apply(double[] source, int from, double[] into, int to, int count, boolean vectorised) {
    if (offsets.length == 1 && weights[0] == 1) {
      System.arraycopy(source, from + offsets[0], into, to, count);
      return;
    }
    int i =
        vectorised && count >= VectorTaps.BLOCK
            ? VectorTaps.apply(this, source, from, into, to, count)
            : 0;
    for (; i + 4 <= count; i += 4) {
      applyToFour(source, from + i, into, to + i);
    }
    for (; i < count; i++) {
      double sum = 0;
      for (int t = 0; t < offsets.length; t++) {
        sum += weights[t] * source[from + i + offsets[t]];
      }
      into[to + i] = sum;
    }
  }

  /** Four independent sums hide the latency of addition. */
  private void applyToFour(double[] source, int from, double[] into, int to) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int t = 0; t < offsets.length; t++) {
      int at = from + offsets[t];
      double weight = weights[t];
      a += weight * source[at];
      b += weight * source[at + 1];
      c += weight * source[at + 2];
      d += weight * source[at + 3];
    }
    into[to] = a;
    into[to + 1] = b;
    into[to + 2] = c;
    into[to + 3] = d;
  }
}
