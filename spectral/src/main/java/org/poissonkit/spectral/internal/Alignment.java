package org.poissonkit.spectral.internal;

import static org.poissonkit.spectral.internal.VectorKernels.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * Finds where the cache lines of an array begin. Rows that straddle them make a transform a quarter
 * slower, but Java neither aligns an array nor tells its address, and may move it. So this times a
 * few stores at each offset. Only speed depends on the answer.
 */
final class Alignment {
  private static final int LINE = WorkSpace.LINE;
  private static final int ROUNDS = 3;
  private static final int STORES = 256;

  private Alignment() {}

  /**
   * As {@link TileKernels#lineStart}. A store is slow just before a line begins, and quick there.
   */
  static int lineStart(double[] values) {
    long[] times = new long[LINE];
    Arrays.fill(times, Long.MAX_VALUE);
    for (int trial = 0; trial < ROUNDS * LINE; trial++) {
      long start = System.nanoTime();
      store(values, trial % LINE);
      times[trial % LINE] = Math.min(times[trial % LINE], System.nanoTime() - start);
    }
    int best = 0;
    for (int offset = 1; offset < LINE; offset++) {
      if (times[offset - 1] - times[offset] > times[(best + LINE - 1) % LINE] - times[best]) {
        best = offset;
      }
    }
    return best;
  }

  private static void store(double[] values, int offset) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int at = 0; at < Math.min(STORES * LINE, values.length - 2 * LINE); at += LINE) {
      zero.intoArray(values, offset + at);
    }
  }
}
