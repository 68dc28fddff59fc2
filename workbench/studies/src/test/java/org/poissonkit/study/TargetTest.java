package org.poissonkit.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.poissonkit.study.ConvergenceTest.METHODS;
import static org.poissonkit.study.ConvergenceTest.lopsided;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Integrator;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
import org.poissonkit.cases.Time;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;

/** The solves are real, but every time comes from a formula and none from the clock. */
class TargetTest {
  private static final Case WALLED = lopsided().boundaries("ND,DN").build();
  private static final Refinement LEVELS = Refinement.ofCells(12, 24);
  private static final Case HEAT =
      Case.unitBox(1)
          .cells(8)
          .exact("exp(x - t)*sin(2*x + 3*t)")
          .time(Time.until(0.5, 0.05).withIntegrator(Integrator.TR_BDF2))
          .build();

  /** Each cell takes a microsecond to solve, and planning is free. */
  private static final Comparison SPECTRAL =
      timed(run -> new Run.Seconds(1e-9, 1e-6 * cells(run)))
          .withoutWarmUp()
          .withClosures("taylor")
          .withBackends("spectral");

  private static Comparison timed(Function<Run, Run.Seconds> times) {
    return Comparison.of(METHODS).withClock(clock(times));
  }

  private static Stopwatch.Clock clock(Function<Run, Run.Seconds> times) {
    return work -> {
      Run run = work.get();
      Run.Seconds seconds = times.apply(run);
      return new Stopwatch.Timed(run.withSeconds(seconds), seconds.plan() + seconds.solve());
    };
  }

  private static double cells(Run run) {
    return IntStream.of(run.cells()).reduce(1, (a, b) -> a * b);
  }

  private static List<String> column(Study study, int table, String heading) {
    Table chosen = study.tables().get(table);
    return chosen.rows().stream()
        .map(row -> row.get(chosen.headings().indexOf(heading)).text())
        .toList();
  }

  private static String only(Study study, String heading) {
    assertThat(study.series()).hasSize(1);
    return column(study, 1, heading).get(0);
  }

  private static int side(String cells) {
    return Integer.parseInt(cells.replaceFirst("x.*", ""));
  }

  private static double error(String scheme, int cells) {
    return Runner.of(METHODS)
        .run(WALLED.withScheme(scheme).withCells(cells))
        .error()
        .orElseThrow()
        .max();
  }

  @Test
  void eachMethodIsRankedOnAboutTheCoarsestGridThatReachesTheTarget() {
    // These levels are too coarse for the first scheme, and too fine for the last.
    Study study =
        SPECTRAL
            .withSchemes("central2", "compact4", "ccd6")
            .withTarget(2e-5)
            .study(WALLED, Refinement.ofCells(32, 64));
    List<String> schemes = column(study, 1, "scheme");
    assertThat(schemes).containsExactly("ccd6", "compact4", "central2");
    assertThat(column(study, 1, "basis")).containsOnly("measured");
    for (int row = 0; row < schemes.size(); row++) {
      int cells = side(column(study, 1, "cells").get(row));
      assertThat(error(schemes.get(row), cells)).isLessThanOrEqualTo(2e-5);
      assertThat(error(schemes.get(row), cells * 3 / 4)).isGreaterThan(2e-5);
    }
  }

  @Test
  void beyondTheTimeLimitTheGridIsExtrapolatedAndHasNoRank() {
    Study study =
        SPECTRAL
            .withSchemes("central2")
            .withTarget(2e-5)
            .withTimeLimit(Duration.ofMillis(5))
            .study(WALLED, LEVELS);
    assertThat(study.series().get(0).finest().cells()).isEqualTo("48x48");
    assertThat(only(study, "basis")).isEqualTo("extrapolated");
    assertThat(only(study, "remark")).contains("96x96", "over the time limit of 0.005 s");
    assertThat(error("central2", side(only(study, "cells")))).isBetween(1.2e-5, 2e-5);
    assertThat(study.json()).contains("\"basis\":\"extrapolated\"").doesNotContain("\"rank\"");
  }

  /** A backend whose cost has a term in the square of the cells, which small grids hide. */
  private record Quadratic(Backend real) implements Backend {
    static double seconds(double cells) {
      return 1e-3 * (cells + cells * cells / 5000);
    }

    @Override
    public String name() {
      return "quadratic";
    }

    @Override
    public String description() {
      return "spectral, with another cost";
    }

    @Override
    public Optional<String> refusal(DiscreteSystem system) {
      return real.refusal(system);
    }

