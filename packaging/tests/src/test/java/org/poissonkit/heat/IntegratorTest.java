package org.poissonkit.heat;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.heat.RoughMarch.METHODS;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Method;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.Stepper;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
import org.poissonkit.cases.Time;

/** The accuracy of the integrators, and of the default steps. */
class IntegratorTest {
  private static final Method CENTRAL = Method.of("central2");

  /** A quadratic leaves no error in space. The source and all the walls move. */
  private static CaseBuilder smooth(String scheme) {
    CaseBuilder posed =
        Case.box(0, 1, -0.3, 0.9)
            .cells(13, 10)
            .exact("(1 + x^2 + x*y - y^2/3)*cos(3*t) + x*t^2")
            .scheme(scheme);
    return switch (scheme) {
      case "shortley-weller" -> posed.domain(Domain.ball(0.43, 0.5, 0.3));
      case "compact4" -> posed;
      default -> posed.boundaries("ND,DN");
    };
  }

  private static Run run(CaseBuilder posed, Time time) {
    Run run = Runner.of(METHODS).run(posed.time(time).build());
    assertThat(run.warnings()).isEmpty();
    return run;
  }

  private static double order(IntToDoubleFunction errorInSteps, int steps) {
    return Math.log(errorInSteps.applyAsDouble(steps) / errorInSteps.applyAsDouble(2 * steps))
        / Math.log(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"central2", "compact4", "ccd6", "shortley-weller"})
  void eachIntegratorHasItsOrder(String scheme) {
    for (Integrator integrator : Integrator.values()) {
      IntToDoubleFunction error =
          steps ->
              run(smooth(scheme), Time.until(0.8, 0.8 / steps).withIntegrator(integrator))
                  .error()
                  .orElseThrow()
                  .max();
      assertThat(order(error, 64)).as("%s", integrator).isCloseTo(integrator.order(), within(0.1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"central2", "compact4", "ccd6", "shortley-weller"})
  void smoothDataIsNotDamped(String scheme) {
    Time time = Time.until(1.33, 0.05);
    assertThat(run(smooth(scheme), time).u().values())
        .isEqualTo(
            run(smooth(scheme), time.withIntegrator(Integrator.CRANK_NICOLSON)).u().values());
  }

  /** The reference sums the grid's own sines, so that only the error in time is left. */
  @Test
  void theDefaultStepsKeepSecondOrderAfterAJump() {
    int n = 90;
    Grid grid = Grid.nodes(Axis.uniform(0, 1, n));
    HeatProblem problem =
        HeatProblem.on(grid)
            .initial((x, y, z) -> x > 0 && x < 0.372 ? 1 : 0)
            .otherBoundaries(Condition.dirichlet(0))
            .build();
    double[] start = problem.sampleInitial().values();
    Field exact = Field.zeros(grid);
    for (int k = 1; k < n; k++) {
      double decay = Math.exp(-0.05 * Math.pow(2 * n * Math.sin(PI * k / (2 * n)), 2));
      double amplitude = 0;
      for (int i = 0; i <= n; i++) {
        amplitude += 2.0 / n * start[i] * Math.sin(PI * k * i / n);
      }
      for (int i = 0; i <= n; i++) {
        exact.values()[i] += decay * amplitude * Math.sin(PI * k * i / n);
      }
    }
    for (int steps : new int[] {5, 10, 20, 40, 80, 160}) {
      try (Stepper stepper = METHODS.plan(problem, CENTRAL, 0.05 / steps)) {
        stepper.advanceTo(0.05);
        assertThat(ErrorNorms.between(stepper.u(), exact).max()).isLessThan(0.1 / (steps * steps));
        assertThat(stepper.dampedSteps()).isBetween(1L, 5L);
      }
    }
  }

  /** The factor is the stability function of the method, which tends to zero. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 8, 1e3, 1e9})
  void trBdf2IsLStable(double z) {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 8), Axis.uniform(0, 1, 8));
    HeatProblem problem =
        HeatProblem.on(grid)
            .initial((x, y, unused) -> Math.sin(PI * x) * Math.sin(PI * y))
            .otherBoundaries(Condition.dirichlet(0))
            .build();
    double rate = 2 * Math.pow(16 * Math.sin(PI / 16), 2);
    double root = Math.sqrt(2);
    try (Stepper stepper = METHODS.plan(problem, CENTRAL, Integrator.named("tr-bdf2"), z / rate)) {
      stepper.step();
      assertThat(stepper.u().get(4, 4, 0))
          .isCloseTo((1 - (root - 1) * z) / Math.pow(1 + (1 - 1 / root) * z, 2), within(1e-14));
    }
  }

  @Test
  void dampedStepsDeliverTheHeatOfAPulse() {
    Grid grid = Grid.cells(Axis.uniform(0, 1, 20), Axis.uniform(0, 2, 9));
    HeatProblem problem =
        HeatProblem.on(grid)
            .source((x, y, z, t) -> t >= 3 && t < 6 && x < 0.25 ? 8 : 0)
            .otherBoundaries(Condition.neumann(0))
            .build();
    try (Stepper stepper = METHODS.plan(problem, CENTRAL, 1.5)) {
      stepper.advanceTo(15);
      assertThat(stepper.dampedSteps()).isGreaterThan(1);
      assertThat(stepper.u().values()).containsOnly(new double[] {6}, within(1e-9));
    }
  }

  /**
   * A step changes u by 1e-11 of its size, on a slope that is far steeper than the change. What is
   * left is the rounding of u itself, once in each step.
   */
  @ParameterizedTest
  @CsvSource({
    "shortley-weller, multigrid, 1e-5",
    "shortley-weller, multigrid, 1",
    "shortley-weller, direct-sparse, 1e-5",
    "central2, spectral, 1e-5",
    "central2, spectral, 1",
    "compact4, spectral, 1e-5",
    "ccd6, spectral, 1e-5"
  })
  void aSlowDriftOnALargeOffsetIsKept(String scheme, String backend, double step) {
    SpaceTimeFunction exact = (x, y, z, t) -> 1e6 + 7 * x - 3 * y + 1e-5 * t / step;
    Axis[] axes = {Axis.uniform(0, 1, 23), Axis.uniform(0, 1.2, 19)};
    Grid grid = scheme.equals("ccd6") ? Grid.cells(axes) : Grid.nodes(axes);
    HeatProblem.Builder problem =
        HeatProblem.on(grid)
            .initial(exact.atTime(0))
            .source((x, y, z) -> 1e-5 / step)
            .otherBoundaries(Condition.dirichlet(exact));
    if (scheme.equals("shortley-weller")) {
      problem.domain(Domain.ball(0.45, 0.5, 0.55), exact);
    }
    Method method = Method.of(scheme).withBackend(backend).withTolerance(1e-10);
    try (Stepper stepper = METHODS.plan(problem.build(), method, step)) {
      stepper.advanceTo(30 * step);
      Field expected = Field.sample(grid, exact.atTime(30 * step));
      assertThat(ErrorNorms.between(stepper.u(), expected).max()).isLessThan(30 * Math.ulp(1e6));
      assertThat(stepper.warnings()).isEmpty();
    }
  }

  @Test
  void aStepThatFailsInItsSecondStageLosesNothing() {
    HeatProblem problem =
        HeatProblem.on(Grid.cells(Axis.uniform(0, 1, 7)))
            .source((x, y, z, t) -> t > 0.19 ? Double.NaN : x)
            .otherBoundaries(Condition.dirichlet(1))
            .build();
    try (Stepper stepper = METHODS.plan(problem, CENTRAL, Integrator.TR_BDF2, 0.1)) {
      stepper.step();
      double[] before = Arrays.copyOf(stepper.u().values(), 7);
      assertThatThrownBy(stepper::step).hasMessageContaining("the source is NaN");
      assertThat(stepper.u().values()).isEqualTo(before);
      assertThat(stepper.time()).isEqualTo(0.1);
    }
  }
}
