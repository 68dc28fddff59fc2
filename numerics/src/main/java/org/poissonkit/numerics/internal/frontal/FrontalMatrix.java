package org.poissonkit.numerics.internal.frontal;

import java.util.Arrays;

/**
 * A dense matrix whose last unknowns are eliminated, from the last backwards, by Cholesky or by LU
 * with threshold pivoting. That leaves their factors, and in the leading rows and columns the Schur
 * complement (Duff and Reid, 1983).
 *
 * <p>Column j is stored as far as the diagonal, and so is row j; in a symmetric matrix they are one
 * array. Then an unknown has the same index in every array, as the JIT compiler needs to vectorise
 * a loop, and factors and complement can part without a copy.
 */
public final class FrontalMatrix {
  /**
   * A pivot of LU is at least this share of the largest entry in its column. A hundredth delays
   * fewer pivots, but can lose six digits on a well-conditioned matrix.
   */
  private static final double THRESHOLD = 0.1;

  /** So many unknowns are eliminated one by one. More are split in two. */
  private static final int NARROW = 8;

  private static final int COLUMNS_IN_A_TASK = 128;
  private static final double[] RELEASED = {};

  private final boolean symmetric;
  private final int[] rowLabels;
  private final int[] columnLabels;

  /** Entry (i, j) is {@code columns[j][i]} if i ≤ j, and otherwise {@code rows[i][j]}. */
  private final double[][] columns;

  private final double[][] rows;

  /** The number of unknowns that are not eliminated. */
  private int remaining;

  /**
   * A matrix of zeros. It keeps the labels, and swaps them as it pivots.
   *
   * @param rowLabels where each row is in a right-hand side
   * @param columnLabels where each column is in a solution
   */
  public FrontalMatrix(int[] rowLabels, int[] columnLabels, boolean symmetric, Threads threads) {
    this.symmetric = symmetric;
    this.rowLabels = rowLabels;
    this.columnLabels = columnLabels;
    remaining = rowLabels.length;
    columns = new double[remaining][];
    rows = symmetric ? columns : new double[remaining][];
    threads.forEach(
        tasks(remaining),
        (task, thread) -> {
          for (int j = task * COLUMNS_IN_A_TASK; j < end(task, remaining); j++) {
            columns[j] = new double[j + 1];
            rows[j] = symmetric ? columns[j] : new double[j + 1];
          }
        });
  }

  private static int tasks(int size) {
    return (size + COLUMNS_IN_A_TASK - 1) / COLUMNS_IN_A_TASK;
  }

  private static int end(int task, int size) {
    return Math.min(size, (task + 1) * COLUMNS_IN_A_TASK);
  }

  /** The number of rows, and of columns. */
  public int size() {
    return columns.length;
  }

  /** The size of the Schur complement. */
  public int remaining() {
    return remaining;
  }

  /** The label of the row that is now at an index. */
  public int rowLabel(int i) {
    return rowLabels[i];
  }

  /** The label of the column that is now at an index. */
  public int columnLabel(int j) {
    return columnLabels[j];
  }

  /** Adds to an entry. In a symmetric matrix that is also the entry across the diagonal. */
  public void add(int i, int j, double value) {
    set(i, j, get(i, j) + value);
  }

  private double get(int i, int j) {
    return i <= j ? columns[j][i] : rows[i][j];
  }

  private void set(int i, int j, double value) {
    if (i <= j) {
      columns[j][i] = value;
    } else {
      rows[i][j] = value;
    }
  }

  /**
   * Adds the Schur complement of another matrix, which keeps only its factors.
   *
   * @param indices where each of its remaining unknowns is in this matrix, in ascending order
   */
  public void extendAdd(FrontalMatrix child, int[] indices, Threads threads) {
    threads.forEach(
        tasks(indices.length),
        (task, thread) -> {
          for (int j = task * COLUMNS_IN_A_TASK; j < end(task, indices.length); j++) {
            scatter(child.columns[j], indices, columns[indices[j]]);
            if (!symmetric) {
              scatter(child.rows[j], indices, rows[indices[j]]);
            }
          }
        });
    Arrays.fill(child.columns, 0, indices.length, RELEASED);
    Arrays.fill(child.rows, 0, indices.length, RELEASED);
  }

  private static void scatter(double[] values, int[] indices, double[] into) {
    for (int i = 0; i < values.length; i++) {
      into[indices[i]] += values[i];
    }
  }

  /**
   * Eliminates the unknowns from {@code first} onwards, but for any that have no safe pivot among
   * those rows. Such a one remains, at the end of the Schur complement. Cholesky stops at the first
   * pivot that is not positive.
   */
  public void eliminate(int first, SchurUpdate update) {
    eliminate(first, size(), update);
    subtract(size(), 0, first, update);
  }

