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
  static final int LINE = 8;

  /** New work space of so many values. */
  public static Scratch of(long size) {
    return new Scratch(allocate(size, 1), 0);
  }

  /** An array that {@link #share} can cut into so many values for each of some threads. */
  static double[] allocate(long size, int threads) {
    return Memory.doubles(
        (size / LINE + 2) * LINE * threads, "the work space of the backend spectral");
  }

  /** Equal shares of an array, which start at one offset from a multiple of a cache line. */
  static Scratch[] share(double[] values, int threads, int offset) {
    Scratch[] shares = new Scratch[threads];
    Arrays.setAll(shares, thread -> new Scratch(values, offset + values.length / threads * thread));
    return shares;
  }

  /** What is left once so many values are set aside. */
  Scratch after(int size) {
    return new Scratch(values, start + size);
  }
}
