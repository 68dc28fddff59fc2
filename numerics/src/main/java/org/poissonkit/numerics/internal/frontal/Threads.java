package org.poissonkit.numerics.internal.frontal;

/** Runs the tasks of a loop, perhaps side by side. */
@FunctionalInterface
public interface Threads {
  /** The caller's thread alone. */
  Threads ONE =
      (count, task) -> {
        for (int t = 0; t < count; t++) {
          task.run(t, 0);
        }
      };

  /** Runs tasks 0 to {@code count − 1}, and returns when all have ended. */
  void forEach(int count, Task task);

  /** One piece of a loop. */
  @FunctionalInterface
  interface Task {
    /** Does one piece. No other running piece of the loop has the same number of a thread. */
    void run(int task, int thread);
  }
}
