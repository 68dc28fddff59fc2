package org.poissonkit.sparse.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.misc.ColumnCounts_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;

class SparseBackendTest {
  private static final Methods METHODS = Methods.discover();
  private static final Method SPARSE = Method.of("compact4").withBackend("direct-sparse");
  private static final SpaceFunction CUBIC = (x, y, z) -> x * x * y - 2 * y * z * z + x * z + 1;

  private static Problem cubic(Grid grid, double lambda) {
    return Problem.on(grid)
        .lambda(lambda)
        .rhs((x, y, z) -> 2 * y - 4 * y + lambda * CUBIC.at(x, y, z))
        .boundary(Face.X_MAX, Condition.neumann((x, y, z) -> 2 * x * y + z))
        .otherBoundaries(Condition.dirichlet(CUBIC))
        .build();
  }

  private static Grid cube(int cells) {
    return Grid.nodes(
        Axis.uniform(0, 1, cells), Axis.uniform(0, 1, cells), Axis.uniform(0, 1, cells));
  }

  /** A negative λ goes through Cholesky, and a large positive one through LU with pivoting. */
  @ParameterizedTest
  @ValueSource(doubles = {0, -3, 70, 400})
  void isExactOnACubic(double lambda) {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 9), Axis.uniform(-1, 1, 11), Axis.uniform(0.5, 1, 7));
    try (Solver solver = METHODS.plan(cubic(grid, lambda), SPARSE)) {
      Solution solution = solver.solve();
      assertThat(solution.u().values())
          .containsExactly(Field.sample(grid, CUBIC).values(), within(1e-11));
      assertThat(solution.residual()).isLessThan(1e-13);
    }
  }

  /** Its largest fronts are shared between threads. With λ > 0 Cholesky fails, and LU follows. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 400})
  void aLargerSystemIsExactAndHasTheSameBitsOnAnyThreadsAndKernels(double lambda) {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 23), Axis.uniform(-1, 1, 22), Axis.uniform(0, 1, 21));
    Problem problem = cubic(grid, lambda);
    try (Solver plain = METHODS.plan(problem, SPARSE.withThreads(1));
        Solver vector = METHODS.plan(problem, SPARSE.withThreads(3).withKernels(Kernels.VECTOR))) {
      assertThat(plain.kernels()).isEqualTo(Kernels.PORTABLE);
      assertThat(vector.kernels()).isEqualTo(Kernels.VECTOR);
      assertThat(plain.solve().u().values())
          .containsExactly(vector.solve().u().values())
          .containsExactly(Field.sample(grid, CUBIC).values(), within(1e-11));
    }
  }

  @Test
  void dissectionFillsFarLessThanABandAndAsMuchAsEstimated() {
    DiscreteSystem system = METHODS.discretize(cubic(cube(24), 0), SPARSE);
    CsrMatrix matrix = new CsrMatrix(system.rows());
    int size = matrix.size();
    double[] ones = DoubleStream.generate(() -> 1).limit(size).toArray();
    NestedDissection order = new NestedDissection(matrix, system.rows(), system.problem().grid());
    DMatrixSparseCSC pattern = matrix.reordered(order, ones, ones);
    AssemblyTree tree = new AssemblyTree(order.root(), pattern, pattern);
    assertThat(tree.entries).isLessThan(0.4 * size * 24 * 24);
    assertThat(FillEstimate.of(system).entries()).isCloseTo(tree.entries, withinPercentage(25));

    // Dense fronts store some zeros that EJML's exact count of the factor leaves out.
    int[] parent = new int[size];
    int[] postorder = new int[size];
    int[] counts = new int[size];
    TriangularSolver_DSCC.eliminationTree(pattern, false, parent, null);
    TriangularSolver_DSCC.postorder(parent, size, postorder, null);
    new ColumnCounts_DSCC(false).process(pattern, parent, postorder, counts);
    double exact = IntStream.of(counts).sum();
    assertThat(tree.entries).isBetween(exact, 1.05 * exact);
  }

  /** The estimate may refuse a system, so it must never be much too large. */
  @ParameterizedTest
  @CsvSource({"compact4, 1", "ccd6, 2", "immersed4, 1"})
  void theEstimateKnowsPeriodicAxesAuxiliaryUnknownsAndWideRows(String scheme, int triangles) {
    Axis x = Axis.uniform(-1, 1, 61);
    Axis y = Axis.uniform(-1, 1, 70);
    Problem.Builder problem =
        scheme.startsWith("immersed")
            ? Problem.on(Grid.nodes(x, y)).domain(Domain.ball(0.9, 0.01, 0.02), CUBIC)
            : Problem.on(Grid.cells(x, y.periodic())).otherBoundaries(Condition.dirichlet(1));
    DiscreteSystem system = METHODS.discretize(problem.rhs(CUBIC).build(), Method.of(scheme));
    CsrMatrix matrix = new CsrMatrix(system.rows());
    double[] ones = DoubleStream.generate(() -> 1).limit(matrix.size()).toArray();
    NestedDissection order = new NestedDissection(matrix, system.rows(), system.problem().grid());
    DMatrixSparseCSC pattern = matrix.reordered(order, ones, ones);
    AssemblyTree tree =
        new AssemblyTree(order.root(), pattern, CommonOps_DSCC.transpose(pattern, null, null));
    assertThat(FillEstimate.of(system).entries() / (triangles * tree.entries)).isBetween(0.6, 1.1);
  }

  @Test
  void neumannNodesAndStretchedAxesAreSymmetricUnderRowWeights() {
    Axis even = Axis.uniform(0, 1, 7);
    Axis uneven = Axis.through(0, 0.1, 0.25, 0.3, 0.7, 1);
    Map<String, Grid> grids =
        Map.of("central2", Grid.nodes(uneven, uneven, even), "compact4", cube(7));
    grids.forEach(
        (scheme, grid) -> {
          Method method = Method.of(scheme).withClosure("mirror");
          CsrMatrix matrix = new CsrMatrix(METHODS.discretize(cubic(grid, -1), method).rows());
          double[] weights = matrix.symmetrisingWeights().orElseThrow();
          assertThat(DoubleStream.of(weights).anyMatch(weight -> weight < 0.9)).isTrue();
        });
  }

  @Test
  void refusesWhatCannotFitAndNamesABackendThatCan() {
    record Roomy(String name, String description) implements Backend {
      @Override
      public Optional<String> refusal(DiscreteSystem system) {
        return Optional.empty();
      }

      @Override
      public Plan plan(DiscreteSystem system, Context context) {
        throw new AssertionError("only named, never planned");
      }
    }
    assertThatThrownBy(() -> METHODS.with(new Roomy("roomy", "")).plan(cubic(cube(256), 0), SPARSE))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContainingAll("direct-sparse cannot hold", "GB", "use the backend roomy");
  }

  @Test
  void findsTheDefectAndTheZeroMeanSolution() {
    Grid grid = Grid.cells(Axis.uniform(0, 2, 13), Axis.uniform(0, 1, 6).periodic());
    Problem problem =
        Problem.on(grid).rhs((x, y, z) -> 2 + 0.75).otherBoundaries(Condition.neumann(2)).build();
    try (Solver solver = METHODS.plan(problem, SPARSE)) {
      Solution solution = solver.solve();
      double h = 2.0 / 13;
      Field exact = Field.sample(grid, (x, y, z) -> (x - 1) * (x - 1) - (1.0 / 3 - h * h / 12));
      assertThat(solution.defect()).isCloseTo(0.75, within(1e-13));
      assertThat(solution.u().values()).containsExactly(exact.values(), within(1e-13));
    }
  }
}
