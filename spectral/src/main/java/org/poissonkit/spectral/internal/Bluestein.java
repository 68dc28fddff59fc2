package org.poissonkit.spectral.internal;

import java.util.Arrays;
import org.poissonkit.spectral.internal.RowTable.Operation;

/**
 * {@code X(k) = c(k) Σ x(j) c(j) / c(k − j)} with {@code c(j) = exp(−πi j²/n)}: a transform of any
 * length as a convolution, padded to a convenient one (L. Bluestein, 1970).
 */
final class Bluestein implements Fourier {
  private final int length;
  private final int width;
  private final Convolution convolution;
  private final RowMap load;
  private final RowMap store;

  /** With a padded length of at least 2n − 1. */
  Bluestein(int length, int padded, TileKernels kernels) {
    this.length = length;
    this.width = kernels.width();
    double[] angles = new double[padded];
    Arrays.fill(angles, Double.NaN);
    for (int j = 0; j < length; j++) {
      angles[j] = Math.PI * ((long) j * j % (2L * length)) / length;
      angles[(padded - j) % padded] = angles[j];
    }
    convolution = new Convolution(angles, kernels);
    RowTable in = new RowTable(Operation.TWIST);
    RowTable out = new RowTable(Operation.TWIST);
    for (int j = 0; j < length; j++) {
      in.add(j, j).turned(1, -angles[j]);
      out.add(convolution.slot(j), j).turned(1, -angles[j]);
    }
    load = kernels.compile(in);
    store = kernels.compile(out);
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
    Arrays.fill(work, scratchAt + length * width, scratchAt + convolution.length() * width, 0);
    convolution.multiplySpectra(work, scratchAt);
    convolution.finish(work, scratchAt);
    store.apply(work, scratchAt, width, work, at, width);
  }
}
