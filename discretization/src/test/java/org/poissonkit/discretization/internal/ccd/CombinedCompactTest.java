package org.poissonkit.discretization.internal.ccd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.SparseRows;

class CombinedCompactTest {
  private static final Methods METHODS = Methods.discover();
  private static final Method CCD6 = Method.of("ccd6");

  /** {@code (x − 0.3)⁶ + x³ − x}, or a derivative of it. */
  private static double sextic(double x, int derivative) {
    double s = x - 0.3;
    return new double[] {
          Math.pow(s, 6) + x * x * x - x,
          6 * Math.pow(s, 5) + 3 * x * x - 1,
          30 * Math.pow(s, 4) + 6 * x
        }
        [derivative];
  }

  private static Problem line(String walls, int cells) {
    Axis axis = Axis.uniform(-0.5, 1.2, cells);
    Problem.Builder problem = Problem.on(Grid.cells(walls.equals("PP") ? axis.periodic() : axis));
    for (Face face : walls.equals("PP") ? List.<Face>of() : List.of(Face.X_MIN, Face.X_MAX)) {
      problem.boundary(
          face,
          walls.charAt(face.ordinal()) == 'D'
              ? Condition.dirichlet((x, y, z) -> sextic(x, 0))
              : Condition.neumann((x, y, z) -> face.normal() * sextic(x, 1)));
    }
    return problem.build();
  }

  private static RealMatrix dense(LineOperator line) {
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(line.size());
    double[] column = new double[line.size()];
    for (int j = 0; j < line.size(); j++) {
      line.apply(matrix.getColumn(j), column);
      matrix.setColumn(j, column);
    }
    return matrix;
  }

