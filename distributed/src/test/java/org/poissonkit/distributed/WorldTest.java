package org.poissonkit.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.UnsupportedProblemException;

class WorldTest {
  @Test
  void aFailureThatOneRankKeepsToItselfAbortsTheJob() {
    ThreadRanks.Ending ending =
        ThreadRanks.attempt(
            3,
            8,
            world -> {
              if (world.rank() == 1) {
                throw new IllegalStateException("alone");
              }
              world.sum(1);
            });
    assertThat(ending.aborted()).isTrue();
    assertThat(ending.reporters()).containsExactly(1);
    assertThat(ending.statuses()).containsExactly(2, 2, 2);
  }

  @Test
  void soDoesOneThatReadsLikeASharedFailureFromBefore() {
    Runnable fail =
        () -> {
          throw new InvalidInputException("bad data");
        };
    ThreadRanks.Ending ending =
        ThreadRanks.attempt(
            2,
            8,
            world -> {
              assertThatThrownBy(() -> world.together(fail)).hasMessage("bad data");
              if (world.sum(1) == world.rank() + 1) {
                fail.run();
              }
              world.sum(1);
            });
    assertThat(ending.aborted()).isTrue();
    assertThat(ending.reporters()).containsExactly(1);
  }

  @Test
  void lackOfMemoryOnOneRankIsThrownOnAllAndTheJobMayGoOn() {
    ThreadRanks.run(
        3,
        8,
        world -> {
          assertThatThrownBy(
                  () -> world.together(() -> new double[world.rank() == 2 ? Integer.MAX_VALUE : 1]))
              .isInstanceOf(UnsupportedProblemException.class)
              .hasMessageContainingAll("out of memory", "on rank 2");
          assertThat(world.sum(world.rank())).isEqualTo(3);
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.37, 0.5, 0.999, 1})
  void aQuantileIsThatOfTheSortedMagnitudes(double fraction) {
    SplittableRandom random = new SplittableRandom(4);
    double[] all =
        random
            .doubles(3001, -1, 1)
            .map(v -> random.nextInt(3) == 0 ? Math.rint(2 * v) : v * Math.exp(40 * v))
            .toArray();
    double[] sorted = DoubleStream.of(all).map(Math::abs).sorted().toArray();
    double place = fraction * 3000;
    int below = (int) place;
    double expected =
        sorted[below] + (place - below) * (sorted[Math.min(below + 1, 3000)] - sorted[below]);
    int[] cuts = {0, 17, 17, 3001};
    ThreadRanks.run(
        3,
        8,
        world ->
            assertThat(
                    world.quantileOfMagnitudes(
                        Arrays.copyOfRange(all, cuts[world.rank()], cuts[world.rank() + 1]),
                        fraction))
                .isEqualTo(expected));
  }
}
