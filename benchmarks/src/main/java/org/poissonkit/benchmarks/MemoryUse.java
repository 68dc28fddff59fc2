package org.poissonkit.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.poissonkit.numerics.internal.HandOver;

/**
 * The memory that a workload takes, in bytes.
 *
 * @param field the size of one field
 * @param held what its first run leaves on the heap: the plan
 * @param allocated what each later run allocates, on all threads together
 */
record MemoryUse(double field, double held, double allocated) {
  private static final int RUNS = 10;

  static MemoryUse of(String name) {
    try (Workload workload = Workloads.named(name)) {
      long before = liveBytes();
      // This waits for the vector kernels, whose warm-up makes garbage on another thread.
      HandOver.whileTiming(() -> repeat(workload));
      long held = liveBytes() - before;
      workload.forget();
      long start = allocatedBytes();
      repeat(workload);
      long allocated = allocatedBytes() - start;
      workload.check();
      return new MemoryUse(8.0 * workload.points(), (double) held, (double) allocated / RUNS);
    }
  }

  private static void repeat(Workload workload) {
    for (int run = 0; run < RUNS; run++) {
      workload.run();
    }
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(pool -> pool.getCollectionUsage())
        .mapToLong(usage -> usage == null ? 0 : usage.getUsed())
        .sum();
  }

  private static long allocatedBytes() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
        .filter(bytes -> bytes > 0)
        .sum();
  }
}
