package org.poissonkit.sparse.internal;

import org.poissonkit.api.Kernels;

/** The factors of a scaled and reordered matrix, which solve with the matrix as it was given. */
final class Factors {
  private final NestedDissection order;
  private final double[] rowScales;
  private final double[] columnScales;
  private final Substitution substitution;
  private final Kernels kernels;
  private final double[] right;
  private final double[] result;

  Factors(
      NestedDissection order,
      double[] rowScales,
      double[] columnScales,
      Substitution substitution,
      Kernels kernels) {
    this.order = order;
    this.rowScales = rowScales;
    this.columnScales = columnScales;
    this.substitution = substitution;
    this.kernels = kernels;
    right = new double[rowScales.length];
    result = new double[rowScales.length];
  }

  /** The kernels that found these factors. */
  Kernels kernels() {
    return kernels;
  }

  /** Writes {@code A⁻¹ b} to x. */
  void solve(double[] b, double[] x) {
    for (int row = 0; row < b.length; row++) {
      right[order.placeOf(row)] = rowScales[row] * b[row];
    }
    substitution.solve(right, result);
    for (int column = 0; column < x.length; column++) {
      x[column] = columnScales[column] * result[order.placeOf(column)];
    }
  }
}
