package org.poissonkit.embedded.internal;

import java.util.Arrays;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.spi.Workers;

/** Threaded arithmetic on vectors of one length. Sums do not depend on the number of threads. */
final class Vectors {
  /** The values that one task takes: enough to repay it, and few enough to stay in cache. */
  static final int TASK = 1 << 14;

  /** Work on the indices {@code from} to {@code to − 1}. */
  @FunctionalInterface
  interface Range {
    void run(int from, int to);
  }

  /** The term of a sum that the indices {@code from} to {@code to − 1} give. */
  @FunctionalInterface
  interface Term {
    double of(int from, int to);
  }

  private final int size;
  private final Workers workers;

  Vectors(int size, Workers workers) {
    this.size = size;
    this.workers = workers;
  }

  double[] allocate() {
    return Memory.doubles(size, "multigrid's work arrays");
  }

  /** Several at once: the first touch of fresh memory costs as much as a sweep. */
  double[][] allocate(int count) {
    double[][] several = new double[count][];
    workers.forEach(count, (task, worker) -> several[task] = allocate());
    return several;
  }

  /** Works on all indices. */
  void forEach(Range range) {
    workers.forEach(tasks(), (task, worker) -> range.run(task * TASK, end(task)));
  }

  /** Works on all indices, and adds up the terms. */
  double sum(Term term) {
    return tasks() == 1
        ? term.of(0, size)
        : workers.sum(tasks(), task -> term.of(task * TASK, end(task)));
  }

  private int tasks() {
    return (int) ((size + TASK - 1L) / TASK);
  }

  private int end(int task) {
    return task * TASK + Math.min(TASK, size - task * TASK);
  }

  void clear(double[] x) {
    forEach((from, to) -> Arrays.fill(x, from, to, 0));
  }

  void copy(double[] x, double[] into) {
    forEach((from, to) -> System.arraycopy(x, from, into, from, to - from));
  }

  /** {@code x = factor · x + constant}. */
  void rescale(double[] x, double factor, double constant) {
    forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            x[i] = factor * x[i] + constant;
          }
        });
  }

  double dot(double[] x, double[] y) {
    return sum((from, to) -> dot(x, from, y, from, to));
  }

  double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** The norm of a vector, and its norm about its mean. */
  record Spread(double size, double variation) {}

  Spread spread(double[] x) {
    double mean =
        sum(
            (from, to) -> {
              double sum = 0;
              for (int i = from; i < to; i++) {
                sum += x[i];
              }
              return sum / size;
            });
    double squares =
        sum(
            (from, to) -> {
              double sum = 0;
              for (int i = from; i < to; i++) {
                sum += (x[i] - mean) * (x[i] - mean);
              }
              return sum;
            });
    return new Spread(Math.sqrt(squares + mean * mean * size), Math.sqrt(squares));
  }

  /** Part of y times x from some start on, in four sums so that no addition waits for the last. */
  static double dot(double[] x, int start, double[] y, int from, int to) {
    int shift = start - from;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += x[i + shift] * y[i];
      s1 += x[i + shift + 1] * y[i + 1];
      s2 += x[i + shift + 2] * y[i + 2];
      s3 += x[i + shift + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      s0 += x[i + shift] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** {@code y += factor · x}. */
  static void add(double factor, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += factor * x[i];
    }
  }
}
