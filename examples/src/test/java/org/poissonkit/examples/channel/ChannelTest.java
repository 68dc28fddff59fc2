package org.poissonkit.examples.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.examples.common.Loops;

class ChannelTest {
  @Test
  void theDivergenceStaysAtRoundOffAfterEveryStep() {
    try (Channel channel = new Channel(12, 17, 10, 1000, 0.3)) {
      for (int step = 0; step < 30; step++) {
        channel.step(channel.longestStep());
        assertThat(divergence(channel)).isLessThan(1e-12);
      }
      assertThat(Loops.largest(channel.velocity(1)))
          .as("the flow is not trivial")
          .isGreaterThan(0.01);
    }
  }

  /** The largest net outflow of a cell, found without the operators that the projection uses. */
  private static double divergence(Channel channel) {
    Field u = channel.velocity(0);
    Field v = channel.velocity(1);
    Field w = channel.velocity(2);
    Grid grid = u.grid();
    double largest = 0;
    for (int p = 0; p < grid.pointCount(); p++) {
      int i = grid.indexAlong(0, p);
      int j = grid.indexAlong(1, p);
      int k = grid.indexAlong(2, p);
      double outflow =
          (u.get((i + 1) % grid.size(0), j, k) - u.get(i, j, k)) / grid.axis(0).width(i)
              + (v.get(i, j + 1, k) - v.get(i, j, k)) / grid.axis(1).width(j)
              + (w.get(i, j, (k + 1) % grid.size(2)) - w.get(i, j, k)) / grid.axis(2).width(k);
      largest = Math.max(largest, Math.abs(outflow));
    }
    return largest;
  }

  @Tag("exhaustive")
  @Test
  void aDisturbedLaminarStartRelaxesToTheParabola() {
    double coarse = distanceFromParabolaAfterRelaxing(12);
    double fine = distanceFromParabolaAfterRelaxing(24);
    assertThat(fine).isLessThan(0.01);
    assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(2, within(0.2));
  }

  private static double distanceFromParabolaAfterRelaxing(int cellsAcross) {
    try (Channel channel = new Channel(5, cellsAcross, 6, 10, 0.3)) {
      assertThat(distanceFromParabola(channel)).isGreaterThan(0.1);
      channel.advance(20, time -> {});
      assertThat(Loops.largest(channel.velocity(1))).isLessThan(1e-6);
      assertThat(channel.frictionReynolds()).isCloseTo(Math.sqrt(3 * 10), withinPercentage(2));
      return distanceFromParabola(channel);
    }
  }

  private static double distanceFromParabola(Channel channel) {
    Field error = Field.sample(channel.velocity(0).grid(), (x, y, z) -> 1.5 * (1 - y * y));
    Loops.combine(1, error, -1, channel.velocity(0));
    return Loops.largest(error);
  }
}
