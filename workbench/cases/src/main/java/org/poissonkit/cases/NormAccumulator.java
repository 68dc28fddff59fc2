package org.poissonkit.cases;

import java.util.Arrays;

/**
 * The norms of a stream of magnitudes. The 99.9th percentile lies among the largest thousandth, so
 * only those are kept: a buffer fills with candidates, and drops its smaller half when it is full.
 */
final class NormAccumulator {
  private final double[] largest;
  private int held;
  private double threshold = -1;
  private int count;

  /** The sum of squares is kept in units of the largest so far, lest it overflow or vanish. */
  private double unit = Double.MIN_NORMAL;

  private double squares;

  NormAccumulator(int most) {
    largest = new double[2 * (most / 1000 + 3)];
  }

  void add(double magnitude) {
    count++;
    if (magnitude > unit) {
      squares *= (unit / magnitude) * (unit / magnitude);
      unit = magnitude;
    }
    squares += (magnitude / unit) * (magnitude / unit);
    if (magnitude <= threshold) {
      return;
    }
    largest[held++] = magnitude;
    if (held == largest.length) {
      Arrays.sort(largest);
      held /= 2;
      System.arraycopy(largest, held, largest, 0, held);
      threshold = largest[0];
    }
  }

  ErrorNorms norms() {
    if (count == 0) {
      return new ErrorNorms(Double.NaN, Double.NaN, Double.NaN);
    }
    Arrays.sort(largest, 0, held);
    double rank = 0.999 * (count - 1);
    int below = (int) rank - (count - held);
    double low = largest[below];
    double high = largest[Math.min(below + 1, held - 1)];
    return new ErrorNorms(
        largest[held - 1],
        Double.isInfinite(largest[held - 1]) ? unit : unit * Math.sqrt(squares / count),
        low == high || rank == (int) rank ? low : low + (rank - (int) rank) * (high - low));
  }
}
