package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.Arrays;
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
   * @param span the rows between the output legs of a butterfly
   * @param butterflies how many there are in the whole tile
   * @param twiddles the cosine and sine of ω^(jq) for q from 1 to r, for each j below the span. The
   *     last is unused, and keeps the stride a power of two.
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
  private final List<Pass> passes;
  private final Butterflies[] steps;
  private final @Nullable Fourier rest;

  private CooleyTukey(
      int length, int width, List<Pass> passes, Butterflies[] steps, @Nullable Fourier rest) {
    this.length = length;
    this.width = width;
    this.passes = passes;
    this.steps = steps;
    this.rest = rest;
  }

  /** Some passes, and then a transform for whatever factor they leave. */
  static CooleyTukey of(
      int length,
      int width,
      List<Pass> passes,
      Function<Pass, Butterflies> kernel,
      IntFunction<Fourier> remainder) {
    Butterflies[] steps = passes.stream().map(kernel).toArray(Butterflies[]::new);
    int block = passes.isEmpty() ? length : passes.get(passes.size() - 1).span();
    return new CooleyTukey(length, width, passes, steps, block > 1 ? remainder.apply(block) : null);
  }

  /** The passes of the given radices. */
  static List<Pass> passes(int length, List<Integer> radices) {
    List<Pass> passes = new ArrayList<>();
    int block = length;
    for (int radix : radices) {
      passes.add(new Pass(radix, block / radix, length / radix, twiddles(block, radix)));
      block /= radix;
    }
    return passes;
  }

  /** The same transform, for a caller that does the passes outside a range itself. */
  Fourier only(int from, int to) {
    return new CooleyTukey(length, width, passes, Arrays.copyOfRange(steps, from, to), rest);
  }

  /** The twiddles of a pass over blocks of some length. */
  static double[] twiddles(int block, int radix) {
    double[] table = new double[2 * block];
    int next = 0;
    for (int j = 0; j < block / radix; j++) {
      for (int q = 1; q <= radix; q++) {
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
    int digits = k;
    for (Pass pass : passes) {
      slot += digits % pass.radix() * pass.span();
      digits /= pass.radix();
    }
    return rest == null ? slot : slot + rest.slot(digits);
  }

  @Override
  public int scratchRows() {
    int rows = rest == null ? 0 : rest.scratchRows();
    for (Pass pass : passes) {
      rows = Math.max(rows, pass.radix());
    }
    return rows;
  }

  @Override
  public void run(double[] work, int at, int scratchAt) {
    for (Butterflies step : steps) {
      step.run(work, at, scratchAt);
    }
    if (rest != null) {
      for (int row = 0; row < length; row += rest.length()) {
        rest.run(work, at + row * width, scratchAt);
      }
    }
  }
}
