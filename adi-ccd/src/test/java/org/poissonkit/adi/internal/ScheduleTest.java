package org.poissonkit.adi.internal;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.poissonkit.adi.internal.Wave.METHODS;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.adi.Schedules;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Schedule;
import org.poissonkit.spi.Workers;

class ScheduleTest {
  private static final Method ADI = Method.of("ccd6").withBackend("adi");

  /**
   * {@code u = exp(x − y/2) sin(3x + 2y)} between Neumann walls, on the unit square times a scale.
   */
  private static Problem slanted(int cells, double scale) {
    Axis axis = Axis.uniform(0, scale, cells);
    Problem.Builder problem = Problem.on(Grid.cells(axis, axis)).rhs(blend(-11.75, 4, scale, 2));
    for (Face face : Grid.cells(axis, axis).walls()) {
      int n = face.normal();
      problem.boundary(
          face,
          Condition.neumann(
              face.axis() == 0 ? blend(n, 3 * n, scale, 1) : blend(-0.5 * n, 2 * n, scale, 1)));
    }
    return problem.build();
  }

  private static SpaceFunction blend(double sine, double cosine, double scale, int derivatives) {
    double factor = Math.pow(scale, -derivatives);
    return (x, y, z) ->
        factor
            * exp((x - y / 2) / scale)
            * (sine * sin((3 * x + 2 * y) / scale) + cosine * cos((3 * x + 2 * y) / scale));
  }

  private static Solution solve(Problem problem, Method method) {
    try (Solver solver = METHODS.plan(problem, method)) {
      return solver.solve();
    }
  }

  /**
   * Marches until the residual is 1e-9 of f, which is stricter than 1e-9 of b with its wall terms.
   */
  private static Solution toOneBillionthOfF(int cells, String schedule) {
    Problem problem = slanted(cells, 1);
    Field f = problem.sampleRhs();
    RightSide right = METHODS.discretize(problem, ADI).newRightSide(new Workers(1));
    right.load(f, problem.sampleBoundary());
    double[] b = new double[f.values().length];
    right.copyTo(b);
    return solve(
        problem,
        ADI.withSchedule(schedule).withTolerance(1e-9 * Errors.rms(f.values()) / Errors.rms(b)));
  }

  @ParameterizedTest
  @CsvSource({"v-cycle, 252", "sweep, 72"})
  void stepCountsMatchAnIndependentImplementation(String schedule, int steps) {
    assertThat(toOneBillionthOfF(160, schedule).iterations()).isEqualTo(steps);
  }

  @Test
  void theSweepNeedsAtMost110StepsOnAMillionCells() {
    Solution solution = toOneBillionthOfF(1024, "sweep");
    assertThat(solution.iterations()).isLessThanOrEqualTo(110);
    assertThat(solution.residual()).isLessThan(1e-9);
    assertThat(Errors.max(Errors.withoutMean(Errors.between(solution.u(), blend(1, 0, 1, 0)))))
        .isLessThan(1e-9);
  }

  @Test
  @Tag("exhaustive")
  void theVCycleNeeds300StepsOnAMillionCells() {
    assertThat(toOneBillionthOfF(1024, "v-cycle").iterations()).isEqualTo(300);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v-cycle", "sweep", "fixed"})
  void stepCountsDoNotDependOnTheScaleOfTheDomain(String schedule) {
    int steps = solve(slanted(32, 1), ADI.withSchedule(schedule)).iterations();
    for (double scale : new double[] {100, 1e-3}) {
      assertThat(solve(slanted(32, scale), ADI.withSchedule(schedule)).iterations())
          .isEqualTo(steps);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"v-cycle", "sweep"})
  void aCubeConverges(String schedule) {
    Wave wave = new Wave("DN,NN,ND");
    Solution solution =
        solve(
            wave.steady(wave.grid(Layout.CELLS, axis -> 64, false), 0), ADI.withSchedule(schedule));
    assertThat(solution.residual()).isLessThan(1e-10);
    assertThat(Errors.max(Errors.between(solution.u(), wave.u()))).isLessThan(1e-7);
  }

  @Test
  void theVCycleIsTheDefault() {
    assertThat(solve(slanted(12, 1), ADI).residualHistory())
        .isEqualTo(solve(slanted(12, 1), ADI.withSchedule("v-cycle")).residualHistory());
  }

  @Test
  void theHistoryRunsFromOneToTheMeasuredResidual() {
    Solution solution = solve(slanted(21, 1), ADI.withTolerance(1e-6));
    List<Double> history = solution.residualHistory();
    assertThat(history).hasSize(solution.iterations() + 1);
    assertThat(history.get(0)).isCloseTo(1, within(1e-6));
    assertThat(history.get(solution.iterations()))
        .isLessThan(1e-6)
        .isCloseTo(solution.residual(), withinPercentage(0.01));
  }

  @Test
  void aScheduleOfOnesOwnSeesTheSpectrumAndIsMarched() {
    List<Schedule.Spectrum> seen = new ArrayList<>();
    Schedule ends =
        Schedules.of(
            "ends",
            "the two ends and the middle",
            spectrum -> {
              seen.add(spectrum);
              return new double[] {
                2 / spectrum.largest(),
                2 / Math.sqrt(spectrum.largest() * spectrum.smallest()),
                2 / spectrum.smallest()
              };
            });
    try (Solver solver = METHODS.with(ends).plan(slanted(40, 2), ADI.withSchedule("ends"))) {
      Solution solution = solver.solve();
      assertThat(solution.residual()).isLessThan(1e-10);
      assertThat(solution.iterations() % 3).isZero();
    }
    assertThat(seen.get(0).smallest()).isCloseTo(Math.PI * Math.PI / 4, withinPercentage(0.1));
    assertThat(seen.get(0).largest()).isCloseTo(258.0 / 37 * 400, withinPercentage(1));
  }

  @Test
  void notConvergingIsAnErrorThatStatesTheResidual() {
    try (Solver solver =
        METHODS
            .with(Schedules.fixed("crawl", 1e-13))
            .plan(slanted(5, 1), ADI.withSchedule("crawl"))) {
      assertThatThrownBy(solver::solve)
          .isInstanceOf(NotConvergedException.class)
          .hasMessageContaining("the residual is 1.00e+00 after 100000 iterations");
    }
  }

  @Test
  void badSchedulesAreNamed() {
    assertThatThrownBy(
            () ->
                METHODS
                    .with(Schedules.fixed("back", -1))
                    .plan(slanted(8, 1), ADI.withSchedule("back")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("the schedule back")
        .hasMessageContaining("-1.0");
    assertThatThrownBy(() -> METHODS.plan(slanted(8, 1), ADI.withSchedule("swep")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("sweep");
  }
}
