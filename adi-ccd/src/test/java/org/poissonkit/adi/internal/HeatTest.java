package org.poissonkit.adi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.adi.internal.Wave.METHODS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.Stepper;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.discretization.StencilPolynomial;

class HeatTest {
  private static final Wave WAVE = new Wave("DN,ND");
  private static final Grid GRID = WAVE.grid(Layout.NODES, 8);

  private static Stepper stepper(double step) {
    return METHODS.plan(WAVE.heat(GRID, 1), "central2", step);
  }

  @ParameterizedTest
  @CsvSource({"NODES, true", "NODES, false", "CELLS, true", "CELLS, false"})
  void backwardEulerKeepsAStepWithinItsBoundsAtAnyTimeStep(Layout layout, boolean insulated) {
    Grid grid = Grid.of(layout, List.of(Axis.uniform(0, 1, 101)));
    HeatProblem problem =
        HeatProblem.on(grid)
            .initial((x, y, z) -> x < 0.4 ? 50 : 0)
            .otherBoundaries(
                insulated ? Condition.neumann(0) : Condition.dirichlet((x, y, z) -> 50 * (1 - x)))
            .build();
    for (int exponent = -12; exponent <= 30; exponent++) {
      try (Stepper stepper =
          METHODS.plan(
              problem, Method.of("central2"), Integrator.BACKWARD_EULER, Math.pow(10, exponent))) {
        for (int step = 0; step < 5; step++) {
          stepper.step();
          assertThat(Arrays.stream(stepper.u().values()).min().orElseThrow())
              .as("1e%d", exponent)
              .isGreaterThanOrEqualTo(0);
          assertThat(Arrays.stream(stepper.u().values()).max().orElseThrow())
              .as("1e%d", exponent)
              .isLessThanOrEqualTo(50);
        }
        if (exponent > 2) {
          SpaceFunction rest =
              (x, y, z) ->
                  insulated ? 50 * (layout == Layout.CELLS ? 40 : 40.5) / 101 : 50 * (1 - x);
          assertThat(Errors.max(Errors.between(stepper.u(), rest)))
              .as("1e%d", exponent)
              .isLessThan(1e-11);
        }
      }
    }
  }

  @Test
  void heatIsConservedUnderAMovingFlux() {
    Grid grid = Grid.cells(Axis.uniform(0, 1, 9), Axis.uniform(0, 2, 14), Axis.uniform(0, 1, 7));
    HeatProblem problem =
        HeatProblem.on(grid)
            .diffusivity(3)
            .source((x, y, z) -> x)
            .boundary(Face.X_MAX, Condition.neumann((x, y, z, t) -> t * y * y * z))
            .otherBoundaries(Condition.neumann(0))
            .build();
    try (Stepper stepper = METHODS.plan(problem, "central2", 0.1)) {
      stepper.advanceTo(1);
      double meanFlux =
          Arrays.stream(Field.sample(grid, (x, y, z) -> y * y * z).values())
              .average()
              .orElseThrow();
      assertThat(Arrays.stream(stepper.u().values()).average().orElseThrow())
          .isCloseTo(0.5 + 3 * meanFlux / 2, within(1e-13));
    }
  }

  @ParameterizedTest
  @CsvSource({"ccd6, CELLS", "central2, NODES"})
  void inOneDimensionNothingIsSplit(String scheme, Layout layout) {
    Wave wave = new Wave("ND");
    HeatProblem problem = wave.heat(wave.grid(layout, 23), 0.6);
    for (Integrator integrator : Integrator.values()) {
      try (Stepper split = METHODS.plan(problem, Method.of(scheme), integrator, 0.03);
          Stepper unsplit =
              METHODS.plan(
                  problem, Method.of(scheme).withBackend("direct-sparse"), integrator, 0.03)) {
        split.advanceTo(0.2);
        unsplit.advanceTo(0.2);
        assertThat(split.method().backend()).isEqualTo("adi");
        assertThat(split.u().values()).containsExactly(unsplit.u().values(), within(1e-12));
      }
    }
  }