  /**
   * Tries the unknowns from {@code from} up to {@code to}, and again any beyond them that remain.
   * Only the rows and columns of all these are updated. Halving the range leaves nearly all of the
   * arithmetic to large updates.
   */
  private void eliminate(int from, int to, SchurUpdate update) {
    if (to - from <= NARROW) {
      for (int j = remaining - 1; j >= from; j--) {
        if (symmetric ? j == remaining - 1 && columns[j][j] > 0 : findPivot(j, from)) {
          eliminateLast(from);
        }
      }
      return;
    }
    int middle = from + (to - from + NARROW) / (2 * NARROW) * NARROW;
    int before = remaining;
    eliminate(middle, to, update);
    subtract(before, from, middle, update);
    eliminate(from, middle, update);
  }

  /** Applies the pivots taken since so many remained to some rows and columns. */
  private void subtract(int before, int from, int to, SchurUpdate update) {
    update.subtract(new SchurUpdate.Product(columns, rows, remaining, before), columns, from, to);
    if (!symmetric) {
      update.subtract(new SchurUpdate.Product(rows, columns, remaining, before), rows, from, to);
    }
  }

  /**
   * Swaps a safe pivot of column j into the last remaining place, if the rows from {@code from}
   * onwards have one. The diagonal is preferred.
   */
  private boolean findPivot(int j, int from) {
    int best = from;
    for (int i = from; i < remaining; i++) {
      best = Math.abs(get(i, j)) > Math.abs(get(best, j)) ? i : best;
    }
    double least = THRESHOLD * Math.max(Math.abs(get(best, j)), largest(columns[j], from));
    int i = Math.abs(get(j, j)) >= least ? j : best;
    boolean safe = Math.abs(get(i, j)) >= least && get(i, j) != 0;
    if (safe) {
      swapRows(i, remaining - 1);
      swapColumns(j, remaining - 1);
    }
    return safe;
  }

  private static double largest(double[] values, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      if (Math.abs(values[i]) > largest) {
        largest = Math.abs(values[i]);
      }
    }
    return largest;
  }

  private void swapRows(int a, int b) {
    for (int j = 0; a != b && j < size(); j++) {
      double kept = get(a, j);
      set(a, j, get(b, j));
      set(b, j, kept);
    }
    swap(rowLabels, a, b);
  }

  private void swapColumns(int a, int b) {
    for (int i = 0; a != b && i < size(); i++) {
      double kept = get(i, a);
      set(i, a, get(i, b));
      set(i, b, kept);
    }
    swap(columnLabels, a, b);
  }

  private static void swap(int[] labels, int a, int b) {
    int kept = labels[a];
    labels[a] = labels[b];
    labels[b] = kept;
  }

  /** Makes the last remaining column one of L, and its row one of U, each with its diagonal. */
  private void eliminateLast(int from) {
    int k = --remaining;
    double[] column = columns[k];
    double[] row = rows[k];
    double pivot = symmetric ? Math.sqrt(column[k]) : column[k];
    for (int i = 0; i < k; i++) {
      column[i] /= pivot;
    }
    column[k] = 1;
    row[k] = pivot;
    for (int j = from; j < k; j++) {
      subtractMultiple(row[j], column, columns[j], j + 1);
      if (!symmetric) {
        subtractMultiple(column[j], row, rows[j], j);
      }
    }
  }

  private static void subtractMultiple(double factor, double[] x, double[] from, int count) {
    for (int i = 0; i < count; i++) {
      from[i] -= factor * x[i];
    }
  }

  /**
   * This matrix's part of the forward substitution {@code b ← L⁻¹ b}.
   *
   * @param work at least as long as this matrix
   */
  public void substituteForward(double[] b, double[] work) {
    for (int i = 0; i < size(); i++) {
      work[i] = b[rowLabels[i]];
    }
    for (int k = size() - 1; k >= remaining; k--) {
      work[k] /= columns[k][k];
      subtractMultiple(work[k], columns[k], work, k);
    }
    for (int i = 0; i < size(); i++) {
      b[rowLabels[i]] = work[i];
    }
  }

  /** Its part of the back substitution {@code x = U⁻¹ y}, once x holds the remaining unknowns. */
  public void substituteBack(double[] y, double[] x, double[] work) {
    for (int j = 0; j < remaining; j++) {
      work[j] = x[columnLabels[j]];
    }
    for (int k = remaining; k < size(); k++) {
      work[k] = (y[rowLabels[k]] - dot(rows[k], work, k)) / rows[k][k];
      x[columnLabels[k]] = work[k];
    }
  }

  /** Four sums do not wait for each other. */
  private static double dot(double[] a, double[] b, int count) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int whole = count - count % 4;
    for (int i = 0; i < whole; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (int i = whole; i < count; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
