package org.poissonkit.numerics.internal.transform;

/** The generated code of a butterfly, for one line whose point i is {@code x[at + i]}. */
interface ScalarKernel {
  /** Runs the butterfly whose rows are listed from r onwards, and whose factors from f. */
  void run(double[] x, int at, int[] rows, int r, double[] factors, int f);
}
