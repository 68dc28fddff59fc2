package org.poissonkit.spectral.internal;

/**
 * {@code y(k) = Σ x(j) h(k − j)}, cyclic, with a fixed h. It takes x in the first n rows of a tile,
 * and forms y in the next n.
 */
final class Convolution {
  private final Fourier fourier;
  private final int width;
  private final RowMap multiply;

  /** With {@code h(j) = exp(i angles[j])}, or zero where the angle is NaN. */
  Convolution(double[] angles, TileKernels kernels) {
    int n = angles.length;
    fourier = kernels.fourier(n);
    width = kernels.width();
    // Not the given kernels: vector code is slow until compiled, and planning should be quick.
    Fourier scalar = new PortableKernels().fourier(n);
    double[] h = new double[2 * (n + scalar.scratchRows())];
    for (int j = 0; j < n; j++) {
      if (!Double.isNaN(angles[j])) {
        h[2 * j] = Math.cos(angles[j]);
        h[2 * j + 1] = Math.sin(angles[j]);
      }
    }
    scalar.run(h, 0, 2 * n);
    RowTable table = new RowTable(RowTable.Operation.TWIST);
    for (int k = 0; k < n; k++) {
      int at = 2 * scalar.slot(k);
      table.add(fourier.slot(k), n + k).times(h[at] / n, h[at + 1] / n);
    }
    multiply = kernels.compile(table);
  }

  int length() {
    return fourier.length();
  }

  /** The rows that the tile must have. */
  int rows() {
    return 2 * length() + fourier.scratchRows();
  }

  /** The row of y(k). The inverse transform is the forward one, read backwards. */
  int slot(int k) {
    return length() + fourier.slot((length() - k) % length());
  }

  /** The first half. Row 0 then holds Σx, and row n the mean of y. */
  void multiplySpectra(double[] work, int at) {
    fourier.run(work, at, at + 2 * length() * width);
    multiply.apply(work, at, width, work, at, width);
  }

  /** The second half. */
  void finish(double[] work, int at) {
    fourier.run(work, at + length() * width, at + 2 * length() * width);
  }
}
