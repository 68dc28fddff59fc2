package org.poissonkit.spectral.internal;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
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

  Fourier fourier(int length);

  /** {@code after · DFT · before}. Both tables number the transform's rows in natural order. */
  default Series series(RowTable before, int length, RowTable after) {
    Fourier fourier = fourier(length);
    return new Series(compile(before), fourier, compile(after.reading(fourier::slot)));
  }

  /**
   * A {@link NodeSeries} of a multiple of four cells, if these kernels have a way quicker than
   * folding.
   *
   * @param inRow the row of each node, counted from the first
   * @param outRow the row of each mode
   */
  default Optional<Series> mirrored(
      boolean sine, int cells, IntUnaryOperator inRow, IntUnaryOperator outRow) {
    return Optional.empty();
  }

  /** The offset below 8 at which rows of a work array are quickest now. Spoils its contents. */
  default int lineStart(double[] work) {
    return 0;
  }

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
