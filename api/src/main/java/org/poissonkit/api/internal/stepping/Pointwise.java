package org.poissonkit.api.internal.stepping;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BinaryOperator;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.Workers;

/** Loops over all the points of a grid, on a plan's threads. */
final class Pointwise {
  /** Less work than this does not repay handing it to another thread. */
  private static final int POINTS_PER_TASK = 1 << 15;

  /** Work on the points {@code from} to {@code to − 1}. */
  interface Action {
    void run(int from, int to);
  }

  /** Finds something out about the points {@code from} to {@code to − 1}. */
  interface Survey<T> {
    T of(int from, int to);
  }

  private final int points;
  private final int tasks;
  private final Workers workers;

  Pointwise(Grid grid, Workers workers) {
    points = Math.toIntExact(grid.pointCount());
    tasks = (points - 1) / POINTS_PER_TASK + 1;
    this.workers = workers;
  }

  void forEach(Action action) {
    workers.forEach(tasks, (task, worker) -> action.run(first(task), first(task + 1)));
  }

  /** Surveys the points in parts, and merges the findings in order. */
  <T> T reduce(Survey<T> survey, BinaryOperator<T> merge) {
    AtomicReferenceArray<T> parts = new AtomicReferenceArray<>(tasks);
    workers.forEach(
        tasks, (task, worker) -> parts.set(task, survey.of(first(task), first(task + 1))));
    T whole = parts.get(0);
    for (int task = 1; task < tasks; task++) {
      whole = merge.apply(whole, parts.get(task));
    }
    return whole;
  }

  private int first(int task) {
    return (int) Math.min(points, (long) task * POINTS_PER_TASK);
  }

  /** The largest difference between two fields. The NaN outside a domain is passed over. */
  double distance(Field x, Field y) {
    double[] a = x.values();
    double[] b = y.values();
    return reduce(
        (from, to) -> {
          double largest = 0;
          for (int i = from; i < to; i++) {
            largest = Math.abs(a[i] - b[i]) > largest ? Math.abs(a[i] - b[i]) : largest;
          }
          return largest;
        },
        Math::max);
  }

  void copy(Field x, Field into) {
    forEach((from, to) -> System.arraycopy(x.values(), from, into.values(), from, to - from));
  }

  /** {@code into = x + factor · y}, where {@code into} may be x or y. */
  void add(Field x, double factor, Field y, Field into) {
    double[] a = x.values();
    double[] b = y.values();
    double[] sum = into.values();
    forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            sum[i] = a[i] + factor * b[i];
          }
        });
  }

  /** {@code into = x + weight · (y − x)}, where {@code into} may be x or y. */
  void interpolate(Field x, Field y, double weight, Field into) {
    double[] a = x.values();
    double[] b = y.values();
    double[] blend = into.values();
    forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            blend[i] = a[i] + weight * (b[i] - a[i]);
          }
        });
  }
}
