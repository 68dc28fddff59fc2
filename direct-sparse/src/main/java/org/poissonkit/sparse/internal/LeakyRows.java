package org.poissonkit.sparse.internal;

import org.poissonkit.spi.SparseRows;

/**
 * Some rows with a leak: a further term in u at one unknown, which fixes the level of u however
 * loosely the rows themselves hold it.
 *
 * @param leak the unknown that leaks
 * @param strength the size of the further term
 */
record LeakyRows(SparseRows rows, int leak, double strength) implements SparseRows {
  /** Puts the leak in the widest cell, and makes it outweigh every coupling of that unknown. */
  static LeakyRows of(SparseRows rows, int unknowns) {
    double[] largest = new double[rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      rows.row(
          row, (column, value) -> largest[column] = Math.max(largest[column], Math.abs(value)));
    }
    int leak = 0;
    for (int unknown = 1; unknown < unknowns; unknown++) {
      leak = largest[unknown] < largest[leak] / 2 ? unknown : leak;
    }
    return new LeakyRows(rows, leak, largest[leak] == 0 ? 1 : 2 * largest[leak]);
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public int point(int column) {
    return rows.point(column);
  }

  @Override
  public void row(int row, Entries entries) {
    rows.row(row, entries);
    if (row == leak) {
      entries.add(leak, -strength);
    }
  }

  /** The sums of these rows, from those of the rows with no leak. */
  double[] sums(double[] tight) {
    double[] sums = tight.clone();
    sums[leak] -= strength;
    return sums;
  }
}
