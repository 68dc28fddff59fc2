package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
import org.poissonkit.cases.Time;

/** u is at most quadratic along each axis, so that any error is that of the solve. */
class ConditioningTest {
  private static final Runner RUNNER = Runner.of(Boxes.METHODS);

  /** A plate with fluxes through both faces, across which u changes by about the given share. */
  private static Run plate(String backend, double thickness, double change) {
    String s = "(y*" + change / thickness + ")";
    return RUNNER.run(
        Case.box(0, 1, 0, thickness)
            .cells(10, 7)
            .exact("(1 + x)*(0.7 - 1.3*" + s + " + 0.37*" + s + "^2)")
            .boundaries("DN,NN")
            .settings(method -> method.withBackend(backend))
            .build());
  }

  private static void assertSound(Run run, double error) {
    assertThat(run.error().orElseThrow().max()).isLessThan(error);
    assertThat(run.warnings()).isEmpty();
  }

  private static void assertWarned(Run run, String... words) {
    assertThat(run.error().orElseThrow().max()).isGreaterThan(1e-7);
    assertThat(String.join("\n", run.warnings())).contains(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"spectral", "direct-sparse", "adi", "multigrid"})
  void largeFluxesThatCancelAreWarnedOf(String backend) {
    assertSound(plate(backend, 0.1, 1), 1e-6);
    assertWarned(plate(backend, 2e-6, 1), "ill-conditioned", "thin along y");
  }

  @ParameterizedTest
  @ValueSource(strings = {"spectral", "direct-sparse", "adi", "multigrid"})
  void aThinPlateAloneCostsNoDigits(String backend) {
    assertSound(plate(backend, 2e-6, 2e-6), 1e-9);
    assertSound(plate(backend, 5e-4, 1), 1e-7);
  }

  @Test
  void aMatrixThatRoundsToSingularIsNotCalledResonant() {
    assertThatThrownBy(() -> plate("direct-sparse", 1e-9, 1e-9))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContainingAll("singular to round-off", "spectral");
  }

  private static Run march(String backend, String walls, double end) {
    return RUNNER.run(
        Case.unitBox(3)
            .cells(5, 12, 13)
            .exact("(1 + x)*(0.5 - 1.3*y)*(1 + 0.4*z)*(1 + t/" + end + ")")
            .boundaries(walls)
            .time(Time.until(end, end / 2))
            .settings(method -> method.withBackend(backend))
            .build());
  }

  @Test
  void stepsThatAreTooLongAreWarnedOf() {
    assertSound(march("adi", "DN,NN,NN", 10), 1e-10);
    assertSound(march("adi", "DD", 1e5), 1e-12);
    assertSound(march("spectral", "DN,NN,NN", 1e5), 1e-12);
    assertWarned(march("adi", "DN,NN,NN", 1e5), "too long to be split");
    assertWarned(march("spectral", "NN", 1e13), "barely fix the level");
  }
}
