package org.poissonkit.numerics.internal.frontal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Jvm;

class SchurUpdateTest {
  private static final Threads BACKWARDS =
      (count, task) -> {
        for (int t = count - 1; t >= 0; t--) {
          task.run(t, t % 3);
        }
      };

  private static double[][] triangle(int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] columns = new double[size][];
    Arrays.setAll(columns, j -> random.doubles(j + 1, -1, 1).toArray());
    return columns;
  }

  /** The larger shapes cross the height, the width and the depth of a block. */
  @ParameterizedTest
  @CsvSource({"0, 1, 1", "0, 7, 0", "3, 20, 5", "16, 48, 8", "5, 503, 9", "377, 399, 241"})
  void everyKernelGivesTheBitsOfThePlainSum(int from, int to, int terms) {
    double[][] b = triangle(to + terms, 2);
    double[][] expected = triangle(to + terms, 1);
    for (int j = from; j < to; j++) {
      for (int k = to; k < to + terms; k++) {
        for (int i = 0; i <= j; i++) {
          double a = expected[k][i];
          expected[j][i] =
              Jvm.FUSES ? Math.fma(a, -b[k][j], expected[j][i]) : expected[j][i] - a * b[k][j];
        }
      }
    }
    for (Engine engine : Engine.values()) {
      double[][] actual = triangle(to + terms, 1);
      new SchurUpdate(engine, BACKWARDS, 3)
          .subtract(new SchurUpdate.Product(actual, b, to, to + terms), actual, from, to);
      assertThat(Arrays.deepEquals(actual, expected)).as("%s", engine).isTrue();
    }
  }
}
