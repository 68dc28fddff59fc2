package org.poissonkit.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.Time;
import org.poissonkit.formula.Formula;

class ConvergenceTest {
  static final Methods METHODS = Methods.discover();
  private static final Formula U = Formula.parse("exp(x - y/2)*sin(3*x + 2*y)");

  static CaseBuilder lopsided() {
    return Case.box(0, 1, -0.5, 1).exact(Data.of(U));
  }

  private static Series series(Case posed, Refinement refinement) {
    return Convergence.study(METHODS, posed, refinement).series().get(0);
  }

  /** The same problem as one with the exact solution U, but with all its data spelled out. */
  private static CaseBuilder blind(boolean neumann) {
    CaseBuilder blind = Case.box(0, 1, -0.5, 1).rhs(Data.of(U.laplacian()));
    for (Face face : List.of(Face.X_MIN, Face.X_MAX, Face.Y_MIN, Face.Y_MAX)) {
      blind.boundary(
          face,
          neumann
              ? Boundary.of(Boundary.Kind.DERIVATIVE)
                  .with(Data.of(U.derivative(face.axis() == 0 ? "x" : "y")))
              : Boundary.of(Boundary.Kind.DIRICHLET).with(Data.of(U)));
    }
    return blind;
  }

  @ParameterizedTest
  @CsvSource({"central2, 2", "compact4, 4"})
  void observesTheOrderOnGridsThatDoNotDoubleAndComeInAnyOrder(String scheme, int order) {
    Series series = series(lopsided().scheme(scheme).build(), Refinement.ofCells(57, 31, 40));
    assertThat(series.levels()).extracting(Level::cells).containsExactly("31x31", "40x40", "57x57");
    assertThat(series.levels().get(0).orders()).isEmpty();
    for (Norm norm : Norm.values()) {
      assertThat(series.levels().get(1).order(norm)).isCloseTo(order, within(0.1));
      assertThat(series.finest().order(norm)).isCloseTo(order, within(0.1));
    }
  }

  @Test
  void theOrderRefersToTheAxesThatAreRefined() {
    Case posed = Case.unitBox(2).exact("exp(2*x)*y").build();
    Refinement levels = Refinement.ofGrids(List.of(new int[] {32, 9}, new int[] {64, 9}));
    assertThat(series(posed, levels).finest().order(Norm.MAX)).isCloseTo(2, within(0.02));
  }

  @ParameterizedTest
  @CsvSource({
    "central2, NODES, false, 24, 48, 96",
    "central2, CELLS, true, 33, 47, 80",
    "compact4, NODES, true, 45, 64, 101",
    "compact4, CELLS, false, 32, 64, 128"
  })
  void richardsonFindsTheErrorWithoutTheExactSolution(
      String scheme, Layout layout, boolean neumann, int a, int b, int c) {
    Refinement levels = Refinement.ofCells(a, b, c);
    Series estimated = series(blind(neumann).scheme(scheme).layout(layout).build(), levels);
    Series measured =
        series(
            lopsided().boundaries(neumann ? "NN" : "DD").scheme(scheme).layout(layout).build(),
            levels);
    assertThat(estimated.isEstimated()).isTrue();
    assertThat(estimated.finest().order(Norm.RMS))
        .isCloseTo(measured.finest().order(Norm.RMS), within(0.25));
    for (int k = 0; k < 3; k++) {
      assertThat(estimated.levels().get(k).error(Norm.RMS))
          .isCloseTo(measured.levels().get(k).error(Norm.RMS), withinPercentage(25));
    }
  }

  /**
   * The rms error of ccd6 falls faster than h⁶ on these grids, and the estimate does not bank on
   * it.
   */
  @Test
  void richardsonErrsOnTheSafeSideAboveTheFormalOrder() {
    Refinement levels = Refinement.ofCells(32, 48, 72);
    Level estimated = series(blind(false).scheme("ccd6").build(), levels).finest();
    Level measured = series(lopsided().scheme("ccd6").build(), levels).finest();
    assertThat(estimated.order(Norm.RMS))
        .isGreaterThan(6.2)
        .isCloseTo(measured.order(Norm.RMS), within(0.25));
    assertThat(estimated.error(Norm.RMS) / measured.error(Norm.RMS)).isBetween(1.0, 2.0);
  }