  /** The columns are u, hp and h²q. */
  private static RealMatrix dense(SparseRows rows) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows.size(), rows.size());
    IntStream.range(0, rows.size())
        .forEach(row -> rows.row(row, (column, value) -> matrix.addToEntry(row, column, value)));
    return matrix;
  }

  /** What is left for u once p and q are eliminated. */
  private static RealMatrix schurComplement(RealMatrix a, int n) {
    int last = a.getRowDimension() - 1;
    RealMatrix auxiliary =
        new LUDecomposition(a.getSubMatrix(n, last, n, last))
            .getSolver()
            .solve(a.getSubMatrix(n, last, 0, n - 1));
    return a.getSubMatrix(0, n - 1, 0, n - 1)
        .subtract(a.getSubMatrix(0, n - 1, n, last).multiply(auxiliary));
  }

  @ParameterizedTest
  @CsvSource({"DD, 5", "NN, 5", "DN, 6", "ND, 13", "NN, 41"})
  void bothDerivativesAreExactForASextic(String walls, int cells) {
    Problem problem = line(walls, cells);
    Field u = Field.sample(problem.grid(), (x, y, z) -> sextic(x, 0));
    BoundaryData g = problem.sampleBoundary();
    LineOperator line = CondensedLine.of(problem, 0);
    double[] q = new double[cells];
    line.apply(u.values(), q);
    Arrays.setAll(
        q,
        i ->
            q[i]
                + line.wallResponse(false)[i] * g.values(Face.X_MIN)[0]
                + line.wallResponse(true)[i] * g.values(Face.X_MAX)[0]);
    Field p = METHODS.discretize(problem, CCD6).gradient(u, g, 0);

    assertThat(q)
        .containsExactly(
            Field.sample(problem.grid(), (x, y, z) -> sextic(x, 2)).values(), within(1e-10));
    assertThat(p.values())
        .hasSize(cells + 1)
        .containsExactly(Field.sample(p.grid(), (x, y, z) -> sextic(x, 1)).values(), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"DD, 5", "NN, 5", "PP, 5", "DN, 6", "ND, 13", "PP, 12"})
  void theCondensedLineIsTheSchemeWithPAndQEliminated(String walls, int cells) {
    Problem problem = line(walls, cells);
    RealMatrix condensed = dense(CondensedLine.of(problem, 0));
    assertThat(
            schurComplement(dense(new CombinedRows(problem)), cells).subtract(condensed).getNorm())
        .isLessThan(1e-12 * condensed.getNorm());
  }

  @Test
  void thePapersRowForTheFirstCellGivesTheSameOperator() {
    int n = 11;
    Problem problem = line("NN", n);
    RealMatrix rows = dense(new CombinedRows(problem));
    double[] printed = new double[3 * n + 1];
    System.arraycopy(
        new double[] {-2449.0 / 177, 58533.0 / 4307, 1071.0 / 4307, -35.0 / 12921},
        0,
        printed,
        0,
        4);
    System.arraycopy(new double[] {1792.0 / 4307, -62432.0 / 4307}, 0, printed, n, 2);
    System.arraycopy(new double[] {1, -3551.0 / 4307}, 0, printed, 2 * n + 1, 2);
    rows.setRow(2 * n + 1, printed);
    RealMatrix ours = dense(CondensedLine.of(problem, 0));
    assertThat(schurComplement(rows, n).subtract(ours).getNorm()).isLessThan(1e-9 * ours.getNorm());
  }

  @ParameterizedTest
  @CsvSource({"DD, 5", "NN, 5", "DN, 8", "NN, 33", "DD, 32", "PP, 16"})
  void eigenvaluesAreRealAndWithinTheRangeOfTheSymbol(String walls, int cells) {
    EigenDecomposition modes =
        new EigenDecomposition(
            dense(CondensedLine.of(line(walls, cells), 0))
                .scalarMultiply(Math.pow(1.7 / cells, 2)));
    assertThat(modes.getImagEigenvalues()).containsOnly(new double[] {0}, within(1e-12));
    assertThat(Arrays.stream(modes.getRealEigenvalues()))
        .allSatisfy(value -> assertThat(value).isBetween(-258.0 / 37 - 1e-12, 1e-12));
  }

  @Test
  void theWeightsBetweenNeumannWallsTendToOne() {
    double[] weights = CondensedLine.of(line("NN", 5000), 0).weights();
    Arrays.setAll(weights, i -> 5000 * weights[i]);
    assertThat(Arrays.copyOf(weights, 5))
        .containsExactly(
            new double[] {1.160784, 0.600693, 1.403369, 0.785938, 1.053306}, within(1e-6));
    assertThat(Arrays.copyOfRange(weights, 40, 4960)).containsOnly(new double[] {1}, within(1e-13));
  }

  @Test
  void theWallResponseIsShort() {
    assertThat(
            Arrays.stream(CondensedLine.of(line("DN", 1000), 0).wallResponse(true))
                .filter(value -> value != 0)
                .count())
        .isBetween(20L, 30L);
  }

  @Test
  void whatItCannotServeAtSixthOrderIsRefused() {
    Axis axis = Axis.uniform(0, 1, 8);
    Map<String, Problem.Builder> cases =
        Map.of(
            "the cell layout", Problem.on(Grid.nodes(axis)).otherBoundaries(Condition.neumann(0)),
            "but y has 4",
                Problem.on(Grid.cells(axis, Axis.uniform(0, 1, 4)))
                    .otherBoundaries(Condition.neumann(0)),
            "stretched",
                Problem.on(Grid.cells(Axis.stretched(0, 1, 8, s -> s * s)))
                    .otherBoundaries(Condition.neumann(0)),
            "Robin", Problem.on(Grid.cells(axis)).otherBoundaries(Condition.robin(1, 1, 0)));
    cases.forEach(
        (reason, problem) ->
            assertThatThrownBy(() -> METHODS.discretize(problem.build(), CCD6))
                .isInstanceOf(UnsupportedProblemException.class)
                .hasMessageContaining(reason)
                .hasMessageContaining("central2"));
  }
}
