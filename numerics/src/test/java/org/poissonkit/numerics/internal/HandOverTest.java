package org.poissonkit.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class HandOverTest {
  private volatile Object garbage;
  private volatile boolean allocates = true;
  private volatile Thread trainer;

  @Test
  @Timeout(120)
  void aTimingWaitsForTheWarmUp() {
    int[] calls = {0};
    HandOver handOver = new HandOver(() -> garbage = ++calls[0] < 100_000 ? new double[8] : null);
    HandOver.whileTiming(() -> assertThat(handOver.isReady()).isTrue());
    assertThat(calls[0]).isEqualTo(100_000);
  }

  @Test
  @Timeout(120)
  void waitsUntilTheKernelStopsAllocating() throws InterruptedException {
    CountDownLatch exercised = new CountDownLatch(100);
    HandOver handOver =
        new HandOver(
            () -> {
              trainer = Thread.currentThread();
              garbage = allocates ? new double[8] : null;
              exercised.countDown();
            });
    HandOver.count(1L << 40);
    assertThat(handOver.isReady()).isFalse();
    exercised.await();
    assertThat(handOver.isReady()).isFalse();
    assertThat(trainer.isDaemon()).isTrue();
    allocates = false;
    while (!handOver.isReady()) {
      Thread.sleep(1);
    }
    assertThat(garbage).isNull();
  }
}
