package org.poissonkit.numerics.internal;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/**
 * Says when a Vector API kernel may take over from its plain twin, which gives the same bits.
 *
 * <p>Until the optimising compiler has seen such a kernel, it puts every vector on the heap and is
 * a hundred times slower. So the twin does the real work, while a daemon thread runs the kernel on
 * dummy data until it allocates nothing. A kernel that the JVM cannot compile well never takes
 * over. Thread-safe.
 */
public final class HandOver {
  /** The twins do so many points, about half a second's worth, before compiling is worth it. */
  private static final long LEAST_POINTS = 1L << 27;

  private static final int MOST_SPELLS = 1000;
  private static final long SPELL_NANOSECONDS = 2_000_000;

  private static final LongAdder POINTS = new LongAdder();
  private static final AtomicInteger TIMINGS = new AtomicInteger();

  private static final Executor TRAINER =
      new ThreadPoolExecutor(
          0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), HandOver::daemon);

  private static volatile boolean anyCompiled;

  private final Runnable exercise;
  private final AtomicBoolean started = new AtomicBoolean();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile boolean compiled;

  /** For a kernel that an exercise calls. The exercise must allocate nothing itself. */
  public HandOver(Runnable exercise) {
    this.exercise = exercise;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "poissonkit-warm-up");
    thread.setDaemon(true);
    return thread;
  }

  /** Notes that a twin has done so many points of work. The count is for the whole JVM. */
  public static void count(long points) {
    POINTS.add(points);
  }

  /** Whether any kernel has taken over in this JVM, so that the Vector API is wanted and works. */
  public static boolean hasHappened() {
    return anyCompiled;
  }

  /** Runs something that is to be timed. Meanwhile a kernel's user waits for its warm-up. */
  public static void whileTiming(Runnable timing) {
    TIMINGS.incrementAndGet();
    try {
      timing.run();
    } finally {
      TIMINGS.decrementAndGet();
    }
  }

  /** Whether the kernel is fast now. If not, this starts its warm-up when the time has come. */
  public boolean isReady() {
    if (compiled) {
      return true;
    }
    boolean waits = TIMINGS.get() > 0;
    if ((waits || POINTS.sum() >= LEAST_POINTS) && started.compareAndSet(false, true)) {
      TRAINER.execute(() -> train(1));
    }
    if (waits) {
      ended.join();
    }
    return compiled;
  }

  /** The kernels take turns, so that the compiler always has one to do. */
  private void train(int spell) {
    boolean again = false;
    try {
      again = !exerciseForASpell() && spell < MOST_SPELLS;
    } finally {
      if (again) {
        LockSupport.parkNanos(SPELL_NANOSECONDS);
        TRAINER.execute(() -> train(spell + 1));
      } else {
        anyCompiled = anyCompiled || compiled;
        ended.complete(compiled);
      }
    }
  }

  private boolean exerciseForASpell() {
    ThreadMXBean meter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long start = System.nanoTime();
    while (!compiled && System.nanoTime() - start < SPELL_NANOSECONDS) {
      long before = meter.getCurrentThreadAllocatedBytes();
      exercise.run();
      compiled = meter.getCurrentThreadAllocatedBytes() == before;
    }
    return compiled;
  }
}
