package org.poissonkit.numerics.internal.banded;

/**
 * The shape of a band matrix.
 *
 * @param size the number of rows
 * @param reach the furthest that an entry lies from the diagonal
 * @param periodic whether columns wrap around
 */
public record BandShape(int size, int reach, boolean periodic) {
  /** Whether a row has a column at an offset from the diagonal. */
  public boolean has(int row, int offset) {
    return periodic || (row + offset >= 0 && row + offset < size);
  }

  /** The column at an offset from the diagonal. */
  public int column(int row, int offset) {
    return Math.floorMod(row + offset, size);
  }

  /** The sum of a row's entries, and exactly zero if it is zero to round-off. */
  public double rowSum(BandEntries band, int row) {
    double sum = 0;
    double magnitude = 0;
    for (int offset = -reach; offset <= reach; offset++) {
      double entry = has(row, offset) ? band.at(row, offset) : 0;
      sum += entry;
      magnitude += Math.abs(entry);
    }
    return Math.abs(sum) <= 2 * Math.ulp(1.0) * magnitude ? 0 : sum;
  }
}
