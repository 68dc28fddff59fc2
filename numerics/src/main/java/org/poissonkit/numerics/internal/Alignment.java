package org.poissonkit.numerics.internal;

import static org.poissonkit.numerics.internal.Lanes.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * Finds where the cache lines of a tile's rows begin. Vectors that straddle two cache lines make a
 * transform a quarter slower, but Java neither aligns an array nor tells its address, and may move
 * it. So this times a few stores at each offset. Only speed depends on the answer.
 */
public final class Alignment {
  private static final int LINE = Scratch.CACHE_LINE;
  private static final int ROUNDS = 5;
  private static final int ROWS = 8;

  /** The warm-up of the stores, since timing them tells nothing until they are compiled. */
  public static final HandOver WARM_UP = warmUp(new double[ROWS][16 * LINE]);

  private Alignment() {}

  private static HandOver warmUp(double[][] rows) {
    return new HandOver(() -> store(rows[0], 0));
  }

  /**
   * The offset below 8 at which a cache line begins. It is the one where a store is fastest
   * compared with a store at the offset before.
   */
  static int cacheLineStart(double[][] rows) {
    long[] times = new long[LINE];
    Arrays.fill(times, Long.MAX_VALUE);
    for (int trial = 0; trial < ROUNDS * LINE; trial++) {
      long start = System.nanoTime();
      for (int r = 0; r < ROWS; r++) {
        store(rows[r * rows.length / ROWS], trial % LINE);
      }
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

  private static void store(double[] row, int offset) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int repeat = 0; repeat < 4; repeat++) {
      for (int at = 0; at <= row.length - 2 * LINE; at += LINE) {
        zero.intoArray(row, offset + at);
      }
    }
  }
}
