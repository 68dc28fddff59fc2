package org.poissonkit.numerics.internal.krylov;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Threaded arithmetic on vectors of one length. Sums do not depend on the number of threads. */
public final class VectorSpace {
  /**
   * The values in one task: enough to be worth handing to a thread, and few enough to stay in
   * cache.
   */
  public static final int BLOCK = 1 << 14;

  /** The threads to work on. */
  @FunctionalInterface
  public interface TaskRunner {
    /** Runs tasks 0 to {@code count − 1}, in any order, and returns when all have ended. */
    void run(int count, IntConsumer task);
  }

  /** Work on the indices {@code from} to {@code to − 1}. */
  @FunctionalInterface
  public interface Range {
    void run(int from, int to);
  }

  /** The term of a sum that the indices {@code from} to {@code to − 1} give. */
  @FunctionalInterface
  interface Term {
    double of(int from, int to);
  }

  private final int size;
  private final TaskRunner runner;
  private final IntFunction<double[]> allocator;

  /** Vectors of some size. The allocator makes an array, or reports that the heap has no room. */
  public VectorSpace(int size, TaskRunner runner, IntFunction<double[]> allocator) {
    this.size = size;
    this.runner = runner;
    this.allocator = allocator;
  }

  /** New vectors, made in parallel: the first touch of fresh memory costs as much as a sweep. */
  public double[][] allocate(int count) {
    double[][] several = new double[count][];
    runner.run(count, task -> several[task] = allocator.apply(size));
    return several;
  }

  /** A new vector of a function's values. */
  public double[] tabulate(IntToDoubleFunction function) {
    double[] table = allocator.apply(size);
    Arrays.setAll(table, function);
    return table;
  }

  /** Works on all indices. */
  public void forEach(Range range) {
    runner.run(tasks(), task -> range.run(task * BLOCK, end(task)));
  }

  /** Works on all indices, and adds up the terms. */
  double sum(Term term) {
    if (tasks() == 1) {
      return term.of(0, size);
    }
    double[] terms = new double[tasks()];
    runner.run(terms.length, task -> terms[task] = term.of(task * BLOCK, end(task)));
    return Arrays.stream(terms).sum();
  }

  private int tasks() {
    return (int) ((size + BLOCK - 1L) / BLOCK);
  }

  private int end(int task) {
    return task * BLOCK + Math.min(BLOCK, size - task * BLOCK);
  }

  /** {@code x = 0}. */
  public void clear(double[] x) {
    forEach((from, to) -> Arrays.fill(x, from, to, 0));
  }

  void copy(double[] x, double[] into) {
    forEach((from, to) -> System.arraycopy(x, from, into, from, to - from));
  }

  /** {@code x = factor · x + constant}. */
  public void rescale(double[] x, double factor, double constant) {
    forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            x[i] = factor * x[i] + constant;
          }
        });
  }

  /** The dot product. */
  public double dot(double[] x, double[] y) {
    return sum((from, to) -> dot(x, from, y, from, to));
  }

  /** The Euclidean norm. It is not scaled, so the squares must not overflow. */
  public double norm(double[] x) {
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

  /**
   * The dot product of a range of y with the values of x from {@code start} on. It keeps four
   * independent sums, which the processor can overlap.
   */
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
