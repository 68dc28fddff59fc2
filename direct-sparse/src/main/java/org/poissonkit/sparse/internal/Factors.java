package org.poissonkit.sparse.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.poissonkit.api.PoissonException;

/**
 * EJML's factorisation of a scaled and reordered matrix: Cholesky where row weights make {@code −A}
 * symmetric and positive definite, which takes a fraction of the time and memory, and LU otherwise.
 */
final class Factors {
  /**
   * EJML always pivots on the largest entry, and a pivot taken from a separator undoes the
   * dissection. Shrinking a separator's rows by this much for each level makes that a last resort.
   */
  private static final double PIVOT_PREFERENCE = 4;

  private final NestedDissection order;
  private final double[] rowScales;
  private final double[] columnScales;
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver;
  private final DMatrixRMaj right;
  private final DMatrixRMaj result;

  private Factors(
      NestedDissection order,
      double[] rowScales,
      double[] columnScales,
      LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver) {
    this.order = order;
    this.rowScales = rowScales;
    this.columnScales = columnScales;
    this.solver = solver;
    right = new DMatrixRMaj(rowScales.length, 1);
    result = new DMatrixRMaj(rowScales.length, 1);
  }

  /**
   * The factors, or empty if the matrix is exactly singular.
   *
   * @param rowScales with the column scales, these bring every row's largest entry to one
   * @param refuse makes the error for factors that the heap cannot hold
   */
  static Optional<Factors> of(
      CsrMatrix matrix,
      NestedDissection order,
      double[] rowScales,
      double[] columnScales,
      Function<String, PoissonException> refuse) {
    double[] ones = new double[matrix.size()];
    Arrays.fill(ones, 1);
    long fill = fill(matrix.reordered(order, ones, ones));

    Optional<double[]> weights = matrix.symmetrisingWeights();
    if (weights.isPresent()) {
      requireRoom(matrix, fill, false, refuse);
      double[] negated = Arrays.stream(weights.get()).map(weight -> -weight).toArray();
      Optional<Factors> cholesky =
          new Factors(order, negated, ones, LinearSolverFactory_DSCC.cholesky(FillReducing.NONE))
              .factorise(matrix);
      if (cholesky.isPresent()) {
        return cholesky;
      }
    }
    requireRoom(matrix, fill, true, refuse);
    double[] graded = new double[matrix.size()];
    Arrays.setAll(graded, row -> rowScales[row] * Math.pow(PIVOT_PREFERENCE, order.depth(row)));
    return new Factors(order, graded, columnScales, LinearSolverFactory_DSCC.lu(FillReducing.NONE))
        .factorise(matrix);
  }

  private static long fill(DMatrixSparseCSC matrix) {
    Arrays.fill(matrix.nz_values, 1);
    return NestedDissection.fill(
        CommonOps_DSCC.add(
            1, matrix, 1, CommonOps_DSCC.transpose(matrix, null, null), null, null, null));
  }

  private static void requireRoom(
      CsrMatrix matrix, long fill, boolean needsLu, Function<String, PoissonException> refuse) {
    Optional<String> reason = SparseBackend.tooLarge(matrix.size(), (double) fill, needsLu);
    if (reason.isPresent()) {
      throw refuse.apply(reason.get());
    }
  }

  private Optional<Factors> factorise(CsrMatrix matrix) {
    return solver.setA(matrix.reordered(order, rowScales, columnScales))
        ? Optional.of(this)
        : Optional.empty();
  }

  /** Writes {@code A⁻¹ b} to x. */
  void solve(double[] b, double[] x) {
    for (int row = 0; row < b.length; row++) {
      right.data[order.placeOf(row)] = rowScales[row] * b[row];
    }
    solver.solve(right, result);
    for (int column = 0; column < x.length; column++) {
      x[column] = columnScales[column] * result.data[order.placeOf(column)];
    }
  }
}
