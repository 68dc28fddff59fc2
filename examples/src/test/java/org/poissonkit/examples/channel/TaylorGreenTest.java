package org.poissonkit.examples.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.examples.common.Loops;

/** {@code u = sin x cos y exp(−2νt)}, {@code v = −cos x sin y exp(−2νt)} solves the equations. */
class TaylorGreenTest {
  private static final double VISCOSITY = 0.05;
  private static final double END = 2;

  @Test
  void decaysAtTheExactRateToSecondOrder() {
    double coarse = Math.abs(decayRate(16, 12) / (2 * VISCOSITY) - 1);
    double fine = Math.abs(decayRate(32, 24) / (2 * VISCOSITY) - 1);
    assertThat(fine).isLessThan(0.01);
    assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(2, within(0.1));
  }

  /** At rest the vortex's advection is a gradient, so only a drifting one tests that term. */
  @Test
  void driftsWithAStreamToSecondOrder() {
    double coarse = driftError(32, 24);
    double fine = driftError(64, 48);
    assertThat(fine).isLessThan(0.005);
    assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(2, within(0.1));
  }

  private static double decayRate(int cellsX, int cellsY) {
    try (IncompressibleFlow flow = vortex(cellsX, cellsY, 0)) {
      double before = energy(flow);
      flow.advance(END, time -> {});
      return Math.log(before / energy(flow)) / (2 * END);
    }
  }

  private static double energy(IncompressibleFlow flow) {
    return IntStream.of(0, 1)
        .mapToDouble(axis -> Arrays.stream(flow.velocity(axis).values()).map(u -> u * u).sum())
        .sum();
  }

  private static double driftError(int cellsX, int cellsY) {
    try (IncompressibleFlow flow = vortex(cellsX, cellsY, 0.7)) {
      flow.advance(END, time -> {});
      Field error = Field.sample(flow.velocity(0).grid(), exact(0.7, END).get(0));
      Loops.combine(1, error, -1, flow.velocity(0));
      return Loops.largest(error);
    }
  }

  private static IncompressibleFlow vortex(int cellsX, int cellsY, double drift) {
    Grid grid =
        Grid.cells(
            Axis.uniform(0.3, 0.3 + 2 * Math.PI, cellsX).periodic(),
            Axis.uniform(-1, 2 * Math.PI - 1, cellsY).periodic());
    return new IncompressibleFlow(grid, VISCOSITY, exact(drift, 0));
  }

  /** The vortex in a stream of velocity (drift, −drift/2). */
  private static List<SpaceFunction> exact(double drift, double t) {
    double size = Math.exp(-2 * VISCOSITY * t);
    return List.of(
        (x, y, z) -> drift + size * Math.sin(x - drift * t) * Math.cos(y + drift * t / 2),
        (x, y, z) -> -drift / 2 - size * Math.cos(x - drift * t) * Math.sin(y + drift * t / 2));
  }
}
