package org.poissonkit.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Methods;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Boundary.Kind;

class CaseTest {
  private static final Methods METHODS = Methods.discover();
  private static final Runner RUNNER = Runner.of(METHODS);

  /** Second-order differences are exact on it, and it has no symmetry. */
  private static final String QUADRATIC = "1 + x - 2*y + 3*x*y + x^2 - y^2/2";

  private static CaseBuilder quadratic() {
    return Case.box(-1, 0.5, 0.25, 2)
        .cells(7, 9)
        .exact(QUADRATIC)
        .settings(m -> m.withBackend("direct-sparse"));
  }

  private static double error(CaseBuilder builder) {
    return RUNNER.run(builder.build()).error().orElseThrow().max();
  }

  @ParameterizedTest
  @EnumSource(names = {"DIRICHLET", "NEUMANN", "DERIVATIVE", "ROBIN"})
  void derivesTheDataOfEveryKindOfWall(Kind kind) {
    assertThat(error(quadratic().lambda(-3).boundaries(Boundary.of(kind)))).isLessThan(1e-12);
  }

  @Test
  void aDerivativeFollowsTheAxisAndNeumannTheNormal() {
    Data slope = Data.of("1 + 3*y + 2*x");
    double[] samples =
        IntStream.range(0, 10).mapToDouble(j -> 3 * (0.25 + 1.75 * j / 9) - 1).toArray();
    Boundary alongAxis = Boundary.of(Kind.DERIVATIVE);
    assertThat(
            error(
                quadratic()
                    .boundary(Face.X_MIN, alongAxis.with(slope))
                    .boundary(Face.X_MAX, alongAxis.with(slope))))
        .isLessThan(1e-12);
    assertThat(error(quadratic().boundary(Face.X_MIN, alongAxis.with(Data.of(samples)))))
        .isLessThan(1e-12);
    assertThat(error(quadratic().boundary(Face.X_MIN, Boundary.of(Kind.NEUMANN).with(slope))))
        .isGreaterThan(0.1);
    assertThat(error(quadratic().boundary(Face.Y_MIN, Boundary.robin(2, 3)))).isLessThan(1e-12);
  }

  @Test
  void aSingularErrorLosesItsMean() {
    assertThat(error(quadratic().exact(QUADRATIC + " + 100").boundaries("NN"))).isLessThan(1e-12);
  }

  @Test
  void aJavaFunctionGivesValuesButNoDerivatives() {
    CaseBuilder plain = quadratic().exact(Data.of((x, y, z) -> x * y + x * x));
    assertThatThrownBy(() -> error(plain)).hasMessageStartingWith("the right side must be given");
    assertThat(error(plain.rhs(Data.of(2)))).isLessThan(1e-13);
    assertThatThrownBy(() -> error(plain.boundaries("ND")))
        .hasMessageStartingWith("the data on x_min must be given");
  }

  @Test
  void isPosedAgainWithoutChangingTheOriginal() {
    CaseBuilder builder = quadratic();
    Case original = builder.build();
    builder.cells(3);
    assertThat(original.withCells(12).withScheme("ccd6").grid(METHODS))
        .hasToString("12 x 12 cells");
    assertThat(original.withLayout(Layout.CELLS).grid(METHODS)).hasToString("7 x 9 cells");
    assertThat(original.grid(METHODS)).hasToString("8 x 10 nodes");
  }

  @Test
  void cellEdgesSpanTheAxisOrTheUnitInterval() {
    Grid absolute =
        Case.box(2, 4).exact("x").stretch(0, new double[] {2, 2.5, 4}).build().grid(METHODS);
    Case relative = Case.box(2, 4).exact("x").stretch(0, new double[] {0, 0.25, 1}).build();
    assertThat(relative.grid(METHODS)).isEqualTo(absolute);
    assertThatThrownBy(() -> relative.withCells(8).grid(METHODS))
        .hasMessageContaining("make 2 cells, not 8");
    assertThatThrownBy(() -> Case.box(2, 4).stretch(0, new double[] {2, 3, 5}))
        .hasMessageContaining("must run from 2.0 to 4.0");
  }

  @Test
  void derivesTheHeatEquationsDataAndLandsOnTheEnd() {
    Time time = Time.until(0.25, 0.1).withDiffusivity(0.7);
    Case heat =
        quadratic().exact("(1 + t)*(" + QUADRATIC + ")").boundaries("ND,DN").time(time).build();
    List<Double> seen = new ArrayList<>();
    Run run = RUNNER.withRepeats(2, Duration.ZERO).run(heat, stepper -> seen.add(stepper.time()));
    assertThat(seen).containsExactly(0.0, 0.1, 0.2, 0.25);
    assertThat(run.error().orElseThrow().max()).isLessThan(1e-12);
    assertThat(RUNNER.run(heat.withTimeStep(0.05)).iterations()).isEqualTo(5);
  }

  @Test
  void refusesWhatWouldBePassedOverInSilence() {
    Time time = Time.until(1, 1);
    assertThatThrownBy(quadratic().exact("x*z")::build)
        .hasMessageContaining("depends on z, but the grid is 2D");
    assertThatThrownBy(quadratic().rhs(Data.of("t"))::build).hasMessageContaining("depends on t");
    assertThatThrownBy(quadratic().boundaries("PD")::build)
        .hasMessageContaining("x_min is periodic but x_max is not");
    assertThatThrownBy(quadratic().time(time).lambda(1)::build)
        .hasMessageContaining("lambda must be 0");
    assertThatThrownBy(quadratic().time(time).rhs(Data.of(1))::build)
        .hasMessageContaining("takes a source");
    assertThatThrownBy(quadratic().source(Data.of(1))::build)
        .hasMessageContaining("needs an end time");
    assertThatThrownBy(Case.unitBox(1)::build)
        .hasMessageContaining("x_min has no boundary condition");
  }

  @Test
  void refusesAHugeGridBeforeStretchingIt() {
    Case huge =
        quadratic()
            .cells(1_000_000_000)
            .stretch(
                0,
                s -> {
                  throw new AssertionError("the stretch was sampled");
                })
            .build();
    assertThatThrownBy(() -> RUNNER.run(huge)).isInstanceOf(UnsupportedProblemException.class);
  }
}
