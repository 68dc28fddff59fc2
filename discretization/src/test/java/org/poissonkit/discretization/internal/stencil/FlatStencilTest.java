package org.poissonkit.discretization.internal.stencil;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TapsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 27})
  void shortAndLongRunsGiveTheDefiningSumExactly(int terms) {
    SplittableRandom random = new SplittableRandom(terms);
    Map<Integer, Double> weights = new TreeMap<>();
    while (weights.size() < terms) {
      weights.put(random.nextInt(-40, 41), random.nextDouble(-1, 1));
    }
    double[] source = random.doubles(1300, -1, 1).toArray();
    for (int count = 0; count <= 1100; count += 1 + count / 32) {
      double[] expected = new double[count + 5];
      for (int i = 0; i < count; i++) {
        for (Map.Entry<Integer, Double> term : weights.entrySet()) {
          expected[3 + i] += term.getValue() * source[41 + i + term.getKey()];
        }
      }
      double[] sums = new double[expected.length];
      new FlatStencil(weights).apply(source, 41, sums, 3, count);
      assertThat(sums).as("%d points", count).isEqualTo(expected);
    }
  }
}
