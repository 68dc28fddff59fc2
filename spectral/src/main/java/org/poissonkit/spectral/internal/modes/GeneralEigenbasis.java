package org.poissonkit.spectral.internal.modes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.poissonkit.numerics.internal.Dense;
import org.poissonkit.numerics.internal.eigen.Eigenpairs;
import org.poissonkit.spi.LineOperator;

/**
 * {@code D = X Λ X⁻¹} for an operator of which only the action is known, found in O(n³) and
 * checked.
 *
 * <p>The QR algorithm errs by ε‖D‖, which on a strongly stretched axis is large beside the small
 * eigenvalues that matter most. So its result is refined: with {@code F = X⁻¹ D X}, first-order
 * perturbation adds {@code F(i, j) / (F(j, j) − F(i, i))} of vector i to vector j. What is left off
 * the diagonal of F is the check.
 */
final class GeneralEigenbasis {
  private static final double GOOD = 1e-12;
  private static final double ACCEPTABLE = 1e-9;
  private static final double WORST_CONDITION = 1e5;
  private static final int MOST_REFINEMENTS = 4;

  private final LineOperator line;
  private final int n;
  private final double[] weights;
  private final double[] eigenvalues;

  /** W^½, which makes a conservative operator symmetric. */
  private final double[] roots;

  /** One eigenvector a row: the transpose of X. */
  private double[][] modes;

  /** The transpose of X⁻¹. */
  private double[][] duals;

  /**
   * Diagonalises an operator.
   *
   * @throws ArithmeticException if it has no accurate basis of real eigenvectors
   */
  static Eigenpairs of(LineOperator line) {
    GeneralEigenbasis basis = new GeneralEigenbasis(line);
    return new Eigenpairs(basis.eigenvalues, basis.modes, Dense.transposed(basis.duals));
  }

  private GeneralEigenbasis(LineOperator line) {
    this.line = line;
    n = line.size();
    weights = line.weights();
    boolean positive = Arrays.stream(weights).allMatch(weight -> weight > 0);
    roots = Arrays.stream(weights).map(weight -> positive ? Math.sqrt(weight) : 1).toArray();
    eigenvalues = new double[n];
    double[][] matrix = Dense.transposed(images(identity(n)));
    modes = matrix;
    duals = matrix;
    try {
      modes = estimate(matrix);
      refine();
    } catch (MathArithmeticException | MathIllegalArgumentException | MathIllegalStateException e) {
      throw new ArithmeticException("the eigenvalue iteration failed");
    }
    checkCondition();
    if (line.isSingular() || isRoundOff(matrix)) {
      eigenvalues[0] = 0;
    }
  }

  /** Eigenvectors from those of {@code W^½ D W^−½}, in order of the size of their eigenvalues. */
  private double[][] estimate(double[][] matrix) {
    // Commons Math compares with absolute thresholds, so the entries must be near 1.
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < n; i++) {
      largest = Math.max(largest, Math.abs(matrix[i][i]));
    }
    double[][] scaled = new double[n][n];
    double[][] symmetric = new double[n][n];
    double asymmetry = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        scaled[i][j] = matrix[i][j] / largest * roots[i] / roots[j];
        scaled[j][i] = matrix[j][i] / largest * roots[j] / roots[i];
        symmetric[i][j] = (scaled[i][j] + scaled[j][i]) / 2;
        symmetric[j][i] = symmetric[i][j];
        asymmetry = Math.max(asymmetry, Math.abs(scaled[i][j] - scaled[j][i]));
      }
    }
    EigenDecomposition decomposition =
        new EigenDecomposition(
            new Array2DRowRealMatrix(asymmetry < 1e-12 ? symmetric : scaled, false));
    double[] values = decomposition.getRealEigenvalues();
    return IntStream.range(0, n)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> Math.abs(values[k])))
        .map(k -> decomposition.getEigenvector(k).unitVector())
        .map(v -> IntStream.range(0, n).mapToDouble(i -> v.getEntry(i) / roots[i]).toArray())
        .toArray(double[][]::new);
  }

  private void refine() {
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; ; round++) {
      if (line.isSingular()) {
        makeConstantExact();
      }
      duals =
          new LUDecomposition(new Array2DRowRealMatrix(modes, false), 0)
              .getSolver()
              .getInverse()
              .getData();
      double[][] coupling = product(images(modes), duals);
      Arrays.setAll(eigenvalues, k -> coupling[k][k]);
      double error = offDiagonal(coupling);
      if (error <= GOOD || !(error < before / 4) || round == MOST_REFINEMENTS) {
        if (!(error <= ACCEPTABLE)) {
          throw new ArithmeticException(
              "its eigenvectors are not real, or cannot be found accurately");
        }
        return;
      }
      before = error;
      modes = product(corrections(coupling), modes);
    }
  }

  /** Makes the first mode 1 and gives the others zero mean, so that its dual is the weights. */
  private void makeConstantExact() {
    Arrays.fill(modes[0], 1);
    for (int k = 1; k < n; k++) {
      WeightedMean.remove(weights, modes[k], 0);
    }
  }

  private double offDiagonal(double[][] coupling) {
    double worst = 0;
    // The image of the constant is zero by definition, whatever round-off makes of it.
    for (int j = line.isSingular() ? 1 : 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        if (i != j && coupling[j][i] != 0) {
          double size = Math.max(Math.abs(eigenvalues[i]), Math.abs(eigenvalues[j]));
          worst = Math.max(worst, Math.abs(coupling[j][i]) / size);
        }
      }
    }
    return worst;
  }

  private double[][] corrections(double[][] coupling) {
    double[][] mix = identity(n);
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        double gap = eigenvalues[j] - eigenvalues[i];
        // Within a multiple eigenvalue any basis serves, and the formula does not hold.
        if (Math.abs(coupling[j][i]) + Math.abs(coupling[i][j]) < 0.1 * Math.abs(gap)) {
          mix[j][i] = coupling[j][i] / gap;
        }
      }
    }
    return mix;
  }

  /** Nearly parallel eigenvectors would multiply the round-off of every solve. */
  private void checkCondition() {
    for (int k = 0; k < n; k++) {
      double right = 0;
      double left = 0;
      for (int i = 0; i < n; i++) {
        right += Math.pow(modes[k][i] * roots[i], 2);
        left += Math.pow(duals[i][k] / roots[i], 2);
      }
      if (!(Math.sqrt(right * left) <= WORST_CONDITION)) {
        throw new ArithmeticException("its eigenvectors are nearly dependent");
      }
    }
  }

  /** Whether the least eigenvalue is zero to round-off, as it can be between Robin walls. */
  private boolean isRoundOff(double[][] matrix) {
    double terms = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        terms += Math.abs(duals[i][0] * matrix[i][j] * modes[0][j]);
      }
    }
    return Math.abs(eigenvalues[0]) <= 4 * Math.ulp(1.0) * terms;
  }

  private double[][] images(double[][] vectors) {
    double[][] images = new double[n][n];
    for (int k = 0; k < n; k++) {
      line.apply(vectors[k], images[k]);
    }
    return images;
  }

  /** By rows, which the compiler vectorises; Commons Math's product is several times slower. */
  private static double[][] product(double[][] left, double[][] right) {
    int n = left.length;
    double[][] result = new double[n][n];
    for (int i = 0; i < n; i++) {
      Dense.addRows(left[i], right, n, result[i]);
    }
    return result;
  }

  private static double[][] identity(int n) {
    double[][] identity = new double[n][n];
    for (int i = 0; i < n; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }
}
