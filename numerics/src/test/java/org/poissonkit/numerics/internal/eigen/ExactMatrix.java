package org.poissonkit.numerics.internal.eigen;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** A dense matrix, assembled exactly and eliminated in 100 digits. */
final class ExactMatrix {
  private static final MathContext DIGITS = new MathContext(100);

  private final int n;

  /** The last column holds the right-hand side. */
  private final BigDecimal[][] rows;

  ExactMatrix(int n) {
    this.n = n;
    rows = new BigDecimal[n][n + 1];
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
  }

  /** Adds the product a b to an entry. */
  void add(int row, int column, double a, double b) {
    rows[row][column] = rows[row][column].add(new BigDecimal(a).multiply(new BigDecimal(b)));
  }

  /** Eliminates, and returns the number of negative pivots. */
  int negativePivots() {
    int count = 0;
    for (int k = 0; k < n; k++) {
      count += rows[k][k].signum() < 0 ? 1 : 0;
      for (int i = k + 1; i < n; i++) {
        if (rows[i][k].signum() != 0) {
          BigDecimal multiple = rows[i][k].divide(rows[k][k], DIGITS);
          for (int j = k + 1; j <= n; j++) {
            if (rows[k][j].signum() != 0) {
              rows[i][j] = rows[i][j].subtract(multiple.multiply(rows[k][j]), DIGITS);
            }
          }
        }
      }
    }
    return count;
  }

  /** Eliminates, and solves for the last column. */
  double[] solve() {
    negativePivots();
    BigDecimal[] x = new BigDecimal[n];
    for (int k = n - 1; k >= 0; k--) {
      BigDecimal sum = rows[k][n];
      for (int j = k + 1; j < n; j++) {
        if (rows[k][j].signum() != 0) {
          sum = sum.subtract(rows[k][j].multiply(x[j]), DIGITS);
        }
      }
      x[k] = sum.divide(rows[k][k], DIGITS);
    }
    return Arrays.stream(x).mapToDouble(BigDecimal::doubleValue).toArray();
  }

  /** How far {@code X (s − Λ)⁻¹ X⁻¹ f} is from the solution, over its largest value. */
  double missOf(Eigenpairs pairs, double shift, double[] f) {
    double[] u = new double[n];
    for (int k = 0; k < n; k++) {
      double part = 0;
      for (int i = 0; i < n; i++) {
        part += pairs.duals()[k][i] * f[i];
      }
      for (int i = 0; i < n; i++) {
        u[i] += part / (shift - pairs.values()[k]) * pairs.vectors()[k][i];
      }
    }
    double[] exact = solve();
    Arrays.setAll(u, i -> Math.abs(u[i] - exact[i]));
    return Arrays.stream(u).max().orElseThrow()
        / Arrays.stream(exact).map(Math::abs).max().orElseThrow();
  }
}
