package org.poissonkit.spi;

/**
 * A square sparse matrix, row by row. Its first columns are the system's {@link Unknowns}. Any
 * further ones are auxiliary, such as the derivatives of a combined compact scheme; their rows have
 * a zero right-hand side, and they are zero where u is constant.
 */
public interface SparseRows {
  /** The number of rows, and of columns. */
  int size();

  /** The position in a field's array of the grid point at or beside which a column lives. */
  int point(int column);

  /** Passes each non-zero of a row, in any order. Entries that repeat a column add up. */
  void row(int row, Entries entries);

  /** Receives the non-zeros of a row. */
  @FunctionalInterface
  interface Entries {
    /** Takes one non-zero. */
    void add(int column, double value);
  }
}
