package org.poissonkit.numerics.internal.transform;

/** The generated code of a butterfly, for a range of columns in rows that are arrays. */
interface TileKernel {
  /** Runs the butterfly whose rows are listed from r onwards, and whose factors from f. */
  void run(double[][] tile, int first, int end, int[] rows, int r, double[] factors, int f);
}
