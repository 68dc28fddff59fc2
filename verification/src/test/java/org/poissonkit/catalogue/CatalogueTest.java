package org.poissonkit.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Runner;
import org.poissonkit.study.Check;
import org.poissonkit.study.Refinement;
import org.poissonkit.study.Verification;

class CatalogueTest {
  private static final Methods METHODS = Methods.discover();
  private static final Catalogue CATALOGUE = Catalogue.of(METHODS);

  private static List<String> complaints(List<Check> checks) {
    assertThat(checks).isNotEmpty();
    return Verification.run(checks).outcomes().stream()
        .flatMap(outcome -> outcome.complaints().stream().map(why -> outcome.name() + ": " + why))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fishpack-helmholtz",
        "flups-periodic",
        "robin-walls",
        "liu-sheu-steady-1d",
        "jomaa-disc-jump",
        "jomaa-interval"
      })
  void aQuickProblemHolds(String name) {
    assertThat(complaints(CATALOGUE.find(name).checks(METHODS))).isEmpty();
  }

  static Stream<String> names() {
    return CATALOGUE.problems().stream().map(NamedCase::name);
  }

  @ParameterizedTest
  @MethodSource("names")
  @Tag("exhaustive")
  void everyProblemHolds(String name) {
    assertThat(complaints(CATALOGUE.find(name).checks(METHODS))).isEmpty();
  }

  @Test
  void everyProblemCanBePosedOnItsOwnLevels() {
    for (NamedCase problem : CATALOGUE.problems()) {
      assertThat(problem.expectations()).as(problem.name()).isNotEmpty();
      assertThat(problem.refinement().levels(problem.posed())).as(problem.name()).hasSize(3);
    }
  }

  @Test
  void noProblemIsSaidToBeSampledTooCoarsely() {
    for (NamedCase problem : CATALOGUE.problems()) {
      List<Case> levels = new ArrayList<>(problem.refinement().levels(problem.posed()));
      levels.add(problem.posed());
      for (Case level : levels) {
        assertThat(level.warnings(level.grid(METHODS))).as(problem.name()).isEmpty();
      }
      if (problem.posed().hasDomain()) {
        assertThat(Runner.of(METHODS).run(levels.get(0)).warnings()).as(problem.name()).isEmpty();
      }
    }
  }

  @Test
  void theChecksFailWhenTheProblemIsSlightlyOff() {
    NamedCase own = CATALOGUE.find("FISHPACK-helmholtz");
    Case off = own.posed().toBuilder().lambda(-4.001).build();
    NamedCase changed =
        NamedCase.of("off", "", "", off).expecting(own.expectations().toArray(Expectation[]::new));
    assertThat(complaints(changed.checks(METHODS)))
        .singleElement()
        .asString()
        .contains("expected 5.36508e-4");
    NamedCase boastful =
        NamedCase.of("boast", "", "", off)
            .expecting(Expectation.order("third order", Refinement.ofCells(20, 40), 3));
    assertThat(complaints(boastful.checks(METHODS))).hasSize(1);
  }

  @Test
  void anInstalledProblemJoinsTheCatalogueUnlessItsNameIsTaken() {
    Case posed = Case.unitBox(1).exact("exp(x)").build();
    NamedCase extra = NamedCase.of("extra", "", "", posed).expecting(Expectation.agreement(9));
    assertThat(Catalogue.of(METHODS.with(extra)).checks()).hasSize(CATALOGUE.checks().size() + 1);
    assertThatThrownBy(() -> Catalogue.of(METHODS.with(NamedCase.of("ball", "", "", posed))))
        .hasMessageContaining("'ball' is taken twice");
  }
}
