package org.poissonkit.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.spi.Workers;

class WavefrontTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void everyBlockTakesEveryPassOnceAndInStepWithItsNeighbours(int threads) {
    try (Workers workers = new Workers(threads)) {
      for (int layers = 1; layers < 90; layers++) {
        for (int passes : new int[] {1, 2, 5, 6}) {
          assertInStep(layers, passes, workers);
        }
      }
    }
  }

  /** Two blocks a layer. */
  private static void assertInStep(int layers, int passes, Workers workers) {
    AtomicIntegerArray taken = new AtomicIntegerArray(2 * layers);
    new Wavefront(IntStream.rangeClosed(0, layers).map(layer -> 2 * layer).toArray(), workers)
        .run(
            passes,
            (pass, block) -> {
              for (int near = block / 2 * 2 - 2; near < block / 2 * 2 + 4; near++) {
                assertThat(taken.get(Math.floorMod(near, 2 * layers)) - pass).isBetween(0, 1);
              }
              assertThat(taken.getAndIncrement(block)).isEqualTo(pass);
            });
    assertThat(IntStream.range(0, 2 * layers).map(taken::get)).containsOnly(passes);
  }
}
