package org.poissonkit.adi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.adi.internal.Wave.METHODS;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Separable;

class SteadyMarchTest {
  private static final Method ADI = Method.of("central2").withBackend("adi");
  private static final Wave WAVE = new Wave("DN,ND");
  private static final Grid GRID = WAVE.grid(Layout.CELLS, 16);

  private static Field solve(Problem problem, Method method) {
    try (Solver solver = METHODS.plan(problem, method)) {
      return solver.solve().u();
    }
  }

  private static double gapToTheSparseSolve(Problem problem, Method method) {
    Field direct = solve(problem, method.withBackend("direct-sparse"));
    return Errors.max(Errors.between(solve(problem, method), direct)) / Errors.max(direct.values());
  }

  @Test
  void aWarmStartSavesStepsAndAColdOneIgnoresTheOutput() {
    Problem problem = WAVE.steady(GRID, 0);
    try (Solver solver = METHODS.plan(problem, ADI)) {
      Field u = Field.sample(GRID, (x, y, z) -> Double.NaN);
      assertThatThrownBy(() -> solver.improve(problem.sampleRhs(), u))
          .hasMessageContaining("the starting guess is NaN at point [0, 0]");
      int cold = solver.solve(problem.sampleRhs(), u).iterations();
      assertThat(solver.improve(problem.sampleRhs(), u).iterations()).isZero();
      u.values()[7] += 1e-6;
      assertThat(solver.improve(problem.sampleRhs(), u).iterations()).isBetween(1, cold / 2);
    }
  }

  @Test
  void nanIsReportedWithItsPosition() {
    Problem problem = WAVE.steady(GRID, 0);
    Field rhs = problem.sampleRhs();
    rhs.set(3, 5, 0, Double.NaN);
    try (Solver solver = METHODS.plan(problem, ADI.withScheme("ccd6"))) {
      assertThatThrownBy(() -> solver.solve(rhs, Field.zeros(GRID)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("point [3, 5]");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 1e9})
  void aConstantSourceBetweenInsulatedWallsIsAllDefect(double f) {
    Problem problem =
        Problem.on(GRID).rhs((x, y, z) -> f).otherBoundaries(Condition.neumann(0)).build();
    try (Solver solver = METHODS.plan(problem, ADI.withScheme("ccd6"))) {
      Solution solution = solver.improve(problem.sampleRhs(), Field.sample(GRID, WAVE.u()));
      assertThat(solution.defect()).isCloseTo(f, within(1e-15 * f));
      assertThat(Errors.max(solution.u().values())).isLessThanOrEqualTo(1e-15 * f);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void dataOfAnyMagnitudeConverges(double size) {
    Problem problem =
        Problem.on(GRID)
            .rhs((x, y, z) -> size * x * y)
            .otherBoundaries(Condition.dirichlet(0))
            .build();
    assertThat(gapToTheSparseSolve(problem, ADI)).isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource({"-1e-4, sweep", "-1e-4, v-cycle", "-1e12, sweep", "-1e12, v-cycle"})
  void lambdaOfAnyMagnitudeConverges(double lambda, String schedule) {
    Problem problem =
        Problem.on(GRID).lambda(lambda).rhs(WAVE.u()).otherBoundaries(Condition.neumann(0)).build();
    assertThat(gapToTheSparseSolve(problem, ADI.withSchedule(schedule))).isLessThan(1e-8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sweep", "v-cycle"})
  void aNearlyInsulatingRobinWallConverges(String schedule) {
    Problem problem =
        Problem.on(GRID)
            .rhs(WAVE.u())
            .boundary(Face.X_MAX, Condition.robin(1e-4, 1, 0))
            .otherBoundaries(Condition.neumann(0))
            .build();
    assertThat(gapToTheSparseSolve(problem, ADI.withSchedule(schedule))).isLessThan(1e-7);
  }

  /** Here round-off in the narrowest cell leaves a residual as large as f itself. */
  @ParameterizedTest
  @ValueSource(strings = {"sweep", "v-cycle"})
  void aSevereStretchDoesNotEndTheMarchEarly(String schedule) {
    Grid grid = Grid.cells(Axis.stretched(0, 1, 200, s -> s * s * s), Axis.uniform(0, 1, 9));
    Problem problem =
        Problem.on(grid)
            .rhs(WAVE.u())
            .boundary(Face.Y_MAX, Condition.dirichlet(0))
            .otherBoundaries(Condition.neumann(0))
            .build();
    assertThat(gapToTheSparseSolve(problem, ADI.withSchedule(schedule))).isLessThan(1e-8);
  }

  @Test
  void whatMayGrowOrDoesNotSplitIsRefusedWithTheReason() {
    assertThatThrownBy(() -> solve(WAVE.steady(GRID, 1), ADI))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContaining("lambda <= 0")
        .hasMessageContaining("direct-sparse");
    assertThatThrownBy(() -> solve(WAVE.steady(GRID, 0), ADI.withScheme("compact4")))
        .hasMessageContaining("a sum of one operator for each axis");
    Problem feeding = Problem.on(GRID).otherBoundaries(Condition.robin(-1, 1, 1)).build();
    assertThatThrownBy(() -> solve(feeding, ADI)).hasMessageContaining("Robin condition on x_min");
  }

  @Test
  void aLineOperatorThatHidesItsBandsIsInvertedAllTheSame() {
    LineOperator known =
        METHODS
            .discretize(WAVE.steady(GRID, 0), Method.of("ccd6"))
            .structure(Separable.class)
            .orElseThrow()
            .lines()
            .get(0);
    LineOperator hidden =
        (LineOperator)
            java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {LineOperator.class},
                (proxy, call, arguments) -> call.invoke(known, arguments));
    double[] expected = new Random(1).doubles(known.size()).toArray();
    double[] probed = expected.clone();
    BandedOperator.of(known).inverse(0.01, -2).apply(expected, expected, known.size());
    BandedOperator.of(hidden).inverse(0.01, -2).apply(probed, probed, known.size());
    assertThat(probed).containsExactly(expected, within(1e-13));
  }

  /** Weights of the mean that are off by 1e-12 leave as much residual, which no step removes. */
  @ParameterizedTest
  @ValueSource(strings = {"sweep", "v-cycle"})
  void aSingularMarchGetsDownToRoundOff(String schedule) {
    Wave insulated = new Wave("NN,NN");
    Problem problem = insulated.steady(insulated.grid(Layout.CELLS, 48), 0);
    Method method = ADI.withScheme("ccd6").withSchedule(schedule).withTolerance(1e-13);
    try (Solver solver = METHODS.plan(problem, method)) {
      assertThat(solver.solve().residual()).isLessThan(1e-12);
    }
  }
}