    /** Only its growth matters, so it may be far off in size. */
    @Override
    public double cost(DiscreteSystem system) {
      return 1e3 * seconds(Math.pow(system.problem().grid().axis(0).cells(), 2));
    }

    @Override
    public Plan plan(DiscreteSystem system, Context context) {
      return real.plan(system, context);
    }
  }

  @Test
  void anExtrapolationGrowsAsItsBackendSays() {
    Study study =
        Comparison.of(METHODS.with(new Quadratic(METHODS.find(Backend.class, "spectral"))))
            .withClock(clock(run -> new Run.Seconds(Quadratic.seconds(cells(run)), 1e-9)))
            .withoutWarmUp()
            .withSchemes("central2")
            .withBackends("quadratic")
            .withTarget(2e-5)
            .withTimeLimit(Duration.ofSeconds(1))
            .study(WALLED, LEVELS);
    int side = side(only(study, "cells"));
    assertThat(side).isGreaterThan(300);
    assertThat(Double.parseDouble(only(study, "seconds")))
        .isCloseTo(Quadratic.seconds(side * side), withinPercentage(1));
  }

  @Test
  void aPlugInWithNoEstimateIsExtrapolatedByItsMeasuredGrowth() {
    Study study =
        Comparison.of(METHODS.with(new ComparisonTest.Scaled(1)))
            .withClock(clock(run -> new Run.Seconds(1e-4 * Math.pow(cells(run), 1.5), 1e-9)))
            .withoutWarmUp()
            .withSchemes("central2")
            .withBackends("scaled")
            .withTarget(2e-5)
            .study(WALLED, LEVELS);
    assertThat(Double.parseDouble(only(study, "seconds")))
        .isCloseTo(1e-4 * Math.pow(side(only(study, "cells")), 3), withinPercentage(1));
  }

  @Test
  void aGridThatCouldNotBeHeldIsMarked() {
    Comparison hasty = SPECTRAL.withSchemes("central2").withTimeLimit(Duration.ofMillis(1));
    assertThat(only(hasty.withTarget(1e-12).study(WALLED, LEVELS), "remark"))
        .startsWith("the grid cannot be held");
    assertThat(only(hasty.withTarget(1e-17).study(WALLED, LEVELS), "basis"))
        .isEqualTo("not reached");
  }

  @Test
  void theSearchEndsOnTheFloorOfRoundOff() {
    Study study =
        SPECTRAL
            .withSchemes("compact4")
            .withTarget(1e-18)
            .withoutTimeLimit()
            .study(Case.unitBox(1).exact("exp(x)*sin(3*x)").build());
    assertThat(only(study, "remark")).isEqualTo("the error has reached round-off");
    assertThat(study.json()).contains("\"ranking\":[]", "\"unranked\":[{\"scheme\":\"compact4\"");
  }

  @Test
  void methodsTieWithinTheirSpreadAndTheSolveIsRankedOnItsOwn() {
    Map<String, Run.Seconds> typical =
        Map.of(
            "spectral", new Run.Seconds(0.10, 0.10),
            "multigrid", new Run.Seconds(0.03, 0.20),
            "adi", new Run.Seconds(0.01, 0.25),
            "direct-sparse", new Run.Seconds(0.60, 0.01));
    Map<String, Integer> calls = new HashMap<>();
    Study study =
        timed(
                run -> {
                  int call = calls.merge(run.method().backend(), 1, Integer::sum);
                  double noise = call == 1 ? 1.5 : 0.9 + 0.1 * (call % 3);
                  Run.Seconds seconds = typical.get(run.method().backend());
                  return new Run.Seconds(noise * seconds.plan(), noise * seconds.solve());
                })
            .withSchemes("central2")
            .withTarget(1)
            .study(WALLED, Refinement.ofCells(9));
    // adi overlaps multigrid, but not the quickest of their rank.
    assertThat(column(study, 1, "backend"))
        .containsExactly("spectral", "multigrid", "adi", "direct-sparse");
    assertThat(column(study, 1, "rank")).containsExactly("1", "1", "3", "4");
    assertThat(column(study, 2, "backend"))
        .containsExactly("direct-sparse", "spectral", "multigrid", "adi");
    assertThat(column(study, 2, "rank")).containsExactly("1", "2", "3", "4");
    // The slow first run is not part of the spread.
    assertThat(column(study, 0, "spread %")).containsOnly("20");
    assertThat(study.json())
        .contains(
            "\"spread\":{\"plan\":[0.09",
            "\"solve_ranking\":[{\"scheme\":\"central2\",\"closure\":\"taylor\",\"backend\":\"direct-sparse\",\"cells\":[9,9],\"error\":{\"max\":");
  }

