package org.poissonkit.spectral.internal;

import java.util.Arrays;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.internal.Memory;

/** The {@link Scratch} of all the threads of a plan, in one array. */
public final class WorkSpace {
  /** Values in a cache line. */
  static final int LINE = 8;

  /** With fewer unknowns, finding the cache lines costs more than it saves. */
  private static final int LEAST_ALIGNED_UNKNOWNS = 1 << 15;

  private final double[] values;
  private final int threads;
  private final TileKernels kernels;
  private final boolean aligns;

  /** So many values for each thread, for solves of so many unknowns. */
  public WorkSpace(long size, int threads, Kernels kind, long unknowns) {
    values =
        Memory.doubles(
            (size / LINE + 2) * LINE * threads, "the work space of the backend spectral");
    this.threads = threads;
    kernels = TileKernels.of(kind);
    aligns = unknowns >= LEAST_ALIGNED_UNKNOWNS;
  }

  /**
   * Each thread's share. Ask at every solve: they start on cache lines until the array is moved.
   */
  public Scratch[] shares() {
    int offset = aligns ? kernels.lineStart(values) : 0;
    Scratch[] shares = new Scratch[threads];
    Arrays.setAll(shares, thread -> new Scratch(values, offset + values.length / threads * thread));
    return shares;
  }

  /**
   * A row length of an odd number of cache lines, so that a tile's rows do not compete for sets.
   */
  public static int pitch(int length) {
    return ((length + LINE - 1) / LINE | 1) * LINE;
  }
}
