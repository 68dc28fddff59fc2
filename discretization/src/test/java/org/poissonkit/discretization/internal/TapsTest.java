package org.poissonkit.discretization.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A solver changes to the vector kernel after some solves, and that must change no bit. */
class TapsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 27})
  void bothKernelsGiveTheDefiningSumExactly(int taps) {
    SplittableRandom random = new SplittableRandom(taps);
    Map<Integer, Double> weights = new TreeMap<>();
    while (weights.size() < taps) {
      weights.put(random.nextInt(-40, 41), random.nextDouble(-1, 1));
    }
    double[] source = random.doubles(300, -1, 1).toArray();
    for (int count = 0; count <= 3 * VectorTaps.BLOCK + 5; count++) {
      double[] expected = new double[count + 5];
      for (int i = 0; i < count; i++) {
        for (Map.Entry<Integer, Double> tap : weights.entrySet()) {
          expected[3 + i] += tap.getValue() * source[41 + i + tap.getKey()];
        }
      }
      for (boolean vectorised : new boolean[] {false, true}) {
        double[] sums = new double[expected.length];
        new Taps(weights).apply(source, 41, sums, 3, count, vectorised);
        assertThat(sums).as("%d points, vectorised: %s", count, vectorised).isEqualTo(expected);
      }
    }
  }
}