  /** Quadratic in space and linear in time, so that scheme and integrator are both exact. */
  @Test
  void anIrregularDomainMarchesUnsplit() {
    SpaceTimeFunction exact = (x, y, z, t) -> (1 + t) * (x * x + 2 * y * y) + x * y;
    HeatProblem problem =
        HeatProblem.on(GRID)
            .diffusivity(0.5)
            .initial(exact.atTime(0))
            .domain(Domain.where((x, y, z) -> Math.hypot(x - 0.33, y - 0.5) - 0.37), exact)
            .source((x, y, z, t) -> x * x + 2 * y * y - 3 * (1 + t))
            .build();
    try (Stepper stepper = METHODS.plan(problem, "shortley-weller", 0.07)) {
      stepper.advanceTo(0.3);
      double[] errors = Errors.between(stepper.u(), exact.atTime(0.3));
      assertThat(errors[0]).isNaN();
      assertThat(Arrays.stream(errors).filter(Double::isFinite).toArray())
          .hasSizeGreaterThan(20)
          .containsOnly(new double[] {0}, within(1e-13));
    }
  }

  @Test
  void theGradientUsesTheDataOfTheCurrentTime() {
    try (Stepper stepper = METHODS.plan(WAVE.heat(WAVE.grid(Layout.CELLS, 24), 1), "ccd6", 2e-4)) {
      stepper.advanceTo(0.05);
      assertThat(
              Errors.max(
                  Errors.between(
                      stepper.gradient(1),
                      (x, y, z) -> Math.cos(0.65) * WAVE.derivative(1, 1).at(x, y, z))))
          .isLessThan(1e-5);
    }
  }

  @Test
  void theLastStepIsShortenedAndWholeOnesAreNot() {
    try (Stepper stepper = stepper(0.1)) {
      List<Double> times = new ArrayList<>();
      assertThat(stepper.advanceTo(0.25, seen -> times.add(seen.time()))).isTrue();
      assertThat(times).containsExactly(0.1, 0.2, 0.25);
      assertThat(stepper.u().get(0, 3, 0))
          .isCloseTo(
              WAVE.heatAt(0.25).at(GRID.coordinate(0, 0), GRID.coordinate(1, 3), 0), within(1e-15));
      stepper.advanceTo(0.25);
      stepper.advanceTo(100.25);
      assertThat(stepper.steps()).isEqualTo(1003);
      assertThat(stepper.time()).isEqualTo(100.25);
      assertThatThrownBy(() -> stepper.advanceTo(100))
          .hasMessageContaining("not before t = 100.25");
    }
    try (Stepper stepper = stepper(1e12);
        Stepper fitting = stepper(0.01)) {
      fitting.step();
      stepper.advanceTo(0.01);
      assertThat(stepper.steps()).isEqualTo(1);
      assertThat(stepper.u().values()).isEqualTo(fitting.u().values());
    }
  }

