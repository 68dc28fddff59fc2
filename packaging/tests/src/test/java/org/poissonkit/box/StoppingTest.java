package org.poissonkit.box;

import static java.lang.Math.exp;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Method;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
import org.poissonkit.study.Baseline;
import org.poissonkit.study.Finding;

/**
 * Problems in which a small residual hides a large error. The schemes are exact for the quadratics
 * here, so any error is that of the solve.
 */
class StoppingTest {
  private static final Runner RUNNER = Runner.of(Boxes.METHODS);
  private static final String QUADRATIC = "1 + x^2 - x*y + 2*y^2";

  private static void assertSolves(CaseBuilder posed, String backend, double error) {
    Run run = RUNNER.run(posed.settings(method -> method.withBackend(backend)).build());
    assertThat(run.error().orElseThrow().max()).isLessThan(error);
    assertThat(run.warnings()).isEmpty();
  }

  private static CaseBuilder named(CaseBuilder posed) {
    return posed.settings(method -> method.withTolerance(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"auto, true", "adi, false", "multigrid, false"})
  void aStiffRobinWallHidesNoError(String backend, boolean hole) {
    CaseBuilder posed =
        Case.unitBox(2).cells(128).exact(QUADRATIC).boundary(Face.X_MAX, Boundary.robin(1, 1e-10));
    if (hole) {
      posed.domain(Domain.ball(0.2, 0.5, 0.5).complement());
    }
    assertSolves(posed, backend, 1e-12);
    assertSolves(named(posed), backend, 1e-8);
  }

  @ParameterizedTest
  @CsvSource({"auto, 128", "direct-sparse, 48"})
  void aThinDomainHidesNoError(String backend, int cells) {
    CaseBuilder posed =
        Case.box(0, 1, 0, 0.001)
            .cells(cells)
            .exact("1 + x^2")
            .boundaries("NN")
            .domain(Domain.where((x, y, z) -> 0.1 - Math.hypot(x - 0.5, 1000 * y - 0.5)));
    assertSolves(posed, backend, 1e-12);
    assertSolves(named(posed), backend, 1e-8);
  }

  /** A direct solve on half as many cells leaves 1.8e-12. */
  @Test
  void aFinerGridLosesNoDigitsUnderAuto() {
    assertSolves(Case.unitBox(2).cells(256).exact("exp(x + y)").scheme("ccd6"), "auto", 1e-11);
  }

  @ParameterizedTest
  @CsvSource({
    "auto, 0",
    "spectral, 0",
    "spectral, -0.001",
    "adi, -0.001",
    "direct-sparse, 0",
    "direct-sparse, -0.001"
  })
  void twoSevereStretchesAreSolved(String backend, double lambda) {
    DoubleUnaryOperator map = s -> 0.5 + 0.5 * tanh(18 * (s - 0.5)) / tanh(9);
    CaseBuilder posed = Case.unitBox(2).cells(64).stretch(0, map).stretch(1, map);
    assertSolves(posed.lambda(lambda).exact(QUADRATIC).boundaries("NN"), backend, 5e-11);
  }

  @ParameterizedTest
  @CsvSource({
    "14, -0.001, NN, 1",
    "16, -0.001, NN, 1",
    "16, -0.001, NN, 1 + x^2",
    "16, 0.001, NN, 1 + x^2",
    "16, -1e-12, NN, 1",
    "25, -0.001, NN, 1",
    "25, -0.001, ND, 1 + x^2"
  })
  void theReferenceIsRightOnASteepStretch(double rate, double lambda, String walls, String exact) {
    CaseBuilder posed =
        Case.unitBox(1).cells(1000).stretch(0, s -> (exp(rate * s) - 1) / (exp(rate) - 1));
    assertSolves(posed.lambda(lambda).exact(exact).boundaries(walls), "direct-sparse", 5e-11);
  }

  /** Release 0.1 stored this file. It stopped on the residual alone, and so iterated less. */
  @Test
  void aBaselineOfIterativeSolvesStillHolds() throws URISyntaxException {
    Baseline stored =
        Baseline.read(
            Path.of(getClass().getResource("/release-0.1/iterative-baseline.json").toURI()));
    CaseBuilder posed = Case.unitBox(2).cells(40).exact("exp(x)*sin(2*y)");
    Case box = posed.settings(method -> method.withBackend("adi")).build();
    assertThat(stored.check("box.toml", Boxes.METHODS, box).measure().get())
        .isNotEmpty()
        .allMatch(Finding::passed);
    posed.domain(Domain.ball(0.4, 0.5, 0.5)).settings(method -> method.withBackend("multigrid"));
    assertThat(stored.check("disc.toml", Boxes.METHODS, posed.build()).measure().get())
        .isNotEmpty()
        .allMatch(Finding::passed);
  }

  private static Solution solve(HardProblem hard, Method method) {
    try (Solver solver = Boxes.METHODS.plan(hard.problem(), method)) {
      return solver.solve();
    }
  }

  @Property(seed = "61", tries = 150, shrinking = ShrinkingMode.OFF)
  @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
  void iterativeBackendsAgreeWithTheReferenceOrWarn(@ForAll long seed, @ForAll boolean named) {
    HardProblem hard = HardProblem.of(seed);
    Method method = Method.of(hard.scheme()).withThreads(1);
    Solution direct = solve(hard, method.withBackend("direct-sparse"));
    for (String backend : hard.backends()) {
      Solution iterated =
          solve(hard, (named ? method.withTolerance(1e-10) : method).withBackend(backend));
      boolean warned = iterated.warnings().stream().anyMatch(w -> w.contains("ill-conditioned"));
      if (warned) {
        // Only data that no backend could honour excuses a warning.
        assertThat(direct.warnings()).anyMatch(w -> w.contains("the round-off of the data"));
      } else {
        assertThat(HardProblem.gap(iterated.u(), direct.u())).as(backend).isLessThan(1e-7);
      }
      Statistics.collect(warned);
    }
    Statistics.coverage(share -> share.check(false).percentage(percent -> percent > 85));
  }
}
