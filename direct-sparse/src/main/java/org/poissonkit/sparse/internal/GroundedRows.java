package org.poissonkit.sparse.internal;

import org.poissonkit.spi.SparseRows;

/**
 * Some rows with one unknown grounded: a further term on its diagonal fixes the level of u, however
 * loosely the rows themselves hold it.
 *
 * @param ground the unknown that is grounded
 * @param strength the size of the further term
 */
record GroundedRows(SparseRows rows, int ground, double strength) implements SparseRows {
  /** Grounds the widest cell, by a term that outweighs every coupling of that unknown. */
  static GroundedRows of(SparseRows rows, int unknowns) {
    double[] largest = new double[rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      rows.row(
          row, (column, value) -> largest[column] = Math.max(largest[column], Math.abs(value)));
    }
    int ground = 0;
    for (int unknown = 1; unknown < unknowns; unknown++) {
      ground = largest[unknown] < largest[ground] / 2 ? unknown : ground;
    }
    return new GroundedRows(rows, ground, largest[ground] == 0 ? 1 : 2 * largest[ground]);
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
    if (row == ground) {
      entries.add(ground, -strength);
    }
  }

  /** The sums of these rows, from those of the given rows. */
  double[] sums(double[] given) {
    double[] sums = given.clone();
    sums[ground] -= strength;
    return sums;
  }
}