  @Test
  void aCancelledMarchResumesToTheSameResult() {
    try (Stepper stopped = stepper(0.1);
        Stepper straight = stepper(0.1)) {
      assertThat(stopped.advanceTo(1, Stepper::cancel)).isFalse();
      assertThat(stopped.steps()).isEqualTo(1);
      Thread.currentThread().interrupt();
      assertThat(stopped.advanceTo(1)).isFalse();
      assertThat(Thread.interrupted()).isTrue();
      assertThat(stopped.advanceTo(1)).isTrue();
      straight.advanceTo(1);
      assertThat(stopped.u().values()).isEqualTo(straight.u().values());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"adi", "direct-sparse"})
  void badDataIsReportedWithItsTimeAndPlaceAndLosesNothing(String backend) {
    SpaceTimeFunction failing = (x, y, z, t) -> t > 0.6 && y > 0.5 ? Double.NaN : 1;
    Map<String, HeatProblem.Builder> cases =
        Map.of(
            "at t = 0.625, the source is NaN at point [1, 5]",
                HeatProblem.on(GRID).source(failing).otherBoundaries(Condition.dirichlet(0)),
            "at t = 0.75, the data on x_min is NaN at y = 0.54",
                HeatProblem.on(GRID).otherBoundaries(Condition.neumann(failing)));
    cases.forEach(
        (message, problem) -> {
          try (Stepper stepper =
              METHODS.plan(
                  problem.build(),
                  Method.of("central2").withBackend(backend),
                  Integrator.CRANK_NICOLSON,
                  0.25)) {
            stepper.advanceTo(0.5);
            double[] before = stepper.u().values().clone();
            assertThatThrownBy(() -> stepper.advanceTo(1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
            assertThat(stepper.time()).isEqualTo(0.5);
            assertThat(stepper.u().values()).isEqualTo(before);
          }
        });
  }

  @Test
  void badSettingsAreNamed() {
    for (double step : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> stepper(step))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("time step");
    }
    assertThatThrownBy(() -> HeatProblem.on(GRID).diffusivity(0))
        .hasMessageContaining("diffusivity");
    assertThatThrownBy(() -> HeatProblem.on(GRID).build())
        .hasMessageContaining("x_min has no boundary condition");
    assertThatThrownBy(() -> HeatProblem.on(GRID).otherBoundaries(Condition.free()).build())
        .hasMessageContaining("only the steady equation");
    assertThatThrownBy(() -> Integrator.named("crank-nicholson"))
        .hasMessageContaining("crank-nicolson");
    HeatProblem undefined =
        HeatProblem.on(GRID)
            .initial((x, y, z) -> Math.sqrt(x))
            .otherBoundaries(Condition.neumann(0))
            .build();
    assertThatThrownBy(() -> METHODS.plan(undefined, "central2", 1))
        .hasMessageContaining("the initial value is NaN at point [0, 0]");
  }

  /** In 1D the steady compact4 is a sum of lines, and marching it as one would be second order. */
  @ParameterizedTest
  @ValueSource(strings = {"DD", "DD,DD"})
  void compact4IsNeverMarchedAtALowerOrder(String walls) {
    Wave wave = new Wave(walls);
    HeatProblem onNodes = wave.heat(wave.grid(Layout.NODES, 8), 1);
    assertThatThrownBy(
            () ->
                METHODS.plan(
                    onNodes,
                    Method.of("compact4").withBackend("adi"),
                    Integrator.CRANK_NICOLSON,
                    0.1))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContaining("direct-sparse");
    assertThatThrownBy(
            () -> METHODS.plan(wave.heat(wave.grid(Layout.CELLS, 8), 1), "compact4", 0.1))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContaining("cannot march")
        .hasMessageContaining("ccd6 or central2");
  }

  /** With a tenth for the twelfth of compact4, M is 1 − 12/10 on the 3D checkerboard. */
  @Test
  void aStencilWhoseAverageChangesSignDoesNotMarch() {
    StencilPolynomial average =
        StencilPolynomial.ONE.plus(
            Stencil.compact4().right().minus(StencilPolynomial.ONE).times(12, 10));
    Methods methods = METHODS.with(Stencil.of("tuned", Stencil.compact4().left(), average));
    Wave plane = new Wave("DD,PP");
    methods.plan(plane.heat(plane.grid(Layout.NODES, 8), 1), "tuned", 1e-3).close();
    Wave solid = new Wave("DD,PP,DD");
    HeatProblem problem = solid.heat(solid.grid(Layout.NODES, 8), 1);
    assertThatThrownBy(() -> methods.plan(problem, "tuned", 1e-3))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContaining("M is negative")
        .hasMessageContaining("compact4 or compact4-27");
  }
}
