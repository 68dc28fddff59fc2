package org.poissonkit.spi.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.spi.LineOperator;

/**
 * {@code (T u)[i] = lower[i] (u[i−1] − u[i]) + upper[i] (u[i+1] − u[i]) − loss[i] u[i]}: a
 * three-point operator that its volumes make symmetric. The indices wrap, and between walls {@code
 * lower[0]} and the last {@code upper} are zero. The arrays are shared, and nobody may change them.
 */
@SuppressWarnings("ArrayRecordComponent") // A table, never compared.
public record WeightedLine(double[] lower, double[] upper, double[] loss, double[] volumes)
    implements LineOperator {
  @Override
  public int size() {
    return volumes.length;
  }

  @Override
  public void apply(double[] u, double[] into) {
    int last = size() - 1;
    for (int i = 0; i <= last; i++) {
      into[i] =
          lower[i] * (u[i == 0 ? last : i - 1] - u[i])
              + upper[i] * (u[i == last ? 0 : i + 1] - u[i])
              - loss[i] * u[i];
    }
  }

  @Override
  public boolean isPeriodic() {
    return lower[0] != 0;
  }

  @Override
  public boolean isSingular() {
    return Arrays.stream(loss).allMatch(value -> value == 0);
  }

  @Override
  public double[] weights() {
    double total = Arrays.stream(volumes).sum();
    return Arrays.stream(volumes).map(volume -> volume / total).toArray();
  }

  /** Returns zeros, as the system's right-hand side adds the boundary data itself. */
  @Override
  public double[] wallResponse(boolean highWall) {
    return new double[size()];
  }

  /** {@code T − diag(more)} on a range of the points, with u zero at the others. */
  public WeightedLine less(IntToDoubleFunction more, int from, int to) {
    WeightedLine part =
        new WeightedLine(
            Arrays.copyOfRange(lower, from, to),
            Arrays.copyOfRange(upper, from, to),
            IntStream.range(from, to).mapToDouble(i -> loss[i] + more.applyAsDouble(i)).toArray(),
            Arrays.copyOfRange(volumes, from, to));
    if (from > 0) {
      part.loss[0] += part.lower[0];
      part.lower[0] = 0;
    }
    if (to < size()) {
      part.loss[to - from - 1] += part.upper[to - from - 1];
      part.upper[to - from - 1] = 0;
    }
    return part;
  }
}
