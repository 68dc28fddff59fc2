package org.poissonkit.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.study.ConvergenceTest.METHODS;
import static org.poissonkit.study.ConvergenceTest.lopsided;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.Time;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Scheme;

class ComparisonTest {
  private static final Comparison ALL = Comparison.of(METHODS).withoutWarmUp();
  private static final Case WALLED = lopsided().boundaries("ND,DN").build();
  private static final Refinement LEVELS = Refinement.ofCells(11, 22);

  /** The sparse backend, with its answers scaled; or, if the factor is NaN, with none. */
  record Scaled(double factor) implements Backend {
    private static final Backend SPARSE = METHODS.find(Backend.class, "direct-sparse");

    @Override
    public String name() {
      return "scaled";
    }

    @Override
    public String description() {
      return "a faulty backend";
    }

    @Override
    public Optional<String> refusal(DiscreteSystem system) {
      return SPARSE.refusal(system);
    }

    @Override
    public Plan plan(DiscreteSystem system, Context context) {
      Plan plan = SPARSE.plan(system, context);
      return (b, u, warm) -> {
        if (Double.isNaN(factor)) {
          throw new NotConvergedException(name(), 7, 1, 1e-10);
        }
        Outcome outcome = plan.solve(b, u, warm);
        Arrays.setAll(u.values(), i -> factor * u.values()[i]);
        return outcome;
      };
    }
  }

  @Test
  void everyCombinationEitherRunsOrHasAReason() {
    Study study = ALL.study(WALLED, LEVELS);
    List<String> all = new ArrayList<>();
    for (Scheme scheme : METHODS.installed(Scheme.class)) {
      for (Closure closure : METHODS.installed(Closure.class)) {
        METHODS
            .installed(Backend.class)
            .forEach(
                backend -> all.add(scheme.name() + ", " + closure.name() + ", " + backend.name()));
      }
    }
    assertThat(
            Stream.concat(
                    study.series().stream().map(Series::method),
                    study.skipped().stream().map(Skipped::method))
                .map(Method::toString))
        .containsExactlyInAnyOrderElementsOf(all);
    assertThat(study.skipped()).allSatisfy(one -> assertThat(one.reason()).isNotBlank());
    assertThat(study.series())
        .extracting(Series::label)
        .contains("compact4, mirror, spectral", "ccd6, taylor, adi")
        .doesNotContain("central2, mirror, spectral");
    assertThat(
            LevelRow.all(study.series()).stream().flatMap(row -> row.level().agreement().stream()))
        .isNotEmpty()
        .allSatisfy(agreement -> assertThat(agreement.difference()).isLessThan(1e-8));
    assertThat(study.mostAccurate().method().scheme()).isEqualTo("ccd6");
    assertThat(study.hasFailures()).isFalse();
  }

  private static Study beside(Backend faulty) {
    return Comparison.of(METHODS.with(faulty))
        .withoutWarmUp()
        .withSchemes("compact4")
        .withClosures("taylor")
        .withBackends("scaled", "spectral")
        .study(WALLED, LEVELS);
  }

  @Test
  void agreementShowsABackendThatIsOffByAThousandth() {
    Level.Agreement agreement =
        beside(new Scaled(1.001)).series().get(1).finest().agreement().orElseThrow();
    assertThat(agreement.backend()).isEqualTo("spectral");
    assertThat(agreement.difference()).isBetween(0.9e-3, 1.0001e-3);
  }

  @Test
  void aBackendThatDoesNotConvergeLosesNoOtherResult() {
    Study study = beside(new Scaled(Double.NaN));
    assertThat(study.series()).hasSize(1);
    assertThat(study.hasFailures()).isTrue();
    assertThat(study.skippedTable().text()).contains("scaled did not converge");
  }

  @Test
  void aCostlyBackendIsSkippedUnlessItIsTheOnlyOne() {
    Comparison hasty =
        ALL.withSchemes("compact4").withClosures("taylor").withTimeLimit(Duration.ofNanos(1));
    Study study = hasty.study(WALLED, LEVELS);
    assertThat(study.series()).hasSize(1);
    assertThat(study.skippedTable().text()).contains("would take about", "over the time limit");
    assertThat(hasty.withBackends("direct-sparse").study(WALLED, LEVELS).skipped()).isEmpty();
    assertThat(
            hasty.withTimeLimit(Duration.ofSeconds(Long.MAX_VALUE)).study(WALLED, LEVELS).series())
        .hasSize(2);
    assertThatThrownBy(() -> hasty.withTimeLimit(Duration.ofMillis(-500)))
        .hasMessageEndingWith("must be positive, not -0.5 s");
    assertThat(hasty.withoutTimeLimit().study(WALLED, LEVELS).series()).hasSize(2);
  }

  @Test
  void faceCombinationsShowWhereMirrorLosesOrder() {
    Study study =
        ALL.withSchemes("compact4")
            .withClosures("mirror")
            .withBackends("spectral")
            .withBoundaries("DD", "nd,dd")
            .study(WALLED, Refinement.ofCells(24, 48));
    assertThat(study.series()).extracting(Series::boundary).containsExactly("DD", "ND,DD");
    assertThat(study.series())
        .extracting(one -> Math.round(one.finest().order(Norm.MAX)))
        .containsExactly(4L, 2L);
  }

  @Test
  void onlyAMarchingBackendRunsUnderEachSchedule() {
    Study study =
        ALL.withSchemes("central2")
            .withBackends("adi", "spectral")
            .withSchedules("v-cycle", "sweep")
            .study(WALLED, LEVELS);
    Map<String, Integer> steps =
        study.series().stream()
            .collect(
                Collectors.toMap(
                    one -> one.finest().schedule().orElse("none"),
                    one -> one.finest().run().iterations()));
    assertThat(steps).containsOnlyKeys("none", "v-cycle", "sweep");
    assertThat(steps.get("sweep")).isLessThan(steps.get("v-cycle"));
  }

  @Test
  void comparesMarchesOfTheHeatEquation() {
    Case posed =
        Case.unitBox(2)
            .cells(7)
            .exact("(x^2 + x*y)*cos(3*t)")
            .time(Time.until(1, 1 / 128.0))
            .build();
    Study study = ALL.withSchemes("central2").study(posed, Refinement.around(posed));
    assertThat(study.series())
        .hasSize(4)
        .allSatisfy(one -> assertThat(one.finest().order(Norm.MAX)).isCloseTo(2, within(0.1)));
  }

  @Test
  void saysWhyNothingFits() {
    assertThatThrownBy(() -> ALL.withSchemes("ccd6").study(WALLED.withLayout(Layout.NODES), LEVELS))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContaining("no method fits: ccd6 needs");
    assertThatThrownBy(() -> ALL.study(lopsided().rhs(Data.of("sqrt(-1 - x)")).build(), LEVELS))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> ALL.withSchemes("compat4")).hasMessageContaining("compact4");
  }

  @Test
  void aTableRefusesARepeatedHeading() {
    assertThatThrownBy(() -> Table.of("t", List.of("order", "n", "order"), List.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("two columns have the heading 'order'");
  }

  @Test
  void aWarningNamesItsMethodsUnlessItHoldsForAll() {
    Comparison some = ALL.withSchemes("compact4", "compact4-27");
    assertThat(some.study(WALLED, LEVELS).warnings())
        .singleElement()
        .asString()
        .startsWith("compact4 with mirror, compact4-27 with mirror: the closure mirror is");
    assertThat(some.withClosures("mirror").study(WALLED, LEVELS).warnings())
        .singleElement()
        .asString()
        .startsWith("the closure mirror is");
  }
}
