package org.poissonkit.discretization.internal.stencil;

import java.util.Map;
import org.poissonkit.spi.SparseRows;

/** {@code Σ weights[t] · source[here + offsets[t]]}: one stencil, flattened onto an array. */
public final class FlatStencil {
  private static final int GROUP = 4;
  private static final int SHORTEST_RUN = 24;

  /**
   * The most points that are summed at once. With its header, an array of this length fills a whole
   * number of cache lines.
   */
  private static final int LONGEST_RUN = 518;

  private static final double[] ZEROS = new double[LONGEST_RUN];
  private static final ThreadLocal<double[][]> ROWS =
      ThreadLocal.withInitial(() -> new double[GROUP + 1][LONGEST_RUN]);

  private final int[] offsets;

  /** Padded with zeros to a whole number of groups. */
  private final double[] weights;

  /** The terms add up in the order of the map, from which the zeros are removed. */
  public FlatStencil(Map<Integer, Double> weightsByOffset) {
    weightsByOffset.values().removeIf(weight -> weight == 0);
    offsets = new int[weightsByOffset.size()];
    weights = new double[offsets.length + GROUP - 1];
    int t = 0;
    for (Map.Entry<Integer, Double> term : weightsByOffset.entrySet()) {
      offsets[t] = term.getKey();
      weights[t++] = term.getValue();
    }
  }

  /** Gives the weights as the entries of a matrix row. */
  public void addTo(int row, SparseRows.Entries entries) {
    for (int t = 0; t < offsets.length; t++) {
      entries.add(row + offsets[t], weights[t]);
    }
  }

  /** Writes the sums at consecutive points. */
  public void apply(double[] source, int from, double[] into, int to, int count) {
    if (offsets.length == 1 && weights[0] == 1) {
      System.arraycopy(source, from + offsets[0], into, to, count);
    } else if (count == 1) {
      into[to] = sumAt(source, from);
    } else if (count < SHORTEST_RUN || offsets.length == 1) {
      for (int i = 0; i < count; i++) {
        into[to + i] = sumAt(source, from + i);
      }
    } else {
      for (int done = 0; done < count; done += LONGEST_RUN) {
        applyToRun(source, from + done, into, to + done, Math.min(LONGEST_RUN, count - done));
      }
    }
  }

  private double sumAt(double[] source, int here) {
    double sum = 0;
    for (int t = 0; t < offsets.length; t++) {
      sum += weights[t] * source[here + offsets[t]];
    }
    return sum;
  }

  /**
   * The JIT compiler vectorises a loop only if it has the same index in all of its arrays, so each
   * term's values are first copied to an array of their own. The terms add up in the same order.
   */
  private void applyToRun(double[] source, int from, double[] into, int to, int count) {
    double[][] rows = ROWS.get();
    double[] sums = rows[GROUP];
    System.arraycopy(ZEROS, 0, sums, 0, count);
    for (int first = 0; first < offsets.length; first += GROUP) {
      for (int t = 0; t < GROUP; t++) {
        if (first + t < offsets.length) {
          System.arraycopy(source, from + offsets[first + t], rows[t], 0, count);
        } else {
          System.arraycopy(ZEROS, 0, rows[t], 0, count);
        }
      }
      addGroup(rows, first, count);
    }
    System.arraycopy(sums, 0, into, to, count);
  }

  private void addGroup(double[][] rows, int first, int count) {
    double[] a = rows[0];
    double[] b = rows[1];
    double[] c = rows[2];
    double[] d = rows[3];
    double[] sums = rows[GROUP];
    double p = weights[first];
    double q = weights[first + 1];
    double r = weights[first + 2];
    double s = weights[first + 3];
    for (int i = 0; i < count; i++) {
      sums[i] = sums[i] + p * a[i] + q * b[i] + r * c[i] + s * d[i];
    }
  }
}
