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
import org.poissonkit.api.Kernels;
import org.poissonkit.api.PoissonException;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Jvm;
import org.poissonkit.spi.Workers;

/**
 * Chooses a factorisation: Cholesky where row weights make {@code −A} symmetric and positive
 * definite, which takes half the time and memory, and LU otherwise.
 *
 * @param kernels those that the user asked for
 * @param leastFrontalWork a factorisation of fewer multiplications is left to EJML
 * @param refuse makes the error for factors that the heap cannot hold
 */
record SparseFactoriser(
    Optional<Kernels> kernels,
    Workers workers,
    double leastFrontalWork,
    Function<String, PoissonException> refuse) {
  /** EJML does so many multiplications before the JIT compiler has vectorised a dense kernel. */
  static final double LEAST_FRONTAL_WORK = 1e7;

  /** The plain kernel does so many before the Vector API kernel has been compiled. */
  private static final double LEAST_VECTOR_WORK = 2e9;

  /**
   * EJML always pivots on the largest entry, and a pivot taken from a separator undoes the
   * dissection. Shrinking a separator's rows by this much for each level makes that a last resort.
   */
  private static final double PIVOT_PREFERENCE = 4;

  /**
   * The factors, or empty if the matrix is exactly singular.
   *
   * @param rowScales with the column scales, these bring every row's largest entry to one
   */
  Optional<Factors> factorise(
      CsrMatrix matrix, NestedDissection order, double[] rowScales, double[] columnScales) {
    double[] ones = new double[matrix.size()];
    Arrays.fill(ones, 1);
    return matrix
        .symmetrisingWeights()
        .map(weights -> Arrays.stream(weights).map(weight -> -weight).toArray())
        .flatMap(negated -> attempt(matrix, order, negated, ones, true))
        .or(() -> attempt(matrix, order, rowScales, columnScales, false));
  }

  private Optional<Factors> attempt(
      CsrMatrix given,
      NestedDissection order,
      double[] rowScales,
      double[] columnScales,
      boolean symmetric) {
    DMatrixSparseCSC matrix = given.reordered(order, rowScales, columnScales);
    DMatrixSparseCSC transpose = CommonOps_DSCC.transpose(matrix, null, null);
    AssemblyTree tree = new AssemblyTree(order.root(), matrix, transpose);
    Optional<String> tooLarge =
        SparseBackend.tooLarge(
            given.size(), matrix.nz_length, tree.peakValues() * (symmetric ? 1 : 2));
    if (tooLarge.isPresent()) {
      throw refuse.apply(tooLarge.get());
    }
    if (tree.operations < leastFrontalWork) {
      return byEjml(given, order, rowScales, columnScales, symmetric);
    }
    Engine engine = engine(tree.operations);
    Kernels used = engine == Engine.LOOPS ? Kernels.PORTABLE : Kernels.VECTOR;
    return new Multifrontal(matrix, transpose, symmetric)
        .factorise(tree, engine, workers)
        .map(found -> new Factors(order, rowScales, columnScales, found, used));
  }

  private Engine engine(double work) {
    if (kernels.isPresent()) {
      return kernels.get() == Kernels.VECTOR ? Engine.VECTOR : Engine.LOOPS;
    }
    return work >= LEAST_VECTOR_WORK && Kernels.VECTOR.isAvailable() && Jvm.COMPILES_VECTORS
        ? Engine.HAND_OVER
        : Engine.LOOPS;
  }

  private static Optional<Factors> byEjml(
      CsrMatrix matrix,
      NestedDissection order,
      double[] rowScales,
      double[] columnScales,
      boolean symmetric) {
    int size = matrix.size();
    double preference = symmetric ? 1 : PIVOT_PREFERENCE;
    double[] graded = new double[size];
    Arrays.setAll(graded, row -> rowScales[row] * Math.pow(preference, order.depth(row)));
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
        symmetric
            ? LinearSolverFactory_DSCC.cholesky(FillReducing.NONE)
            : LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    if (!solver.setA(matrix.reordered(order, graded, columnScales))) {
      return Optional.empty();
    }
    Substitution substitution =
        (b, x) -> solver.solve(DMatrixRMaj.wrap(size, 1, b), DMatrixRMaj.wrap(size, 1, x));
    return Optional.of(new Factors(order, graded, columnScales, substitution, Kernels.PORTABLE));
  }
}