  @ParameterizedTest
  @CsvSource({"40, 80, 160", "53, 81, 130"})
  void richardsonWorksInAnIrregularDomain(int a, int b, int c) {
    Domain disc = Domain.ball(0.45, 0.51, 0.2);
    Refinement levels = Refinement.ofCells(a, b, c);
    Series estimated =
        series(blind(false).domain(disc).domainDirichlet(Data.of(U)).build(), levels);
    Series measured = series(lopsided().domain(disc).build(), levels);
    assertThat(estimated.finest().order(Norm.MAX)).isCloseTo(2, within(0.2));
    assertThat(estimated.finest().error(Norm.MAX))
        .isCloseTo(measured.finest().error(Norm.MAX), withinPercentage(15));
  }

  @Test
  void richardsonReportsAnOrderBelowTheFormalOne() {
    Case posed =
        blind(true).scheme("compact4").settings(method -> method.withClosure("mirror")).build();
    assertThat(series(posed, Refinement.ofCells(20, 40, 80)).finest().order(Norm.MAX))
        .isCloseTo(2, within(0.1));
  }

  @Test
  void twoLevelsGiveAnEstimateButNoOrder() {
    Level level = series(blind(false).build(), Refinement.ofCells(32, 64)).finest();
    assertThat(level.orders()).isEmpty();
    assertThat(level.error(Norm.MAX))
        .isCloseTo(
            series(lopsided().build(), Refinement.ofCells(32, 64)).finest().error(Norm.MAX),
            withinPercentage(2));
  }

  @Property(seed = "6", tries = 100)
  void richardsonsOrderInvertsAPowerLaw(
      @ForAll @DoubleRange(min = -2, max = 8) double p,
      @ForAll @DoubleRange(min = 1.1, max = 4) double first,
      @ForAll @DoubleRange(min = 1.1, max = 4) double second) {
    Assume.that(p != 0);
    double ratio = (Math.pow(first * second, p) - Math.pow(second, p)) / (Math.pow(second, p) - 1);
    assertThat(Richardson.order(ratio, first, second)).isCloseTo(p, within(1e-9));
  }

  @Test
  void aSolutionThatTheSchemeHoldsExactlyHasNoOrder() {
    Case known = Case.unitBox(2).exact("x^2 - 3*x*y + y^3").build();
    Case unknown =
        Case.unitBox(2)
            .boundaries(Boundary.of(Boundary.Kind.DIRICHLET).with(Data.of("x^2 - y^2 + x")))
            .build();
    for (Case posed : List.of(known, unknown)) {
      assertThat(series(posed, Refinement.ofCells(9, 40, 300)).levels().subList(1, 3))
          .allSatisfy(
              level -> {
                assertThat(level.floor()).contains(Floor.ROUND_OFF);
                assertThat(level.orders()).isEmpty();
              });
    }
  }

  @Test
  void ordersStandUntilTheRoundOffFloorAndNotBeyond() {
    Case posed = Case.unitBox(1).exact("exp(x)*sin(3*x)").scheme("compact4").build();
    Study study = Convergence.study(METHODS, posed, Refinement.ofCells(32, 64, 128, 8192, 16384));
    assertThat(study.series().get(0).levels())
        .extracting(level -> level.floor().isPresent())
        .containsExactly(false, false, false, true, true);
    assertThat(study.table().text()).contains("round-off");
  }

