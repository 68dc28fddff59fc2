package org.poissonkit.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;

class ShortleyWellerErrorTest {
  private static final Methods METHODS = Methods.discover();

  @ParameterizedTest
  @ValueSource(ints = {40, 41, 57, 80, 160, 333, 640})
  void predictsTheErrorOfTheExponentialAtEveryNode(int cells) {
    Axis axis = Axis.uniform(0, 1, cells);
    double[] predicted =
        ShortleyWellerError.predict(axis, 0.0613, 0.9171, Math::exp, Math::exp).total().values();
    double[] actual = actualError(axis, 0.0613, 0.9171, Math::exp, Math::exp);
    for (int i = 0; i <= cells; i++) {
      if (Double.isNaN(actual[i])) {
        assertThat(predicted[i]).isNaN();
      } else {
        assertThat(predicted[i]).isCloseTo(actual[i], withinPercentage(5));
      }
    }
  }

  @Test
  void theWallsShareIsTheWholeErrorOfACubic() {
    Axis axis = Axis.uniform(-1, 2, 13);
    ShortleyWellerError prediction = ShortleyWellerError.predict(axis, -0.83, 1.9, x -> 6, x -> 0);
    double[] actual = actualError(axis, -0.83, 1.9, x -> x * x * x, x -> 6 * x);
    assertThat(largest(actual)).isGreaterThan(1e-4);
    for (int i = 1; i < 13; i++) {
      assertThat(prediction.wall().values()[i]).isCloseTo(actual[i], within(1e-13));
    }
    assertThat(largest(prediction.interior().values())).isZero();
  }

  @Test
  void theWallsShareIsThirdOrderAndTheInteriorsSecond() {
    ShortleyWellerError coarse = withEndsAtFixedFractions(200);
    ShortleyWellerError fine = withEndsAtFixedFractions(400);
    assertThat(largest(coarse.wall().values()) / largest(fine.wall().values()))
        .isCloseTo(8, within(0.1));
    assertThat(largest(coarse.interior().values()) / largest(fine.interior().values()))
        .isCloseTo(4, within(0.1));
  }

  @Test
  void refusesWhatItCannotPredict() {
    Axis axis = Axis.uniform(0, 1, 10);
    assertThatThrownBy(() -> ShortleyWellerError.predict(axis, 0.51, 0.59, x -> 1, x -> 1))
        .hasMessageContaining("hold a node");
    assertThatThrownBy(() -> ShortleyWellerError.predict(axis, -1, 0.5, x -> 1, x -> 1))
        .hasMessageContaining("within");
    assertThatThrownBy(() -> ShortleyWellerError.predict(axis.periodic(), 0, 1, x -> 1, x -> 1))
        .hasMessageContaining("with walls");
    assertThatThrownBy(() -> ShortleyWellerError.predict(axis, 0, 1, x -> 1, x -> 1 / (x - 0.5)))
        .hasMessageContaining("x = 0.5");
  }

  private static ShortleyWellerError withEndsAtFixedFractions(int cells) {
    return ShortleyWellerError.predict(
        Axis.uniform(0, 1, cells), 0.3 / cells, 1 - 0.6 / cells, Math::exp, Math::exp);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElseThrow();
  }

  private static double[] actualError(
      Axis axis, double left, double right, DoubleUnaryOperator u, DoubleUnaryOperator f) {
    Problem problem =
        Problem.on(Grid.nodes(axis))
            .rhs((x, y, z) -> f.applyAsDouble(x))
            .domain(
                Domain.box(new double[] {left}, new double[] {right}),
                (x, y, z) -> u.applyAsDouble(x))
            .build();
    try (Solver solver =
        METHODS.plan(problem, Method.of("shortley-weller").withBackend("direct-sparse"))) {
      double[] error = solver.solve().u().values();
      Arrays.setAll(error, i -> error[i] - u.applyAsDouble(axis.node(i)));
      return error;
    }
  }
}
