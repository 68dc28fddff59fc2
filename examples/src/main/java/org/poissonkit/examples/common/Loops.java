package org.poissonkit.examples.common;

import java.util.List;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.Workers;

/** Loops over fields, on all cores. The results do not depend on the number of cores. */
public final class Loops {
  /** A task has about this many points, so that a small grid wakes no second thread. */
  private static final int POINTS_PER_TASK = 16_384;

  /** The threads of these loops, for other work on fields to share. */
  public static final Workers WORKERS = new Workers(Runtime.getRuntime().availableProcessors());

  private Loops() {}

  /** Work on one line along x. */
  @FunctionalInterface
  public interface Row {
    /** Handles the points (i, j, k) for all i; the first is at {@code start} in a field's array. */
    void run(int j, int k, int start);
  }

  /** Work on consecutive items. */
  @FunctionalInterface
  public interface Range {
    /** Handles the items from {@code from} up to, but without, {@code to}. */
    void run(int from, int to);
  }

  /** Visits every row of a grid. */
  public static void rows(Grid grid, Row work) {
    int length = grid.size(0);
    split(
        grid.size(1) * grid.size(2),
        Math.max(1, POINTS_PER_TASK / length),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            work.run(row % grid.size(1), row / grid.size(1), row * length);
          }
        });
  }

  /** Visits the items 0 to {@code count − 1}. */
  public static void ranges(int count, Range work) {
    split(count, POINTS_PER_TASK, work);
  }

  private static void split(int count, int size, Range work) {
    WORKERS.forEach(
        (count + size - 1) / size,
        (task, worker) -> work.run(task * size, Math.min(count, (task + 1) * size)));
  }

  /** {@code y ← keep y + factor x}. */
  public static void combine(double keep, Field y, double factor, Field x) {
    double[] sum = y.values();
    double[] term = x.values();
    ranges(
        sum.length,
        (from, to) -> {
          for (int p = from; p < to; p++) {
            sum[p] = keep * sum[p] + factor * term[p];
          }
        });
  }

  /** The largest magnitude in a field; NaN if it holds one. */
  public static double largest(Field field) {
    double largest = 0;
    for (double value : field.values()) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** A new vector field of zeros, with a component for each axis. */
  public static List<Field> vector(Grid grid) {
    return grid.axes().stream().map(axis -> Field.zeros(grid)).toList();
  }
}
