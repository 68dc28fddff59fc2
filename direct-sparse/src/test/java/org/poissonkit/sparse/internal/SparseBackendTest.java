package org.poissonkit.sparse.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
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

  @Test
  void dissectionFillsFarLessThanABandAndAsMuchAsEstimated() {
    DiscreteSystem system = METHODS.discretize(cubic(cube(24), 0), SPARSE);
    CsrMatrix matrix = new CsrMatrix(system.rows());
    double[] ones = DoubleStream.generate(() -> 1).limit(matrix.size()).toArray();
    NestedDissection order = new NestedDissection(matrix, system.rows(), system.problem().grid());
    double fill = NestedDissection.fill(matrix.reordered(order, ones, ones));
    assertThat(fill).isLessThan(0.4 * matrix.size() * 24 * 24);
    assertThat(FillEstimate.of(system).entries()).isCloseTo(fill, withinPercentage(25));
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
