package org.poissonkit.spectral.internal.passes;

import java.util.Arrays;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.Scratch;

/** Makes {@link Scratch}, or refuses by name if the heap cannot hold it. */
public final class WorkSpace {
  private WorkSpace() {}

  /** So many values for each of so many threads. */
  public static Scratch[] of(long size, int threads) {
    Scratch[] shares = new Scratch[threads];
    Arrays.setAll(
        shares,
        thread -> new Scratch(Memory.doubles(size, "the work space of the backend spectral")));
    return shares;
  }
}
