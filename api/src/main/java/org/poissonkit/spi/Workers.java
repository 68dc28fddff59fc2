package org.poissonkit.spi;

import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.InterruptibleThread;

/**
 * The threads of one plan. The caller works too, and the others are daemons that end when idle.
 *
 * <p>Tasks go to whichever thread is free. To keep results independent of the number of threads,
 * cut work into tasks by the problem's size alone. Several threads may run loops at once.
 */
public final class Workers implements AutoCloseable {
  /** Waking a thread takes about this long, so one stays awake this long for the next loop. */
  private static final long LINGER_NANOSECONDS = 50_000;

  private final int threads;
  private final @Nullable ForkJoinPool helpers;
  private final AtomicInteger lingering = new AtomicInteger();
  private volatile @Nullable Loop latest;

  /** So many threads, the caller included: at least 1. None starts until there is work for it. */
  public Workers(int threads) {
    Checks.requireThreads(threads);
    this.threads = threads;
    this.helpers = threads > 1 ? new ForkJoinPool(threads - 1) : null;
  }

  /** One piece of a parallel loop. */
  @FunctionalInterface
  public interface Task {
    /**
     * Does one piece.
     *
     * @param worker below {@link #threads}, and shared by no other running task of this loop: the
     *     index of the work arrays to use
     */
    void run(int task, int worker);
  }

  /** The number of threads, the caller included. */
  public int threads() {
    return threads;
  }

  /**
   * Runs tasks 0 to {@code count − 1}, and returns when all have ended. The first exception is
   * rethrown, and tasks that had not started by then are skipped. After {@link #close}, the caller
   * does all the work.
   */
  public void forEach(int count, Task task) {
    if (helpers == null || count < 2 || helpers.isShutdown()) {
      for (int t = 0; t < count; t++) {
        InterruptibleThread.check(Thread.currentThread());
        task.run(t, 0);
      }
      return;
    }
    Loop loop = new Loop(count, Math.min(threads, count), task);
    latest = loop;
    for (int worker = 1 + lingering.get(); worker < loop.threads; worker++) {
      helpers.execute(() -> help(loop));
    }
    loop.work(0);
    try {
      loop.await();
    } finally {
      latest = null;
    }
  }

  /** Works on a loop, and on each that follows within a moment. */
  private void help(Loop first) {
    for (Loop loop = first; loop != null; loop = linger(loop)) {
      int worker = loop.joined.incrementAndGet();
      if (worker < loop.threads) {
        loop.work(worker);
      }
    }
  }

  private @Nullable Loop linger(Loop done) {
    lingering.incrementAndGet();
    long start = System.nanoTime();
    while (after(done) == null && System.nanoTime() - start < LINGER_NANOSECONDS) {
      Thread.onSpinWait();
    }
    lingering.decrementAndGet();
    // Asked again, as a loop that began just now has counted on this thread.
    return after(done);
  }

  private @Nullable Loop after(Loop done) {
    Loop loop = latest;
    return loop == done ? null : loop;
  }

  /** The sum of terms 0 to {@code count − 1}, computed in parallel and added in order. */
  public double sum(int count, IntToDoubleFunction term) {
    double[] terms = new double[count];
    forEach(count, (t, worker) -> terms[t] = term.applyAsDouble(t));
    return Arrays.stream(terms).sum();
  }

  /** Lets the threads end. */
  @Override
  public void close() {
    if (helpers != null) {
      helpers.shutdown();
    }
  }

  /** The caller waits for tasks, not for threads, so a helper that wakes late delays nothing. */
  private static final class Loop {
    private static final int SPINS = 4000;

    private final int count;
    private final int threads;
    private final Task task;
    private final AtomicInteger joined = new AtomicInteger();
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger started = new AtomicInteger();
    private final AtomicInteger ended = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Loop(int count, int threads, Task task) {
      this.count = count;
      this.threads = threads;
      this.task = task;
    }

    void work(int worker) {
      for (int t = started.getAndIncrement(); t < count; t = started.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            InterruptibleThread.check(caller);
            task.run(t, worker);
          }
        } catch (Throwable e) {
          failure.compareAndSet(null, e);
        }
        if (ended.incrementAndGet() == count && worker != 0) {
          LockSupport.unpark(caller);
        }
      }
    }

    void await() {
      for (long spin = 0; ended.get() < count; spin++) {
        if (spin < SPINS) {
          Thread.onSpinWait();
        } else {
          LockSupport.park(this);
        }
      }
      Throwable thrown = failure.get();
      if (thrown instanceof Error error) {
        throw error;
      }
      if (thrown != null) {
        throw thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
      }
    }
  }
}
