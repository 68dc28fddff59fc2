package org.poissonkit.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Methods;

class RunTest {
  private static final Methods METHODS = Methods.discover();

  /** Its last step is a short one, and its source and walls move. */
  private static CaseBuilder march(Integrator integrator) {
    return Case.box(0, 1, -0.5, 1)
        .cells(11, 9)
        .exact("exp(x - y/2)*sin(3*x + 2*y + 5*t)")
        .time(Time.until(0.25, 0.1).withDiffusivity(0.7).withIntegrator(integrator));
  }

  private static double residual(CaseBuilder posed, String backend) {
    return Runner.of(METHODS).run(posed.settings(m -> m.withBackend(backend)).build()).residual();
  }

  @ParameterizedTest
  @EnumSource
  void anUnsplitMarchSatisfiesTheEquationsOfItsLastStep(Integrator rule) {
    for (String scheme : List.of("central2", "ccd6")) {
      assertThat(residual(march(rule).boundaries("ND,DN").scheme(scheme), "spectral"))
          .isLessThan(1e-13);
    }
    assertThat(residual(march(rule).scheme("compact4"), "spectral")).isLessThan(1e-13);
    assertThat(residual(march(rule).domain(Domain.ball(0.43, 0.5, 0.2)), "direct-sparse"))
        .isLessThan(1e-13);
    assertThat(residual(march(rule).time(Time.until(0.05, 0.1)), "spectral")).isLessThan(1e-13);
  }

  /** The splitting adds a term in Δt² to a step, whose right side grows as 1/Δt. */
  @Test
  void theResidualOfASplitStepFallsWithTheCubeOfItsLength() {
    double[] residuals =
        DoubleStream.of(2e-4, 1e-4)
            .map(
                step ->
                    residual(march(Integrator.CRANK_NICOLSON).time(Time.until(0.02, step)), "adi"))
            .toArray();
    assertThat(residuals[0] / residuals[1]).isCloseTo(8, withinPercentage(10));
  }

  @Test
  void aMarchDoesNotStartFromTheArrayOfItsEnd() {
    Case posed =
        Case.unitBox(1)
            .cells(2)
            .exact(Data.of(new double[] {0, 1, 0}))
            .source(Data.of(0))
            .boundaries(Boundary.of(Boundary.Kind.DIRICHLET).with(Data.of(0)))
            .time(Time.until(1, 1))
            .build();
    assertThatThrownBy(() -> Runner.of(METHODS).run(posed))
        .hasMessageStartingWith("the initial value must be given");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void theNormsHoldNearTheEndsOfDoublePrecision(double scale) {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 3));
    Field u = Field.wrap(grid, new double[] {0, 3 * scale, -4 * scale, 0});
    assertThat(ErrorNorms.between(u, Field.zeros(grid)).rms() / scale)
        .isCloseTo(2.5, within(1e-14));
  }

  @Test
  void theErrorFieldHasTheNormsThatAreReported() {
    CaseBuilder box = Case.box(0, 1, -0.5, 1).cells(11, 9).exact("exp(x - y/2)*sin(3*x + 2*y) + 5");
    for (Case posed :
        List.of(
            box.boundaries("NN").build(),
            box.domain(Domain.ball(0.43, 0.5, 0.2)).build(),
            march(Integrator.BACKWARD_EULER).build())) {
      Run run = Runner.of(METHODS).run(posed);
      Field error = run.errorField().orElseThrow();
      assertThat(ErrorNorms.between(error, Field.zeros(error.grid())))
          .isEqualTo(run.error().orElseThrow());
    }
  }
}
