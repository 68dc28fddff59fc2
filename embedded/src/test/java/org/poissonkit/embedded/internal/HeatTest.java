package org.poissonkit.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.poissonkit.embedded.internal.Example.DIRECT;
import static org.poissonkit.embedded.internal.Example.METHODS;
import static org.poissonkit.embedded.internal.Example.MULTIGRID;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Method;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.Stepper;

/**
 * {@code u = exp(−5κt) sin(x + 2y + 0.4) + x t}, which has the source x and moving boundary data.
 */
class HeatTest {
  private static final double KAPPA = 0.3;

  /** No whole number of steps, so that the last is shortened. */
  private static final double END = 0.41;

  private static final SpaceTimeFunction EXACT =
      (x, y, z, t) -> Math.exp(-5 * KAPPA * t) * Math.sin(x + 2 * y + 0.4) + x * t;
  private static final SpaceTimeFunction FLUX_AT_X_MIN =
      (x, y, z, t) -> -Math.exp(-5 * KAPPA * t) * Math.cos(x + 2 * y + 0.4) - t;

  /** A disc with a hole, which the wall x_min cuts. */
  private static final Domain WASHER =
      Domain.ball(0.7, 0.31, 0.83).minus(Domain.ball(0.2, 0.5, 0.7));

  private static HeatProblem.Builder box(int cells) {
    return HeatProblem.on(Grid.nodes(Axis.uniform(0, 1.1, cells), Axis.uniform(0, 1.7, cells + 3)))
        .diffusivity(KAPPA)
        .initial(EXACT.atTime(0))
        .source((x, y, z) -> x)
        .boundary(Face.X_MIN, Condition.neumann(FLUX_AT_X_MIN))
        .otherBoundaries(Condition.dirichlet(EXACT));
  }

  private static Field march(
      HeatProblem.Builder problem, Method method, Integrator integrator, double step) {
    try (Stepper stepper = METHODS.plan(problem.build(), method, integrator, step)) {
      stepper.advanceTo(END);
      return stepper.u();
    }
  }

  /** The largest difference where the first field has a value; NaN if it has none. */
  private static double distance(Field first, Field second) {
    return IntStream.range(0, first.values().length)
        .filter(p -> !Double.isNaN(first.values()[p]))
        .mapToDouble(p -> Math.abs(first.values()[p] - second.values()[p]))
        .max()
        .orElse(Double.NaN);
  }

  private static double errorOnTheWasher(int cells) {
    Field u =
        march(box(cells).domain(WASHER, EXACT), MULTIGRID, Integrator.CRANK_NICOLSON, 0.5 / cells);
    return distance(u, Field.sample(u.grid(), EXACT.atTime(END)));
  }

  @Test
  void steadyDataOnTheBoundaryHoldsAHarmonicFunctionStill() {
    SpaceFunction plane = (x, y, z) -> 1 + x - 2 * y;
    Grid grid = box(12).domain(WASHER, EXACT).build().grid();
    HeatProblem.Builder problem =
        HeatProblem.on(grid)
            .initial(plane)
            .domain(WASHER, plane)
            .otherBoundaries(Condition.dirichlet(plane));
    double[] expected = Field.sample(grid, plane).values();
    double[] u = march(problem, DIRECT, Integrator.BACKWARD_EULER, 0.25).values();
    assertThat(
            IntStream.range(0, u.length)
                .mapToDouble(i -> Math.abs(u[i] - expected[i]))
                .filter(Double::isFinite)
                .max()
                .orElseThrow())
        .isLessThan(1e-12);
  }

  @Test
  void crankNicolsonIsOfSecondOrderOnADomain() {
    assertThat(Math.log(errorOnTheWasher(41) / errorOnTheWasher(85)) / Math.log(85.0 / 41))
        .isBetween(1.9, 2.2);
  }

  @ParameterizedTest
  @EnumSource(Integrator.class)
  void multigridMarchesAsTheDirectSolverDoes(Integrator integrator) {
    Field direct = march(box(25).domain(WASHER, EXACT), DIRECT, integrator, 0.03);
    Field iterated = march(box(25).domain(WASHER, EXACT), MULTIGRID, integrator, 0.03);
    assertThat(distance(direct, iterated)).isLessThan(1e-8);
  }

  @ParameterizedTest
  @EnumSource(Integrator.class)
  void aPlainBoxMarchesAsWithCentral2(Integrator integrator) {
    Field central = march(box(19), DIRECT.withScheme("central2"), integrator, 0.03);
    assertThat(distance(central, march(box(19), MULTIGRID, integrator, 0.03))).isLessThan(1e-8);
  }
}
