package org.poissonkit.api.internal.stepping;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BinaryOperator;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.Workers;

/** Loops over all the points of a grid, on a plan's threads. */
final class Pointwise {
  /** Computes a partial result over the points {@code from} to {@code to − 1}. */
  interface Survey<T> {
    T of(int from, int to);
  }

  private final VectorSpace vectors;

  Pointwise(Grid grid, Workers workers) {
    vectors = Memory.vectors(Math.toIntExact(grid.pointCount()), workers, "a field on " + grid);
  }

  void forEach(VectorSpace.Range action) {
    vectors.forEach(action);
  }

  /** Computes partial results in parallel, and merges them in a fixed order. */
  <T> T reduce(Survey<T> survey, BinaryOperator<T> merge) {
    Map<Integer, T> parts = new ConcurrentSkipListMap<>();
    forEach((from, to) -> parts.put(from, survey.of(from, to)));
    return parts.values().stream().reduce(merge).orElseThrow();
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