  @Test
  void runningOutOfHeapLosesNoRun() {
    Stopwatch.Clock roomy = clock(run -> new Run.Seconds(0.01, 0.02));
    AtomicInteger calls = new AtomicInteger();
    Study study =
        Comparison.of(METHODS)
            .withClock(
                work -> {
                  if (calls.incrementAndGet() > LEVELS.size()) {
                    throw new OutOfMemoryError();
                  }
                  return roomy.time(work);
                })
            .withSchemes("central2")
            .withBackends("spectral")
            .withTarget(2e-5)
            .study(WALLED, LEVELS);
    assertThat(column(study, 0, "solve s")).containsExactly("2.00e-02", "2.00e-02");
    assertThat(only(study, "remark")).contains("has no room for 48x48");
  }

  @Test
  void nineTimingsForgiveOneOutlierAtEachEnd() {
    assertThat(TimeRange.of(DoubleStream.of(5, 90, 4, 6, 0.1, 7, 3, 8, 2)))
        .isEqualTo(new TimeRange(2, 5, 8));
    assertThat(TimeRange.of(DoubleStream.of(5, 90, 4, 6))).isEqualTo(new TimeRange(4, 5.5, 90));
  }

  @Test
  void withoutATargetAFinerGridNeverWinsOverACoarserOne() {
    // By bad luck the finer grid of central2 has the best time of all.
    Study study =
        timed(
                run ->
                    new Run.Seconds(
                        0,
                        run.method().scheme().equals("compact4")
                            ? 1 + cells(run) / 100
                            : 1 + 100 / cells(run)))
            .withSchemes("central2", "compact4")
            .withClosures("taylor")
            .withBackends("spectral")
            .study(WALLED, Refinement.ofCells(11, 22));
    assertThat(column(study, 1, "scheme"))
        .containsExactly("central2", "central2", "compact4", "compact4");
    assertThat(column(study, 1, "cells")).containsExactly("11x11", "22x22", "11x11", "22x22");
    assertThat(column(study, 1, "reaches"))
        .containsExactly("1.0e-01", "1.0e-02", "1.0e-03", "1.0e-05");
  }

  @Test
  void theHeatEquationRefinesGridAndStepTogether() {
    Study study = SPECTRAL.withSchemes("compact4").withTarget(1e-7).study(HEAT);
    assertThat(only(study, "basis")).isEqualTo("measured");
    Level finest = study.series().get(0).finest();
    assertThat(finest.order(Norm.MAX)).isCloseTo(4, within(0.2));
    assertThat(finest.run().time().orElseThrow().step())
        .isCloseTo(0.05 * Math.pow(8 / cells(finest.run()), 2), withinPercentage(1e-6));
  }

  @Test
  void refiningOnlyTheStepStopsAtTheErrorOfTheGrid() {
    Study study =
        SPECTRAL
            .withSchemes("central2")
            .withTarget(1e-7)
            .withoutTimeLimit()
            .study(HEAT, Refinement.around(HEAT));
    assertThat(only(study, "remark")).endsWith("because the grid is not refined");
  }

  @Test
  void withoutAnExactSolutionTheEstimateMeetsTheTarget() {
    // The solution is x sin(3x), but the study is not told so.
    Case blind =
        Case.unitBox(1)
            .cells(5)
            .rhs(Data.of("6*cos(3*x) - 9*x*sin(3*x)"))
            .boundaries(Boundary.of(Boundary.Kind.DIRICHLET).with(Data.of("x*sin(3*x)")))
            .build();
    Study study = SPECTRAL.withSchemes("central2").withTarget(1e-5).study(blind, Refinement.none());
    Case seeing = blind.toBuilder().exact("x*sin(3*x)").cells(side(only(study, "cells"))).build();
    assertThat(Runner.of(METHODS).run(seeing).error().orElseThrow().max()).isBetween(0.25e-5, 1e-5);
    assertThat(study.json()).contains("\"estimated\":true");
  }

  @Test
  void aPointSourceIsRankedInTheRmsNorm() {
    Case charge =
        Case.unitBox(2)
            .cells(8)
            .point(Data.of(-1), 0.25, 0.5)
            .boundaries(Boundary.of(Boundary.Kind.DIRICHLET))
            .build();
    Comparison comparison = SPECTRAL.withSchemes("central2").withTarget(5e-3);
    assertThat(only(comparison.study(charge), "remark")).contains("try the rms norm");
    assertThat(only(comparison.withNorm(Norm.RMS).study(charge), "basis")).isEqualTo("measured");
  }
}
