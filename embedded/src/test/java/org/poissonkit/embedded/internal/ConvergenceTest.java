package org.poissonkit.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.poissonkit.embedded.internal.Example.METHODS;
import static org.poissonkit.embedded.internal.Example.MULTIGRID;
import static org.poissonkit.embedded.internal.Example.ONE;
import static org.poissonkit.embedded.internal.Example.WAVE;
import static org.poissonkit.embedded.internal.Example.ball;
import static org.poissonkit.embedded.internal.Example.cube;
import static org.poissonkit.embedded.internal.Example.distance;
import static org.poissonkit.embedded.internal.Example.solve;
import static org.poissonkit.embedded.internal.Example.star;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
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
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;

class ConvergenceTest {
  @ParameterizedTest
  @ValueSource(ints = {64, 128, 256, 333, 512})
  void onTheStar(int cells) {
    assertConverges(star(cells));
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(ints = {1001, 1024, 2048})
  void onLargeStars(int cells) {
    assertConverges(star(cells));
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 45, 64})
  void onTheBall(int cells) {
    assertConverges(ball(cells));
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(ints = {128, 201, 256})
  void onLargeBalls(int cells) {
    assertConverges(ball(cells));
  }

  private static void assertConverges(Example example) {
    Solution solution = solve(example.problem(), MULTIGRID);
    assertThat(solution.iterations()).isBetween(1, 5);
    assertThat(solution.residual()).isLessThanOrEqualTo(1e-10);
    assertThat(solution.warnings()).isEmpty();
    Solution sooner = solve(example.problem(), MULTIGRID.withTolerance(1e-10));
    assertThat(sooner.iterations()).isBetween(1, 4);
    assertThat(sooner.residual()).isLessThanOrEqualTo(1e-10);
    assertThat(distance(sooner, solution)).isLessThan(example.error(solution) / 100);
  }

  @Test
  void theDefaultToleranceGivesTheConvergedDigitsOfTheStar() {
    assertThat(star(640).error(MULTIGRID)).isBetween(1.6635e-8, 1.6645e-8);
  }

  /** Large enough for one thread to sweep in slabs, and too small for sixteen. */
  @Test
  void sweepingInSlabsChangesNoBit() {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 700), Axis.uniform(0, 1, 1001).periodic());
    Problem problem =
        Problem.on(grid)
            .rhs(WAVE)
            .otherBoundaries(Condition.neumann(1))
            .domain(Domain.ball(0.1, 0.4, 0.7).complement(), WAVE)
            .build();
    double[] slabs = solve(problem, MULTIGRID.withThreads(1)).u().values();
    assertThat(Arrays.mismatch(solve(problem, MULTIGRID.withThreads(16)).u().values(), slabs))
        .isEqualTo(-1);
  }

  @Test
  void amongHundredsOfSmallObstacles() {
    Domain pores =
        Domain.where((x, y, z) -> Math.sin(61 * x + 9 * y) * Math.sin(53 * y - 7 * x) - 0.97);
    Problem problem =
        Problem.on(cube(2, 0, 1, 300))
            .rhs(ONE)
            .otherBoundaries(Condition.neumann(0))
            .domain(pores, WAVE)
            .build();
    assertThat(solve(problem, MULTIGRID).iterations()).isLessThanOrEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource({"257, 129, 1", "129, 257, 1", "100, 75, 1000", "75, 100, 0.001"})
  void onOddCirclesAndUnequalSpacings(int nx, int ny, double height) {
    Grid grid =
        Grid.cells(Axis.uniform(0, 1, nx).periodic(), Axis.uniform(0, height, ny).periodic());
    Problem problem = Problem.on(grid).rhs((x, y, z) -> WAVE.at(x, y / height, 0)).build();
    assertThat(solve(problem, MULTIGRID.withScheme("central2")).iterations())
        .isLessThanOrEqualTo(6);
  }

  @Test
  void theHistoryRunsFromOneToTheMeasuredResidual() {
    Solution solution = solve(star(90).problem(), MULTIGRID.withTolerance(1e-6));
    assertThat(solution.residualHistory()).hasSize(solution.iterations() + 1).startsWith(1.0);
    assertThat(solution.residualHistory().get(solution.iterations()))
        .isCloseTo(solution.residual(), withinPercentage(0.01));
  }

  @Test
  void aWarmStartSavesIterationsAndIgnoresTheNaNsOutside() {
    Problem problem = star(200).problem();
    try (Solver solver = METHODS.plan(problem, MULTIGRID)) {
      Field f = problem.sampleRhs();
      Field u = solver.solve().u();
      assertThat(solver.improve(f, u).iterations()).isZero();
      Arrays.setAll(f.values(), p -> 1.0001 * f.values()[p]);
      Solution warm = solver.improve(f, u);
      Solution cold = solver.solve(f, Field.zeros(problem.grid()));
      assertThat(warm.iterations()).isBetween(1, cold.iterations() - 1);
      assertThat(distance(warm, cold)).isLessThan(1e-9);
      u.set(100, 100, 0, Double.NaN);
      assertThatThrownBy(() -> solver.improve(f, u))
          .hasMessageContaining("the starting guess is NaN at point [100, 100]");
    }
  }

  @Test
  void resultsDoNotDependOnTheThreads() {
    Grid grid =
        Grid.nodes(
            Axis.uniform(0, 1, 47),
            Axis.uniform(0, 1, 45).periodic(),
            Axis.uniform(0, 1, 51).periodic());
    Problem.Builder box = Problem.on(grid).rhs(WAVE).otherBoundaries(Condition.neumann(1));
    for (Problem problem :
        List.of(
            box.build(), box.domain(Domain.ball(0.3, 0.2, 0.5, 0.6).complement(), WAVE).build())) {
      double[] serial = solve(problem, MULTIGRID.withThreads(1)).u().values();
      assertThat(Arrays.mismatch(solve(problem, MULTIGRID.withThreads(5)).u().values(), serial))
          .isEqualTo(-1);
    }
  }

  @Test
  void aRepeatedSolveAllocatesNoField() {
    Problem problem = star(1000).problem();
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Solver solver = METHODS.plan(problem, MULTIGRID.withThreads(1))) {
      Field f = problem.sampleRhs();
      Field u = solver.solve().u();
      long before = thread.getCurrentThreadAllocatedBytes();
      solver.solve(f, u);
      assertThat(thread.getCurrentThreadAllocatedBytes() - before)
          .isLessThan(8 * problem.grid().pointCount() / 100);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-250, 0, 1e250})
  void dataOfAnySizeScalesTheSolution(double size) {
    Problem problem =
        Problem.on(cube(2, -1.1, 1.2, 30))
            .rhs((x, y, z) -> 4 * size)
            .domain(Domain.ball(1, 0, 0), (x, y, z) -> size)
            .build();
    assertThat(new Example(problem, (x, y, z) -> size * (x * x + y * y)).error(MULTIGRID))
        .isLessThanOrEqualTo(1e-9 * size);
  }

  @Test
  void stopsAtRoundOffWhereTheToleranceIsBeyondIt() {
    Problem problem =
        Problem.on(cube(1, 0, 1, 100_001))
            .rhs((x, y, z) -> 2)
            .otherBoundaries(Condition.dirichlet(0))
            .build();
    Solution solution = solve(problem, MULTIGRID);
    assertThat(solution.residual()).isGreaterThan(1e-10);
    assertThat(new Example(problem, (x, y, z) -> x * (x - 1)).error(solution)).isLessThan(1e-7);
  }

  /** The mean of u is that of f over λ, and all that varies is beneath its round-off. */
  @Test
  void aLevelThatTheRoundedMatrixLosesIsFound() {
    Problem problem =
        Problem.on(cube(2, 0, 1, 12))
            .lambda(-1e-20)
            .rhs((x, y, z) -> 1 + x - 3 * y * x)
            .otherBoundaries(Condition.neumann(0))
            .build();
    for (Method method : List.of(MULTIGRID, MULTIGRID.withBackend("direct-sparse"))) {
      assertThat(solve(problem, method).u().get(3, 7, 0))
          .isCloseTo(-0.75e20, withinPercentage(1e-7));
    }
  }

  /** The wall holds u so weakly that the coarse levels must keep the disc. */
  @Test
  void aNearlyInsulatingWallDoesNotStandInForAnObstacle() {
    Problem problem =
        Problem.on(cube(2, 0, 1, 30))
            .rhs(WAVE)
            .otherBoundaries(Condition.robin(1e-12, 1, 0))
            .domain(Domain.ball(0.1, 0.4, 0.7).complement(), WAVE)
            .build();
    Solution iterated = solve(problem, MULTIGRID);
    assertThat(iterated.iterations()).isLessThanOrEqualTo(8);
    assertThat(distance(iterated, solve(problem, MULTIGRID.withBackend("direct-sparse"))))
        .isLessThan(1e-12);
  }

  @Test
  void refusesWhatAPointSmootherCannotSolve() {
    Method central = MULTIGRID.withScheme("central2");
    Supplier<Problem.Builder> box =
        () -> Problem.on(cube(2, 0, 1, 8)).otherBoundaries(Condition.dirichlet(0));
    assertThatThrownBy(() -> solve(box.get().build(), central.withScheme("compact4")))
        .hasMessageContaining("three points");
    assertThatThrownBy(() -> solve(box.get().lambda(1).build(), central))
        .hasMessageContaining("lambda <= 0");
    assertThatThrownBy(
            () -> solve(box.get().boundary(Face.X_MIN, Condition.robin(-1, 1, 0)).build(), central))
        .hasMessageContaining("same sign");
  }
}
