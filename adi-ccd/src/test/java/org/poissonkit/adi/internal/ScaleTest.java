package org.poissonkit.adi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.poissonkit.adi.internal.Wave.METHODS;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.Stepper;
import org.poissonkit.api.UnsupportedProblemException;

/** Data, λ and cells near the ends of the range of doubles. */
class ScaleTest {
  private static Grid grid(double length) {
    return Grid.cells(Axis.uniform(0, length, 9), Axis.uniform(0, 0.8 * length, 7));
  }

  private static Problem.Builder walled(double length, double amplitude) {
    return Problem.on(grid(length))
        .rhs((x, y, z) -> amplitude * (1 + x * y / length / length))
        .otherBoundaries(Condition.dirichlet(0));
  }

  /** A power of two scales every step exactly, so nothing may change. */
  @ParameterizedTest
  @CsvSource({"central2, adi", "compact4, spectral", "ccd6, direct-sparse"})
  void theResidualDoesNotDependOnTheUnitOfTheData(String scheme, String backend) {
    Method method = Method.of(scheme).withBackend(backend);
    try (Solver solver = METHODS.plan(walled(1, 1).build(), method)) {
      double plain = solver.solve().residual();
      assertThat(plain).isStrictlyBetween(0.0, 1e-10);
      for (double unit : new double[] {0x1p-600, 0x1p600}) {
        Field f = walled(1, unit).build().sampleRhs();
        assertThat(solver.solve(f, Field.zeros(f.grid())).residual())
            .isCloseTo(plain, withinPercentage(1e-6));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "central2, spectral",
    "central2, adi",
    "ccd6, spectral",
    "ccd6, adi",
    "ccd6, direct-sparse"
  })
  void aHugeLambdaLeavesFOverLambda(String scheme, String backend) {
    for (double lambda : new double[] {-1e30, -1e150}) {
      Problem problem = walled(1, 1).lambda(lambda).build();
      try (Solver solver = METHODS.plan(problem, Method.of(scheme).withBackend(backend))) {
        assertThat(lambda * solver.solve().u().get(2, 5, 0))
            .isCloseTo(problem.sampleRhs().get(2, 5, 0), within(1e-9));
      }
    }
  }

  /** u grows linearly in time, which every step takes exactly. */
  @ParameterizedTest
  @CsvSource({"1e45, 1e-160, adi", "1e-45, 1e160, adi", "1e45, 1e-160, auto", "1e-45, 1e160, auto"})
  void movingWallsKeepTheirDigitsInAnyUnits(double length, double size, String backend) {
    double end = length * length;
    SpaceTimeFunction u =
        (x, y, z, t) -> size * (1 + x / length) * (2 - y / length) * (1 + t / end);
    HeatProblem problem =
        HeatProblem.on(grid(length))
            .initial(u.atTime(0))
            .source((x, y, z) -> u.at(x, y, z, 0) / end)
            .otherBoundaries(Condition.dirichlet(u))
            .build();
    try (Stepper stepper =
        METHODS.plan(problem, Method.of("central2").withBackend(backend), end / 4)) {
      stepper.advanceTo(end);
      assertThat(stepper.u().get(0, 6, 0))
          .isCloseTo(
              Field.sample(grid(length), u.atTime(end)).get(0, 6, 0), withinPercentage(1e-10));
    }
  }

  @Test
  void whatDoublesCannotHoldIsRefusedByName() {
    assertThatThrownBy(() -> walled(1, 1).lambda(1e308))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("1e150");
    assertThatThrownBy(() -> Axis.through(0, 1e-200, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cells of width 1.0E-200");
    assertThatThrownBy(() -> METHODS.plan(walled(1e49, 1).lambda(-1e150).build(), "compact4"))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContaining("weights beyond double precision");
  }

  /** Here u lies between 0 and 1, and falls to 0 within a fraction of a cell. */
  @Test
  void aLayerThatTheClosureMagnifiesIsWarnedOf() {
    Problem.Builder layer = Problem.on(grid(1)).otherBoundaries(Condition.dirichlet(1));
    try (Solver resolved = METHODS.plan(layer.lambda(-100).build(), "compact4");
        Solver stiff = METHODS.plan(layer.lambda(-1e4).build(), "compact4");
        Solver central = METHODS.plan(layer.build(), "central2")) {
      assertThat(resolved.solve().warnings()).isEmpty();
      assertThat(stiff.solve().u().get(0, 3, 0)).isLessThan(-1);
      assertThat(stiff.solve().warnings()).singleElement().asString().contains("boundary layer");
      assertThat(central.solve().u().get(0, 3, 0)).isBetween(0.0, 1.0);
      assertThat(central.solve().warnings()).isEmpty();
    }
  }
}
