package org.poissonkit.spectral.internal;

import java.util.Arrays;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.Scratch;

/** The {@link Scratch} of each thread of a plan. */
public final class WorkSpace {
  private final Scratch[] shares;

  /** So many values for each of so many threads. */
  public WorkSpace(long size, int threads) {
    shares = new Scratch[threads];
    Arrays.setAll(shares, thread -> scratch(size));
  }

  static Scratch scratch(long size) {
    return new Scratch(Memory.doubles(size, "the work space of the backend spectral"));
  }

  /** Each thread's share. */
  public Scratch[] shares() {
    return shares;
  }
}
