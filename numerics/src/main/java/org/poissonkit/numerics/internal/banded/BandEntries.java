package org.poissonkit.numerics.internal.banded;

/** The entries of a band matrix. Must be a pure function. */
@FunctionalInterface
public interface BandEntries {
  /** The unit matrix, of any shape. */
  BandEntries IDENTITY = (row, offset) -> offset == 0 ? 1 : 0;

  /** The entry in column {@code row + offset}, which wraps around on a periodic line. */
  double at(int row, int offset);
}
