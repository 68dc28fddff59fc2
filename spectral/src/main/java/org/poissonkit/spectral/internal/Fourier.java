package org.poissonkit.spectral.internal;

/**
 * {@code X(k) = Σ x(j) exp(−2πi jk/n)} down the rows of a tile, in place. The input is in order,
 * and the output is in whatever order is cheapest, since the next step looks its rows up anyway.
 */
interface Fourier {
  /** n. */
  int length();

  /** The row that receives X(k). */
  default int slot(int k) {
    return k;
  }

  /** How many rows of scratch a run needs. */
  default int scratchRows() {
    return 0;
  }

  /** Transforms the contiguous rows from {@code at}, with scratch elsewhere in the same array. */
  void run(double[] work, int at, int scratchAt);
}
