package org.poissonkit.spectral.internal;

/** A {@link RowTable} ready to run. Row r of a tile starts at {@code at + r · stride}. */
@FunctionalInterface
interface RowMap {
  void apply(double[] in, int inAt, int inStride, double[] out, int outAt, int outStride);
}
