package org.poissonkit.spectral.internal;

import java.util.Arrays;
import org.poissonkit.api.internal.Memory;

/**
 * The work space of one thread: an array from some position onwards. It carries nothing from one
 * call to the next.
 *
 * @param values the array
 * @param start the first position that may be written
 */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
public record Scratch(double[] values, int start) {
  /** Values in a cache line. */
  private static final int LINE = 8;

  /** The values that, with an array's header, fill a cache line. */
  private static final int AFTER_HEADER = 6;

  /** New work space of so many values. */
  public static Scratch of(long size) {
    return forThreads(size, 1, 0)[0];
  }

  /**
   * Work space for each of some threads, whose rows fall on cache lines if that can be arranged.
   *
   * <p>Java has no aligned arrays, but its default collector starts a large one at the start of a
   * region and leaves it there. Only speed depends on this.
   *
   * @param allowance how many values the array may be padded to, in order to count as large
   */
  static Scratch[] forThreads(long size, int threads, long allowance) {
    long each = (size / LINE + 2) * LINE;
    long heap = Runtime.getRuntime().maxMemory();
    long regionBytes =
        Math.min(32 << 20, Math.max(1 << 20, 2 * Long.highestOneBit(heap / 2048 - 1)));
    long large = regionBytes / 2 / Double.BYTES;
    long length = Math.max(each * threads, large <= allowance ? large : 0);
    double[] values = Memory.doubles(length, "the work space of the backend spectral");
    Scratch[] scratch = new Scratch[threads];
    Arrays.setAll(scratch, thread -> new Scratch(values, (int) (AFTER_HEADER + thread * each)));
    return scratch;
  }

  /** What is left once so many values are set aside. */
  Scratch after(int size) {
    return new Scratch(values, start + size);
  }
}
