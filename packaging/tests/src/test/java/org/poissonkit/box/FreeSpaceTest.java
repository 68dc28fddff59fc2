package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.formula.Formula;

class FreeSpaceTest {
  private static Problem free(Grid grid, SpaceFunction source) {
    return Problem.on(grid).rhs(source).otherBoundaries(Condition.free()).build();
  }

  /**
   * Off-centre blobs of unit mass whose potential is {@code ln r/(2π)} or {@code −1/(4πr)} outside.
   */
  @ParameterizedTest
  @CsvSource({"2, NODES", "2, CELLS", "3, NODES", "3, CELLS"})
  void aCompactSourceConvergesAtFourthOrder(int dimension, Layout layout) {
    String s = "((x-0.2)^2 + (y+0.1)^2" + (dimension == 3 ? " + (z-0.15)^2" : "") + ")";
    // The far field's Taylor polynomial of degree 8 in r², about r = 0.7, fills the core.
    StringBuilder core = new StringBuilder(dimension == 2 ? "ln(0.49)" : "1");
    double binomial = 1;
    for (int k = 1; k <= 8; k++) {
      binomial *= (k - 0.5) / k;
      core.append(" + ")
          .append(dimension == 2 ? -1.0 / k : binomial)
          .append("*(1-")
          .append(s)
          .append("/0.49)^")
          .append(k);
    }
    Formula u =
        Formula.parse(
            dimension == 2
                ? "if(%s < 0.49, %s, ln(%1$s))/(4*pi)".formatted(s, core)
                : "-if(%s < 0.49, (%s)/0.7, 1/sqrt(%1$s))/(4*pi)".formatted(s, core));
    IntFunction<Problem> problem =
        n ->
            free(
                Boxes.grid(
                    layout,
                    "FF,FF,FF".substring(0, 3 * dimension - 1),
                    a -> Axis.uniform(-1, 1 + 0.1 * a, n + a * n / 15)),
                u.laplacian());
    assertThat(Boxes.order(problem, Method.of("compact4"), u, 30)).isCloseTo(4, within(0.2));
    assertThat(Boxes.solve(problem.apply(30), Method.of("compact4")).warnings()).isEmpty();
  }

  @Test
  void warnsOfASourceThatReachesAFace() {
    Problem problem =
        free(
            Boxes.cube(Layout.NODES, "FF,FF", -1, 1, 16),
            (x, y, z) -> Math.exp(-9 * (x * x + (y - 0.5) * (y - 0.5))));
    assertThat(Boxes.solve(problem, Method.of("compact4")).warnings())
        .singleElement()
        .asString()
        .contains("vanishes near the faces", "y_max");
  }
}
