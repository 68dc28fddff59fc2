package org.poissonkit.benchmarks;

/** One operation to time, with the means to tell that it was done right. */
interface Workload extends AutoCloseable {
  /** The operation. */
  void run();

  /** Overwrites the last answer, so that a stale result cannot pass the check. */
  void forget();

  /** The largest error of the last answer, over what a correct one may have; NaN if none. */
  double error();

  /** The values in one field. */
  int points();

  /** The values that the operation computes. */
  default int unknowns() {
    return points();
  }

  /** Throws unless the last answer was right. */
  default void check() {
    double error = error();
    if (!(error <= 1)) {
      throw new IllegalStateException("wrong answer: the error is " + error + " times the limit");
    }
  }

  @Override
  default void close() {}
}
