package org.poissonkit.distributed.internal;

/**
 * Order statistics across ranks, by radix selection. Non-negative doubles sort as their bit
 * patterns do, so the wanted one is found a byte at a time, from a histogram of those that match so
 * far.
 */
public final class Percentile {
  private static final int BINS = 1 << Byte.SIZE;

  private Percentile() {}

  /** The magnitude at a fraction of the way through all {@code count} of them in order. */
  public static double quantile(Transport transport, double[] values, long count, double fraction) {
    if (count == 0) {
      return Double.NaN;
    }
    double place = fraction * (double) (count - 1);
    long below = (long) place;
    double low = select(transport, values, below);
    double excess = place - (double) below;
    double high = excess == 0 ? low : select(transport, values, below + 1);
    return high == low ? low : low + excess * (high - low);
  }

  private static double select(Transport transport, double[] values, long place) {
    long found = 0;
    long toSkip = place;
    for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      double[] own = new double[BINS];
      for (double value : values) {
        long leading = Double.doubleToLongBits(Math.abs(value)) >>> shift;
        if (leading >>> Byte.SIZE == found) {
          own[(int) (leading % BINS)]++;
        }
      }
      long[] counts = new long[BINS];
      double[] all = transport.allGather(own);
      for (int n = 0; n < all.length; n++) {
        counts[n % BINS] += (long) all[n];
      }
      int bin = 0;
      while (toSkip >= counts[bin]) {
        toSkip -= counts[bin++];
      }
      found = found << Byte.SIZE | bin;
    }
    return Double.longBitsToDouble(found);
  }
}