  @Test
  void aLooseToleranceIsToldFromRoundOffAndFromALowOrder() {
    Method marching = Method.of("ccd6").withBackend("adi");
    Refinement levels = Refinement.ofCells(24, 48);
    assertThat(
            series(lopsided().method(marching.withTolerance(1e-5)).build(), levels)
                .finest()
                .floor())
        .contains(Floor.TOLERANCE);
    assertThat(
            series(lopsided().method(marching.withTolerance(1e-13)).build(), levels)
                .finest()
                .order(Norm.MAX))
        .isGreaterThan(5.8);
    Case corner =
        Case.unitBox(2)
            .exact("sqrt(hypot(x, y))*sin(atan2(y, x)/2)")
            .rhs(Data.of(0))
            .settings(method -> method.withBackend("multigrid").withTolerance(1e-5))
            .build();
    assertThat(series(corner, levels).finest().order(Norm.MAX)).isCloseTo(0.5, within(0.05));
  }

  @ParameterizedTest
  @EnumSource(Integrator.class)
  void theOrderInTimeShowsThroughALargerErrorInSpace(Integrator integrator) {
    Case posed =
        Case.unitBox(1)
            .cells(9)
            .exact("exp(2*x)*cos(3*t)")
            .time(Time.until(1, 1 / 512.0).withIntegrator(integrator))
            .build();
    Study study = Convergence.study(METHODS, posed, Refinement.around(posed));
    assertThat(study.isInTime()).isTrue();
    assertThat(study.series().get(0).finest().order(Norm.MAX))
        .isCloseTo(integrator.order(), within(0.05));
    assertThat(study.notes()).singleElement().asString().contains("include that of the grid");
  }

  @Test
  void gridAndStepCanBeRefinedTogether() {
    Case posed = Case.unitBox(1).exact("exp(2*x)*cos(3*t)").time(Time.until(1, 1)).build();
    Series series = series(posed, Refinement.ofCells(80, 40).withSteps(0.01, 0.02));
    assertThat(series.finest().run().iterations()).isEqualTo(100);
    assertThat(series.finest().order(Norm.MAX)).isCloseTo(2, within(0.05));
  }

  @Test
  void theErrorFieldOfASingularProblemHasTheNormsThatAreReported() {
    Study study =
        Convergence.study(METHODS, lopsided().boundaries("NN").build(), Refinement.ofCells(9, 17));
    assertThat(FieldArithmetic.norms(study.errorField().orElseThrow()).max())
        .isCloseTo(study.mostAccurate().error().orElseThrow().max(), within(1e-14));
  }

  @Test
  void aLevelThatTheSchemeRefusesIsSkippedIfTwoRemain() {
    Case posed = lopsided().scheme("ccd6").build();
    assertThat(Convergence.study(METHODS, posed, Refinement.ofCells(4, 8, 16)).skipped())
        .extracting(Skipped::level)
        .containsExactly("4x4");
    assertThatThrownBy(() -> series(posed, Refinement.ofCells(4, 8)))
        .isInstanceOf(UnsupportedProblemException.class);
  }

  @Test
  void refusesLevelsThatAreNoRefinement() {
    Case posed = lopsided().build();
    assertThatThrownBy(() -> series(posed, Refinement.ofCells(8)))
        .hasMessageContaining("at least two");
    assertThatThrownBy(() -> series(posed, Refinement.ofCells(8, 8))).hasMessageContaining("finer");
    assertThatThrownBy(
            () -> series(posed, Refinement.ofGrids(List.of(new int[] {8, 32}, new int[] {64, 16}))))
        .hasMessageContaining("64x16 follows 8x32");
    assertThatThrownBy(() -> series(posed, Refinement.ofSteps(0.1, 0.05)))
        .hasMessageContaining("steady");
    assertThatThrownBy(() -> Refinement.ofCells(8, 16).withSteps(4, 2, 1))
        .hasMessageContaining("2 grids and 3 time steps");
  }

  @Test
  void levelsThatDifferByWhatTheCoarserIterationLeftAreOnAFloor() {
    // The solution is a quadratic, which every level has exactly.
    Case disc =
        Case.box(-1.1, 1.2, -1.2, 1.1)
            .rhs(Data.of(-4))
            .domain(Data.of("-(hypot(x, y) < 1)"))
            .settings(method -> method.withTolerance(1e-10))
            .build();
    assertThat(series(disc, Refinement.ofCells(16, 32, 64)).finest().floor())
        .contains(Floor.TOLERANCE);
  }
}
