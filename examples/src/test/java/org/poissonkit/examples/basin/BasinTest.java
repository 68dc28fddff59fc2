package org.poissonkit.examples.basin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Grid;

class BasinTest {
  private static final Grid GRID =
      Grid.nodes(Axis.uniform(-1.1, 1.07, 71), Axis.uniform(-1.04, 1.1, 64));
  private static final Domain DISC = Domain.ball(1, 0, 0);

  @Test
  void aVortexOrbitsACircularBasinAtTheRateThatItsImageSets() {
    double b = 0.5;
    double duration = 5;
    try (Basin basin = new Basin(GRID, DISC, 1e-5, List.of(new Vortex(b, 0, 1, 0.12)))) {
      basin.advance(duration, time -> {});
      double rate = Math.atan2(basin.centre(1), basin.centre(0)) / duration;
      assertThat(rate).isCloseTo(1 / (2 * Math.PI * (1 - b * b)), withinPercentage(3));
      assertThat(Math.hypot(basin.centre(0), basin.centre(1))).isCloseTo(b, withinPercentage(1));
    }
  }

  @Test
  void eachSolveStartsFromTheOneBefore() {
    try (Basin basin = new Basin(GRID, DISC, 1e-5, List.of(new Vortex(0.3, 0.4, -1, 0.15)))) {
      long cold = basin.solver().cost().iterations();
      assertThat(cold).isPositive();
      // So short a step leaves the last stream function within the tolerance.
      basin.step(1e-9);
      assertThat(basin.solver().cost().iterations()).isEqualTo(cold);
    }
  }

  /** Lamb and Oseen's vortex spreads as σ² + 4νt, and its peak is Γ/(πσ²). */
  @Test
  void aCentralVortexSpreadsByViscosity() {
    try (Basin basin = new Basin(GRID, DISC, 0.01, List.of(new Vortex(0, 0, 1, 0.2)))) {
      basin.advance(1, time -> {});
      double peak =
          Arrays.stream(basin.vorticity().values()).filter(Double::isFinite).max().orElseThrow();
      assertThat(peak).isCloseTo(1 / (Math.PI * (0.04 + 0.04)), withinPercentage(1));
    }
  }
}
