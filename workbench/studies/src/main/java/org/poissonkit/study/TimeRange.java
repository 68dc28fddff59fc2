package org.poissonkit.study;

import java.util.stream.DoubleStream;

/**
 * The median of repeated timings, in seconds, and the range in which they lie. If there are nine or
 * more, the range leaves out the fastest and the slowest. With nine independent timings it is then
 * a 96% confidence interval for the median.
 */
record TimeRange(double low, double median, double high) {
  /** The number of timings that a run gets if there is time for them. */
  static final int ROUNDS = 9;

  /** Medians this close always tie, because they differ as much from one JVM to the next. */
  private static final double INDISTINGUISHABLE = 1.05;

  static TimeRange of(DoubleStream seconds) {
    double[] sorted = seconds.sorted().toArray();
    int count = sorted.length;
    int trimmed = count >= ROUNDS ? 1 : 0;
    return new TimeRange(
        sorted[trimmed],
        (sorted[(count - 1) / 2] + sorted[count / 2]) / 2,
        sorted[count - 1 - trimmed]);
  }

  static TimeRange exactly(double seconds) {
    return new TimeRange(seconds, seconds, seconds);
  }

  TimeRange plus(TimeRange other) {
    return new TimeRange(low + other.low, median + other.median, high + other.high);
  }

  /** The width of the range as a percentage of the median, or NaN for a single timing. */
  double spreadPercent() {
    return hasSpread() ? 100 * (high - low) / median : Double.NaN;
  }

  boolean hasSpread() {
    return high > low;
  }

  /** Whether these timings cannot be told from those of a run whose median is no greater. */
  boolean tiesWith(TimeRange quicker) {
    return low <= quicker.high || median <= INDISTINGUISHABLE * quicker.median;
  }
}
