package org.poissonkit.discretization.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Taps} on the Vector API. Load this class only where that module is present. */
final class VectorTaps {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** The shortest run: four vectors, so that each tap is fetched once for four sums. */
  static final int BLOCK = 4 * LANES;

  private VectorTaps() {}

  /** Does a whole run of at least one block, the last block overlapping, and returns its length. */
  static int apply(Taps taps, double[] source, int from, double[] into, int to, int count) {
    for (int i = 0; i < count; i += BLOCK) {
      int start = Math.min(i, count - BLOCK);
      block(taps.offsets, taps.weights, source, from + start, into, to + start);
    }
    return count;
  }

  private static void block(
      int[] offsets, double[] weights, double[] source, int from, double[] into, int to) {
    DoubleVector a = DoubleVector.zero(SPECIES);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    for (int t = 0; t < offsets.length; t++) {
      int at = from + offsets[t];
      DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[t]);
      a = a.add(weight.mul(DoubleVector.fromArray(SPECIES, source, at)));
      b = b.add(weight.mul(DoubleVector.fromArray(SPECIES, source, at + LANES)));
      c = c.add(weight.mul(DoubleVector.fromArray(SPECIES, source, at + 2 * LANES)));
      // The same sum. If Java 17 compiles the Vector API before it has met a subtraction, it
      // later puts the vectors of every long kernel on the heap, and transforms run 4 times slower.
      DoubleVector negated = DoubleVector.broadcast(SPECIES, -weights[t]);
      d = d.sub(negated.mul(DoubleVector.fromArray(SPECIES, source, at + 3 * LANES)));
    }
    a.intoArray(into, to);
    b.intoArray(into, to + LANES);
    c.intoArray(into, to + 2 * LANES);
    d.intoArray(into, to + 3 * LANES);
  }
}
