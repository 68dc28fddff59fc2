package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.spi.Scheme;

/** Singular, nearly singular and resonant problems, which every backend must treat alike. */
class SingularTest {
  static Stream<Method> methods() {
    return Stream.of("central2", "compact4", "wide4")
        .flatMap(
            scheme -> Stream.of("spectral", "direct-sparse").map(Method.of(scheme)::withBackend));
  }

  private static Problem insulated(Layout layout, double lambda) {
    Grid grid = Boxes.grid(layout, "NN,PP,NN", a -> Axis.uniform(0, 1 + a, 7 + 2 * a));
    return Problem.on(grid)
        .lambda(lambda)
        .rhs((x, y, z) -> 2.5)
        .otherBoundaries(Condition.neumann(0))
        .build();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aConstantSourceBetweenZeroFluxWallsIsAllDefect(Method method) {
    for (Layout layout : Layout.values()) {
      Solution solution = Boxes.solve(insulated(layout, 0), method);
      assertThat(solution.defect()).isCloseTo(2.5, within(1e-13));
      assertThat(Boxes.largest(solution.u().values())).isLessThan(1e-13);
      assertThat(solution.warnings()).singleElement().asString().contains("incompatible", "2.5");
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void anyOtherLambdaMakesItRegular(Method method) {
    for (double lambda : new double[] {1, -1}) {
      Solution solution = Boxes.solve(insulated(Layout.NODES, lambda), method);
      assertThat(solution.defect()).isZero();
      assertThat(solution.warnings()).isEmpty();
      assertThat(
              Arrays.stream(solution.u().values())
                  .map(u -> Math.abs(u - 2.5 / lambda))
                  .max()
                  .orElseThrow())
          .isLessThan(1e-11);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aDefectOfTheSizeOfTheDiscretisationErrorIsNoCauseForAlarm(Method method) {
    Problem problem =
        Boxes.manufactured(
                Boxes.cube(Layout.NODES, "NN,NN", 0, 1, 12), "NN,NN", 0, Boxes.asymmetric("NN,NN"))
            .build();
    Solution solution = Boxes.solve(problem, method);
    assertThat(solution.defect()).isNotZero();
    assertThat(solution.warnings()).isEmpty();
  }

  /** The solution is 1 + x²/3, so that the source 2/3 balances the flux. */
  @ParameterizedTest
  @CsvSource({
    "2000000, 0.6666666666666666, 0", // Only the sum is rounded.
    "100000, 0.6666666865348816, 0", // The source was stored in single precision.
    "100000, 0.66667, 1"
  })
  void onAFineGridOnlyADefectBeyondRoundOffIsIncompatible(int cells, double source, int warnings) {
    Problem problem =
        Problem.on(Grid.nodes(Axis.uniform(0, 1, cells)))
            .rhs((x, y, z) -> source)
            .boundary(Face.X_MIN, Condition.neumann(0))
            .boundary(Face.X_MAX, Condition.neumann(2.0 / 3))
            .build();
    assertThat(Boxes.solve(problem, Method.of("central2").withOneOff(true)).warnings())
        .hasSize(warnings)
        .allMatch(warning -> warning.contains("incompatible"));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aResonantLambdaIsRefusedByName(Method method) {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 10), Axis.uniform(0, 2, 13));
    Stencil stencil = (Stencil) Boxes.METHODS.find(Scheme.class, method.scheme());
    for (int mode = 1; mode < 10; mode++) {
      double dx = -Math.pow(20 * Math.sin(mode * Math.PI / 20), 2);
      double dy = -Math.pow(13 * Math.sin(3 * Math.PI / 26), 2);
      double lambda =
          -stencil.left().on(grid).at(dx, dy, 0) / stencil.right().on(grid).at(dx, dy, 0);
      Problem.Builder problem =
          Problem.on(grid).rhs((x, y, z) -> x + y).otherBoundaries(Condition.dirichlet(1));
      assertThatThrownBy(() -> Boxes.solve(problem.lambda(lambda).build(), method))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("lambda = " + lambda + " is resonant");
      assertThat(Boxes.solve(problem.lambda(lambda * (1 + 1e-6)).build(), method).residual())
          .isLessThan(1e-8);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void oneThinPeriodicCellIsAnAbsentAxis(Method method) {
    Axis x = Axis.uniform(0, 1, 9);
    Axis thin = Axis.uniform(0, 1e-7, 1).periodic();
    Function<Grid, double[]> solve =
        grid ->
            Boxes.solve(
                    Boxes.manufactured(grid, "NN,PP", 0, Boxes.asymmetric("NN")).build(), method)
                .u()
                .values();
    assertThat(solve.apply(Grid.nodes(x, thin)))
        .containsExactly(solve.apply(Grid.nodes(x)), within(1e-13));
    assertThat(
            Boxes.solve(Problem.on(Grid.nodes(thin)).rhs((a, b, c) -> 3).build(), method).defect())
        .isCloseTo(3, within(1e-15));
  }
}
