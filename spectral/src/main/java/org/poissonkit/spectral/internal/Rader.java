package org.poissonkit.spectral.internal;

import java.util.Arrays;
import org.poissonkit.spectral.internal.RowTable.Operation;

/**
 * {@code X(g^q) = x(0) + Σp x(g^−p) exp(−2πi g^(q−p)/n)}, with g a generator modulo the prime n: a
 * transform as a convolution of length n − 1 (C. Rader, 1968).
 */
final class Rader implements Fourier {
  private final int length;
  private final int width;
  private final Convolution convolution;
  private final RowMap load;
  private final RowMap store;

  Rader(int prime, TileKernels kernels) {
    length = prime;
    width = kernels.width();
    int[] powers = powersOfGenerator(prime);
    double[] angles = new double[prime - 1];
    Arrays.setAll(angles, q -> -2 * Math.PI * powers[q] / prime);
    convolution = new Convolution(angles, kernels);
    RowTable in = new RowTable(Operation.MOVE);
    RowTable out = new RowTable(Operation.MOVE);
    for (int q = 0; q < prime - 1; q++) {
      in.add(powers[(prime - 1 - q) % (prime - 1)], q).times(1);
      out.add(convolution.slot(q), powers[q]).times(1);
    }
    load = kernels.compile(in);
    store = kernels.compile(out);
  }

  private static int[] powersOfGenerator(int prime) {
    int[] powers = new int[prime - 1];
    int order = 0;
    for (int candidate = 2; order < prime - 1; candidate++) {
      order = 0;
      long power = 1;
      do {
        powers[order++] = (int) power;
        power = power * candidate % prime;
      } while (power != 1);
    }
    return powers;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int scratchRows() {
    return convolution.rows();
  }

  @Override
  public void run(double[] work, int at, int scratchAt) {
    load.apply(work, at, width, work, scratchAt, width);
    convolution.multiplySpectra(work, scratchAt);
    int product = scratchAt + convolution.length() * width;
    for (int m = 0; m < width; m++) {
      // Adding x(0) to the constant mode adds it to every output.
      work[product + m] += work[at + m];
      work[at + m] += work[scratchAt + m];
    }
    convolution.finish(work, scratchAt);
    store.apply(work, scratchAt, width, work, at, width);
  }
}
