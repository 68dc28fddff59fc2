package org.poissonkit.numerics.internal.krylov;

/** A square matrix A, known by its action on vectors. No output may be one of the inputs. */
public interface LinearOperator {
  /** {@code into = A x}. */
  void apply(double[] x, double[] into);

  /** {@code into = b − A x}. */
  void residual(double[] b, double[] x, double[] into);

  /** The largest magnitude on the diagonal, which sets the scale of round-off in a product. */
  double largestDiagonal();
}
