package org.poissonkit.api.internal;

import java.util.Arrays;
import java.util.Locale;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.Workers;

/** Refuses what cannot fit, before it is allocated. */
public final class Memory {
  /** The longest array that every JVM allows. */
  public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private Memory() {}

  /** A new array, or a refusal that says what it was for. */
  public static double[] doubles(long length, String purpose) {
    requireDoubles(length, 1, purpose);
    try {
      return new double[(int) length];
    } catch (OutOfMemoryError e) {
      throw new UnsupportedProblemException(
          "no room is left for " + purpose + ": " + shortfall(8.0 * length));
    }
  }

  /** The exception for work that ran out of heap after it had begun. */
  public static UnsupportedProblemException exhausted(String purpose) {
    return new UnsupportedProblemException(
        "no room is left for " + purpose + ": the heap limit (-Xmx) is " + size(limit()));
  }

  /**
   * Throws unless arrays of a length can be indexed, and the given number of them fits in an empty
   * heap.
   */
  public static void requireDoubles(long length, double arrays, String purpose) {
    if (length > LONGEST_ARRAY) {
      throw cannotHold(
          purpose,
          length + " values are beyond the 32-bit limit of " + LONGEST_ARRAY + " in one array");
    }
    double bytes = 8.0 * length * arrays;
    if (!fits(bytes)) {
      throw cannotHold(purpose, shortfall(bytes));
    }
  }

  /** The exception for something that is too large because of the size of the grid. */
  public static PoissonException cannotHold(String purpose, String why) {
    return new UnsupportedProblemException("cannot hold " + purpose + ": " + why)
        .about(Subjects.GRID);
  }

  /**
   * Whether a number of bytes fits in an empty heap, beside what the collector and a program need.
   */
  public static boolean fits(double bytes) {
    return bytes <= usable();
  }

  private static double limit() {
    return (double) Runtime.getRuntime().maxMemory();
  }

  private static double usable() {
    return 0.95 * limit() - Math.min(32e6, limit() / 16);
  }

  /** Such as {@code about 12.0 GB is needed, and the heap limit (-Xmx) is 4.3 GB}. */
  public static String shortfall(double bytes) {
    boolean narrowly = !fits(bytes) && bytes <= 1.1 * limit();
    return "about "
        + size(bytes)
        + " is needed, and the heap limit (-Xmx) is "
        + size(limit())
        + (narrowly ? ", of which arrays can have " + size(usable()) : "");
  }

  private static String size(double bytes) {
    return bytes < 1e9
        ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
        : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
  }

  /** Threaded arithmetic on vectors of some size, which are allocated as by {@link #doubles}. */
  public static VectorSpace vectors(int size, Workers workers, String purpose) {
    return new VectorSpace(
        size,
        (count, task) -> workers.forEach(count, (t, worker) -> task.accept(t)),
        length -> doubles(length, purpose));
  }

  /** Work space of the given size for each thread. */
  public static Scratch[] scratch(long size, int threads) {
    Scratch[] shares = new Scratch[threads];
    Arrays.setAll(
        shares, thread -> new Scratch(doubles(size, "the work space of the backend spectral")));
    return shares;
  }
}
