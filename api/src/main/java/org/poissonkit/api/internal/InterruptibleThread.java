package org.poissonkit.api.internal;

import java.util.concurrent.CancellationException;

/**
 * A thread whose work may be abandoned: once it is interrupted, its parallel loops throw. On any
 * other thread an interrupt leaves a solve or a time step to finish.
 */
public final class InterruptibleThread extends Thread {
  /** A thread for some work, not yet started. */
  public InterruptibleThread(Runnable work) {
    super(work);
  }

  /** Throws a {@link CancellationException} if a thread is of this kind, and was interrupted. */
  public static void check(Thread thread) {
    if (thread instanceof InterruptibleThread && thread.isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
