package org.poissonkit.python.internal;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.InterruptibleThread;

/**
 * Work on a daemon thread of its own. Python handles Ctrl-C only between calls into Java, so it
 * waits for such work a moment at a time.
 */
public final class BackgroundCall {
  private final FutureTask<?> task;
  private final @Nullable Thread thread;

  private BackgroundCall(Callable<?> work) {
    task = new FutureTask<>(work);
    thread = null;
    task.run();
  }

  private BackgroundCall(Callable<?> work, Function<Runnable, Thread> newThread) {
    task = new FutureTask<>(work);
    thread = newThread.apply(task);
    thread.setName("poissonkit-call");
    thread.setDaemon(true);
    // Services are found through this loader, and a JVM that another package started lacks them.
    thread.setContextClassLoader(BackgroundCall.class.getClassLoader());
    thread.start();
  }

  /** Starts work that may be abandoned halfway. */
  static BackgroundCall of(Callable<?> work) {
    return new BackgroundCall(work, InterruptibleThread::new);
  }

  /** Starts work that chooses for itself where to stop. */
  static BackgroundCall orderly(Callable<?> work) {
    return new BackgroundCall(work, Thread::new);
  }

  /** Does work at once that is too brief to be worth a thread, or to need stopping. */
  static BackgroundCall brief(Callable<?> work) {
    return new BackgroundCall(work);
  }

  /** Waits for at most so long, and tells whether the work has ended. */
  public boolean endsWithin(long milliseconds) throws InterruptedException {
    if (thread != null) {
      thread.join(milliseconds);
    }
    return task.isDone();
  }

  /** Asks the work to stop. */
  public void interrupt() {
    if (thread != null) {
      thread.interrupt();
    }
  }

  /** Returns what the work returned, or throws what it threw. */
  public Object result() throws Throwable {
    try {
      return task.get();
    } catch (ExecutionException failure) {
      throw failure.getCause() == null ? failure : failure.getCause();
    }
  }
}
