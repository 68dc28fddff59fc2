package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.poissonkit.api.Layout;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;

/** Where taylor is less accurate than its order suggests, it says so, and only there. */
class ClosureLimitsTest {
  private static final Runner RUNNER = Runner.of(Boxes.METHODS);

  private static Run strip(double height, Layout layout) {
    return RUNNER.run(
        Case.box(0, 1, 0, height)
            .cells(16, 15)
            .layout(layout)
            .exact("exp(x)*sin(2*y/" + height + " + x)")
            .boundaries("DD,DD")
            .settings(method -> method.withScheme("compact4"))
            .build());
  }

  private static Run line(int cells) {
    return RUNNER.run(
        Case.box(0, 1)
            .cells(cells)
            .layout(Layout.CELLS)
            .lambda(-2)
            .exact("1 + 3*x - x^2")
            .boundaries("ND")
            .settings(method -> method.withScheme("compact4"))
            .build());
  }

  private static void assertSound(Run run, double error) {
    assertThat(run.error().orElseThrow().max()).isLessThan(error);
    assertThat(run.warnings()).isEmpty();
  }

  private static void assertWarned(Run run, double error, String words) {
    assertThat(run.error().orElseThrow().max()).isGreaterThan(error);
    assertThat(run.warnings()).singleElement().asString().contains(words);
  }

  @Test
  void wallsNarrowerThanTheirCellsAreWarnedOf() {
    assertSound(strip(0.1, Layout.CELLS), 1e-4);
    assertWarned(strip(1e-3, Layout.CELLS), 0.1, "beside x_min, x_max are deeper");
    assertSound(strip(1e-3, Layout.NODES), 1e-5);
  }

  @Test
  void tooFewSamplesAreWarnedOf() {
    assertSound(line(3), 1e-13);
    assertWarned(line(2), 1e-5, "needs 3 points inward from x_min, x_max");
  }
}
