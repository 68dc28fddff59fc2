package org.poissonkit.spectral.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * {@code X(rk + q) = DFT over j of [ω^(jq) Σp x(j + pn/r) exp(−2πi pq/r)]}: decimation in
 * frequency. Each pass cuts every block into r shorter ones in place, and another algorithm may
 * finish the blocks that remain.
 */
final class CooleyTukey implements Fourier {
  /**
   * One pass over a tile.
   *
   * @param radix r
   * @param span the rows between the legs of a butterfly
   * @param butterflies how many there are in the whole tile
   * @param twiddles the cosine and sine of ω^(jq) for q from 1, for each j below the span
   */
  @SuppressWarnings("ArrayRecordComponent") // A table, never compared.
  record Pass(int radix, int span, int butterflies, double[] twiddles) {}

  /** The butterflies of one pass. */
  @FunctionalInterface
  interface Butterflies {
    void run(double[] work, int at, int scratchAt);
  }

  private final int length;
  private final int width;
  private final int[] radices;
  private final Butterflies[] passes;
  private final @Nullable Fourier rest;

  /** Passes of the given radices, and then a transform for whatever factor they leave. */
  CooleyTukey(
      int length,
      int width,
      List<Integer> radices,
      Function<Pass, Butterflies> kernel,
      IntFunction<Fourier> remainder) {
    this.length = length;
    this.width = width;
    this.radices = new int[radices.size()];
    this.passes = new Butterflies[radices.size()];
    int block = length;
    for (int p = 0; p < passes.length; p++) {
      int radix = radices.get(p);
      this.radices[p] = radix;
      passes[p] =
          kernel.apply(new Pass(radix, block / radix, length / radix, twiddles(block, radix)));
      block /= radix;
    }
    rest = block > 1 ? remainder.apply(block) : null;
  }

  private static double[] twiddles(int block, int radix) {
    double[] table = new double[2 * (radix - 1) * (block / radix)];
    int next = 0;
    for (int j = 0; j < block / radix; j++) {
      for (int q = 1; q < radix; q++) {
        double angle = -2 * Math.PI * j * q / block;
        table[next++] = Math.cos(angle);
        table[next++] = Math.sin(angle);
      }
    }
    return table;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int slot(int k) {
    int slot = 0;
    int block = length;
    int digits = k;
    for (int radix : radices) {
      block /= radix;
      slot += digits % radix * block;
      digits /= radix;
    }
    return rest == null ? slot : slot + rest.slot(digits);
  }

  @Override
  public int scratchRows() {
    int rows = rest == null ? 0 : rest.scratchRows();
    for (int radix : radices) {
      rows = Math.max(rows, radix);
    }
    return rows;
  }

  @Override
  public void run(double[] work, int at, int scratchAt) {
    for (Butterflies pass : passes) {
      pass.run(work, at, scratchAt);
    }
    if (rest != null) {
      for (int row = 0; row < length; row += rest.length()) {
        rest.run(work, at + row * width, scratchAt);
      }
    }
  }
}
