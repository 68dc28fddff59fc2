package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.box.Boxes.cube;
import static org.poissonkit.box.Boxes.manufactured;

import java.math.BigDecimal;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.formula.Formula;

/**
 * Published maximum errors, and ones from an independent NumPy implementation. 9.092e-8 is from
 * solving the error equation in extended precision, as round-off can reach its last digit.
 */
class ReferenceValuesTest {
  private static void assertDigits(double actual, String expected) {
    BigDecimal shown = new BigDecimal(expected);
    assertThat(actual).isCloseTo(shown.doubleValue(), within(shown.ulp().doubleValue() / 2));
  }

  private static void assertErrors(
      IntFunction<Problem> problem, String scheme, Formula u, String errors) {
    int cells = 16;
    for (String expected : errors.split(" +")) {
      assertDigits(Boxes.error(problem.apply(cells), Method.of(scheme), u), expected);
      cells *= 2;
    }
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      exp(x+2*y+3*z), central2,    6.7871e-2 1.7179e-2 4.3066e-3
      exp(x+2*y+3*z), compact4,    2.3253e-5 1.4551e-6 9.092e-8
      exp(x+2*y+3*z), compact4-27, 1.0856e-4 6.8156e-6 4.262e-7
      z/(1+x+y^2),    central2,    5.4285e-5 1.3770e-5 3.4633e-6
      z/(1+x+y^2),    compact4,    2.4628e-7 1.5543e-8 9.71e-10
      """)
  void caoAndGaosProblems(String exact, String scheme, String errors) {
    Formula u = Formula.parse(exact);
    assertErrors(
        n -> manufactured(cube(Layout.NODES, "DD,DD,DD", 0, 1, n), "DD,DD,DD", 0, u).build(),
        scheme,
        u,
        errors);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      central2,    4.3169e-3 1.0730e-3 2.6786e-4
      compact4,    7.8289e-5 4.8358e-6 3.0135e-7
      compact4-27, 3.3233e-5 2.0675e-6 1.2907e-7
      """)
  void wusSinusoid(String scheme, String errors) {
    Formula u = Formula.parse("sin(x)*cos(y)*sin(z)/3");
    assertErrors(
        n -> manufactured(cube(Layout.NODES, "PP,PP,PP", 0, 2 * Math.PI, n), "", 0, u).build(),
        scheme,
        u,
        errors);
  }

  @ParameterizedTest
  @ValueSource(strings = {"spectral", "direct-sparse"})
  void fishpacksHwscrtExample(String backend) {
    Formula u = Formula.parse("x^2*cos(pi*(y+1)/2)");
    Grid grid = Grid.nodes(Axis.uniform(0, 2, 40), Axis.uniform(-1, 3, 80).periodic());
    assertDigits(
        Boxes.error(
            manufactured(grid, "DN,PP", -4, u).build(),
            Method.of("central2").withBackend(backend),
            u),
        "5.36508e-4");
  }

  @ParameterizedTest
  @CsvSource({"central2, 4.476185e-2", "compact4, 6.593157e-4"})
  void flupsValidationData(String scheme, String error) {
    Formula u = Formula.parse("sin(2*pi*x)*sin(4*pi*y)");
    assertErrors(
        n -> manufactured(cube(Layout.NODES, "PP,PP", 0, 1, n), "", 0, u).build(),
        scheme,
        u,
        error);
  }

  @Test
  void theStretchedChannel() {
    Formula u = Formula.parse("cos(pi*x)*cos(2*pi*y)*cos(2*pi*z)");
    assertErrors(
        n -> manufactured(ProjectionTest.channel(n), "NN,PP,PP", 0, u).build(),
        "central2",
        u,
        "9.7327e-3 2.5130e-3 6.3177e-4");
  }
}
