package org.poissonkit.cases;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;

/**
 * {@code u − exact} at each point in turn, with the exact solution sampled a few rows at a time.
 */
final class PointwiseError {
  private static final int SLAB = 1 << 16;

  interface Visitor {
    void visit(int point, double difference);
  }

  private final Field u;
  private final Data exact;
  private final double time;
  private final boolean hasDomain;

  PointwiseError(Field u, Data exact, double time, boolean hasDomain) {
    this.u = u;
    this.exact = exact;
    this.time = time;
    this.hasDomain = hasDomain;
  }

  int points() {
    return u.values().length;
  }

  /**
   * For each point, the plain mean over its piece if the level of that is free, and otherwise 0.
   */
  IntToDoubleFunction means(FreeLevels levels) {
    if (levels.count() == 0) {
      return point -> 0;
    }
    // Summing about the first difference keeps a large offset from leaving round-off in the mean.
    double[] first = new double[levels.count()];
    double[] sum = new double[levels.count()];
    int[] count = new int[levels.count()];
    // A power of two rounds nothing, and this one keeps the sum from overflowing.
    double share = 0.5 / Integer.highestOneBit(points());
    forEach(
        (point, difference) -> {
          int piece = levels.pieceOf().applyAsInt(point);
          if (piece >= 0) {
            first[piece] = count[piece]++ == 0 ? difference : first[piece];
            sum[piece] += share * (difference - first[piece]);
          }
        });
    Arrays.setAll(first, piece -> first[piece] + sum[piece] / (share * count[piece]));
    return point ->
        levels.pieceOf().applyAsInt(point) < 0 ? 0 : first[levels.pieceOf().applyAsInt(point)];
  }

  /** NaN outside a domain. */
  Field toField(FreeLevels levels) {
    IntToDoubleFunction mean = means(levels);
    Field field = u.copy();
    forEach((point, difference) -> field.values()[point] = difference - mean.applyAsDouble(point));
    return field;
  }

  void forEach(Visitor visitor) {
    Grid grid = u.grid();
    if (exact.isArray()) {
      visit(exact.sample(grid, time).values(), 0, points(), visitor);
      return;
    }
    SpaceFunction function = exact.inTime().atTime(time);
    double[] xs = grid.coordinates(0);
    double[] ys = grid.coordinates(1);
    int rows = Math.min(ys.length, Math.max(1, SLAB / xs.length));
    double[] slab = new double[rows * xs.length];
    for (int k = 0; k < grid.size(2); k++) {
      for (int j = 0; j < ys.length; j += rows) {
        double[] some = Arrays.copyOfRange(ys, j, Math.min(ys.length, j + rows));
        function.sample(xs, some, new double[] {grid.coordinate(2, k)}, slab);
        visit(slab, grid.index(0, j, k), some.length * xs.length, visitor);
      }
    }
  }

  private void visit(double[] expected, int start, int count, Visitor visitor) {
    double[] values = u.values();
    for (int i = 0; i < count; i++) {
      if (hasDomain && Double.isNaN(values[start + i])) {
        continue;
      }
      if (!Double.isFinite(expected[i])) {
        throw Subjects.invalid(
            Subjects.EXACT, " is " + expected[i] + " at " + Checks.position(u.grid(), start + i));
      }
      visitor.visit(start + i, values[start + i] - expected[i]);
    }
  }
}
