package org.poissonkit.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Axis;
import org.poissonkit.api.InvalidInputException;

class WorkersTest {
  @Test
  void runsEachTaskOnceAndLendsNoWorkerIndexTwice() {
    try (Workers workers = new Workers(4)) {
      for (int count = 0; count < 300; count++) {
        AtomicIntegerArray busy = new AtomicIntegerArray(4);
        int[] runs = new int[count];
        workers.forEach(
            count,
            (task, worker) -> {
              assertThat(busy.getAndSet(worker, 1)).isZero();
              runs[task]++;
              busy.set(worker, 0);
            });
        assertThat(Arrays.stream(runs)).hasSize(count).allMatch(times -> times == 1);
      }
    }
  }

  @Test
  void passesOnAFailureAndStaysUsableEvenWhenClosed() {
    Workers workers = new Workers(3);
    assertThatThrownBy(
            () -> workers.forEach(50, (task, worker) -> Axis.uniform(0, 1, task == 31 ? 0 : 1)))
        .isInstanceOf(InvalidInputException.class);
    assertThat(workers.sum(100, i -> i)).isEqualTo(4950);
    workers.close();
    assertThat(workers.sum(100, i -> i)).isEqualTo(4950);
  }
}
