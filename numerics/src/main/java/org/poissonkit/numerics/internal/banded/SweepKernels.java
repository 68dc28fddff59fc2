package org.poissonkit.numerics.internal.banded;

import org.poissonkit.numerics.internal.Engine;

/**
 * The inner loops of tridiagonal and diagonal solves, in plain Java, for lines that lie side by
 * side. {@link VectorSweeps} gives identical results.
 */
public class SweepKernels {
  private static final SweepKernels PLAIN = new SweepKernels();

  /**
   * The kernels that an engine uses at this moment. No vector class is loaded unless the engine
   * needs it.
   */
  public static SweepKernels of(Engine engine) {
    boolean onVectors =
        engine == Engine.VECTOR || (engine == Engine.HAND_OVER && VectorSweeps.WARM_UP.isReady());
    return onVectors ? VectorSweeps.INSTANCE : PLAIN;
  }

  /**
   * One row of the forward sweep of {@link TridiagonalSweep}, for the lines from {@code first}
   * onwards.
   *
   * @param at where the row is in x; it holds b, and receives y
   * @param before where the row before it is
   * @param ratiosAt where r goes in work; that of the row before is {@code count} earlier
   * @param symbolAt where c₀ of each line is in work; c₁ is {@code count} later
   */
  void eliminate(
      TridiagonalSweep.Row row,
      double[] x,
      int at,
      int before,
      double[] work,
      int ratiosAt,
      int symbolAt,
      int first,
      int count) {
    double lower = row.lower();
    double upper = row.upper();
    double loss = row.loss();
    for (int m = first; m < count; m++) {
      double c1 = work[symbolAt + count + m];
      double excess = (work[ratiosAt - count + m] * lower + loss) * c1 - work[symbolAt + m];
      double inverse = 1 / (c1 * upper + excess);
      work[ratiosAt + m] = excess * inverse;
      x[at + m] = (c1 * lower * x[before + m] - x[at + m]) * inverse;
    }
  }

  /** {@code x[at] += (1 − r) x[next]}, for the lines from {@code first} onwards. */
  void substitute(double[] x, int at, int next, double[] work, int ratiosAt, int first, int count) {
    for (int m = first; m < count; m++) {
      x[at + m] += (1 - work[ratiosAt + m]) * x[next + m];
    }
  }

  /**
   * Divides row k of a tile by {@code Σ c(p) eigenvalues[k]^p}, where c(p) is row p of another, for
   * the lines from {@code first} onwards.
   */
  public void divide(
      double[] work,
      int tileAt,
      double[] eigenvalues,
      int symbolAt,
      int degree,
      int first,
      int width) {
    for (int k = 0; k < eigenvalues.length; k++) {
      for (int m = first; m < width; m++) {
        double symbol = work[symbolAt + degree * width + m];
        for (int power = degree - 1; power >= 0; power--) {
          symbol = symbol * eigenvalues[k] + work[symbolAt + power * width + m];
        }
        work[tileAt + k * width + m] /= symbol;
      }
    }
  }
}
