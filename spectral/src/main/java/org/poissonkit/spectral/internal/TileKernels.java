package org.poissonkit.spectral.internal;

import org.poissonkit.api.Kernels;

/**
 * The inner loops, which work on tiles. A tile holds {@link #width} lines side by side, so that its
 * row i is point i of each. The first half of a row serves as real parts and the second half as
 * imaginary parts: every transform here is real, so two lines share a complex one and never mix.
 */
interface TileKernels {
  /** The kernels of one kind. No vector class is loaded unless they are asked for. */
  static TileKernels of(Kernels kind) {
    return kind == Kernels.VECTOR ? VectorKernels.create() : new PortableKernels();
  }

  /** The number of lines in a tile: twice the number of lanes. */
  int width();

  RowMap compile(RowTable table);

  /**
   * {@code out[rows[i]] = factors[i] · in[i]} from contiguous lines to a tile, so that the input's
   * stride is the distance between its lines.
   */
  RowMap gather(int[] rows, double[] factors);

  /**
   * {@code out[i] = factors[i] · in[rows[i]]} from a tile to contiguous lines. The tile must have a
   * value to spare on either side.
   */
  RowMap scatter(int[] rows, double[] factors);

  Fourier fourier(int length);

  /** Copies so many points of so many lines between two layouts that do not overlap. */
  void copy(Batch from, int fromLine, Batch to, int toLine, int points, int lines);

  /**
   * One row of the forward sweep of {@link Chain}, for adjacent lines.
   *
   * @param at where the row is in x; it holds b, and receives y
   * @param before where the row before it is
   * @param ratiosAt where r goes in work; that of the row before is {@code count} earlier
   * @param symbolAt where c₀ of each line is in work; c₁ is {@code count} later
   */
  void eliminate(
      Chain.Row row,
      double[] x,
      int at,
      int before,
      double[] work,
      int ratiosAt,
      int symbolAt,
      int count);

  /** {@code x[at] += (1 − r) x[next]}, for adjacent lines. */
  void substitute(double[] x, int at, int next, double[] work, int ratiosAt, int count);

  /** Divides row k of a tile by {@code Σ c(p) eigenvalues[k]^p}, where c(p) is row p of another. */
  void divide(double[] work, int tileAt, double[] eigenvalues, int symbolAt, int degree);
}
