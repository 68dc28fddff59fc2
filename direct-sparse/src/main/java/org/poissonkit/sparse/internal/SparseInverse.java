package org.poissonkit.sparse.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.poissonkit.api.Grid;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Conditioning;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.SparseRows;

/** {@code A⁻¹}, to round-off: a factorisation, with iterative refinement of each solution. */
final class SparseInverse {
  /** An equilibrated matrix that shrinks some vector to this is singular to working precision. */
  private static final double SINGULAR = 2e-14;

  private static final double ROUND_OFF = Math.ulp(1.0);
  private static final double WORST_BACKWARD_ERROR = 1e-13;
  private static final int MOST_REFINEMENTS = 10;

  private final Grid grid;
  private final RowMatrix matrix;
  private final double[] rowScales;
  private final double[] columnScales;
  private final Factors factors;
  private final double[] residual;

  SparseInverse(SparseRows rows, DiscreteSystem system, Function<String, PoissonException> refuse) {
    grid = system.problem().grid();
    matrix = new RowMatrix(rows);
    residual = new double[matrix.size()];
    // Auxiliary unknowns have units of their own. Values of u all have the same.
    boolean mixedUnits = matrix.size() > system.unknowns().count();
    columnScales =
        mixedUnits
            ? matrix.columnScales()
            : DoubleStream.generate(() -> 1).limit(matrix.size()).toArray();
    rowScales = matrix.rowScales(columnScales);
    NestedDissection order = new NestedDissection(matrix, rows, grid);
    double lambda = system.problem().lambda();
    factors =
        Factors.of(matrix, order, rowScales, columnScales, refuse)
            .orElseThrow(() -> singular(system.problem(), refuse));
    if (!(smallestEigenvalue(lambda, system.unknowns().count()) > SINGULAR)) {
      throw singular(system.problem(), refuse);
    }
  }

  /** Rounding the diagonal can lose all that fixes the level of u, and that is no resonance. */
  private static PoissonException singular(
      Problem problem, Function<String, PoissonException> refuse) {
    return new Conditioning(problem).ofRows(false).isEmpty()
        ? Checks.resonance(problem.lambda())
        : refuse.apply(
            "finds the matrix singular to round-off, as the walls and lambda barely fix the level of u");
  }

  /**
   * The size of the equilibrated matrix's smallest eigenvalue, by two steps of inverse iteration. A
   * rough figure in general, but sharp where it matters: near zero, far from the others.
   */
  private double smallestEigenvalue(double lambda, int unknowns) {
    double[] vector = new SplittableRandom(1).doubles(matrix.size(), -1, 1).toArray();
    double[] b = new double[vector.length];
    double growth = 1;
    for (int step = 0; step < 2; step++) {
      double norm = growth;
      // A row's largest entry can itself be what is left of λ cancelling the diagonal. The rows of
      // auxiliary unknowns hold no λ.
      Arrays.setAll(
          b,
          row ->
              vector[row]
                  / norm
                  * Math.max(
                      1 / rowScales[row],
                      row < unknowns ? Math.abs(lambda) * columnScales[row] : 0));
      Arrays.fill(vector, 0);
      factors.addSolution(b, vector);
      Arrays.setAll(vector, column -> vector[column] / columnScales[column]);
      growth = Arrays.stream(vector).map(Math::abs).max().orElseThrow();
    }
    return 1 / growth;
  }

  /** Writes {@code A⁻¹ b}. */
  void solve(double[] b, double[] x) {
    Arrays.fill(x, 0);
    factors.addSolution(b, x);
    double error = matrix.residual(b, x, rowScales, residual);
    double previous = Double.POSITIVE_INFINITY;
    int steps = 0;
    for (; steps < MOST_REFINEMENTS && error > ROUND_OFF && error < previous / 2; steps++) {
      factors.addSolution(residual, x);
      previous = error;
      error = matrix.residual(b, x, rowScales, residual);
    }
    if (Double.isNaN(error)) {
      throw Checks.overflow(grid);
    }
    if (error > WORST_BACKWARD_ERROR) {
      throw new NotConvergedException(
          "direct-sparse's refinement", steps, error, WORST_BACKWARD_ERROR);
    }
  }
}
