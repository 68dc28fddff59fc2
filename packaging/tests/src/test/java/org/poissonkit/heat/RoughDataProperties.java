package org.poissonkit.heat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.poissonkit.heat.RoughMarch.METHODS;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Method;
import org.poissonkit.api.Stepper;
import org.poissonkit.cases.ErrorNorms;

/** Marches with no integrator and no backend named. */
class RoughDataProperties {
  @Provide
  Arbitrary<RoughMarch> marches() {
    return Arbitraries.randomValue(random -> new RoughMarch(random.nextLong()));
  }

  @Provide
  Arbitrary<RoughMarch> marchesInLongSteps() {
    return marches().filter(march -> march.step > 0.5);
  }

  private static Stepper plan(RoughMarch march) {
    return METHODS.plan(march.problem, Method.of(march.scheme).withThreads(1), march.step);
  }

  /**
   * A scheme of high order has no maximum principle: however it is stepped, it overshoots until
   * heat has crossed a cell. There a warning will do.
   */
  @Property(seed = "1", tries = 250)
  void everyStepStaysWithinFivePercentOfTheRangeOfTheData(@ForAll("marches") RoughMarch march) {
    double h = march.grid.axes().stream().mapToDouble(Axis::spacing).max().orElseThrow();
    boolean mayWarn = march.isOfHighOrder() && march.step < h * h;
    try (Stepper stepper = plan(march)) {
      for (double steps : new double[] {1.3, 8.7}) {
        stepper.advanceTo(
            steps * march.step,
            seen -> {
              if (overshoot(march, seen) > 0.05) {
                assertThat(mayWarn)
                    .as("%s in step %d", overshoot(march, seen), seen.steps())
                    .isTrue();
                assertThat(seen.warnings()).singleElement().asString().startsWith("u overshoots");
              }
            });
      }
    }
  }

  private static double overshoot(RoughMarch march, Stepper stepper) {
    DoubleSummaryStatistics u =
        Arrays.stream(stepper.u().values())
            .filter(value -> !Double.isNaN(value))
            .summaryStatistics();
    assertThat(u.getCount()).isGreaterThanOrEqualTo(stepper.system().unknowns().count());
    return Math.max(march.floor - u.getMin(), u.getMax() - march.floor - march.range())
        / march.range();
  }

  /** Between insulated walls, a very long step is ill-conditioned for a backend that forms rows. */
  @Property(seed = "2", tries = 60)
  void longStepsReachTheSteadyState(@ForAll("marchesInLongSteps") RoughMarch march) {
    try (Stepper stepper = plan(march)) {
      stepper.advanceTo(march.switchTime + Math.max(RoughMarch.SETTLING_TIME, 3.5 * march.step));
      if (stepper.warnings().isEmpty()) {
        assertThat(ErrorNorms.between(stepper.u(), march.steadyState()).max()).isLessThan(1e-7);
      } else {
        assertThat(march.scheme).isEqualTo("shortley-weller");
        assertThat(stepper.warnings()).singleElement().asString().contains("barely fix the level");
      }
    }
  }
}
