package org.poissonkit.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x + y - t",
        "-x*y",
        "x/y",
        "x^y",
        "x^2",
        "x^3",
        "x^17",
        "x^18",
        "x^-19",
        "x^1.5",
        "x < y",
        "x <= y",
        "x > y",
        "x >= y",
        "(x < 0) == (y < 0)",
        "(x < 0) != (y < 0)",
        "if(x < y, z, t)",
        "sin(x)",
        "cos(x)",
        "tan(x)",
        "asin(x)",
        "acos(x)",
        "atan(x)",
        "atan2(y, x)",
        "sinh(x)",
        "cosh(x)",
        "tanh(x)",
        "exp(x)",
        "log(x)",
        "sqrt(x)",
        "abs(x)",
        "sign(x)",
        "erf(x)",
        "hypot(x, y)",
        "min(x, y)",
        "max(x, y)",
        "(x < 1)/y",
        "exp(1/x) - exp(1/y)"
      })
  void everyValueInABoxLiesWithinItsBounds(String text) {
    Formula formula = Formula.parse(text);
    SplittableRandom random = new SplittableRandom(text.hashCode());
    for (int box = 0; box < 200; box++) {
      double[] from = random.doubles(4, -4, 3).toArray();
      double[] to = from.clone();
      for (int axis = 0; axis < 4; axis++) {
        to[axis] += Math.pow(random.nextDouble(0.1, 2), 3);
      }
      double[] bounds = formula.bounds(from, to);
      for (int trial = 0; trial < 10; trial++) {
        double value =
            formula.at(
                random.nextDouble(from[0], to[0]),
                random.nextDouble(from[1], to[1]),
                random.nextDouble(from[2], to[2]),
                random.nextDouble(from[3], to[3]));
        assertThat(value < bounds[0] || value > bounds[1]).isFalse();
      }
    }
  }

  @Test
  void boundsAreTightWhereEachVariableOccursOnce() {
    double[] bounds =
        Formula.parse("2*exp(-(x - 1)^2) + (y > 5) - abs(z)")
            .bounds(new double[] {0, 0, -1, 0}, new double[] {3, 1, 2, 0});
    assertThat(bounds).containsExactly(2 * Math.exp(-4) - 2, 2);
  }
}
