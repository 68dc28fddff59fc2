package org.poissonkit.numerics.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The one vector of all Vector API kernels: a JVM that has met two widths puts both on the heap.
 * Load this class only where that module is present.
 */
public final class Lanes {
  /** The machine's own width, unless the property {@code poissonkit.lanes} says 2, 4 or 8. */
  public static final VectorSpecies<Double> SPECIES = species();

  /** The values in a vector. */
  public static final int LANES = SPECIES.length();

  static {
    showBothKindsOfOperator();
  }

  private Lanes() {}

  private static VectorSpecies<Double> species() {
    int wanted = Integer.getInteger("poissonkit.lanes", DoubleVector.SPECIES_PREFERRED.length());
    int lanes = Integer.highestOneBit(Math.max(2, Math.min(8, wanted)));
    return VectorSpecies.of(double.class, VectorShape.forBitSize(Double.SIZE * lanes));
  }

  /**
   * Addition and subtraction are objects of two classes. If Java 17 compiles the Vector API having
   * met only one, it deoptimises at the other, counts that trap at every inlined use, and from then
   * on puts the vectors of long kernels on the heap. So both are in its profile from the start.
   */
  private static void showBothKindsOfOperator() {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector sum = one;
    for (int round = 0; round < 1000; round++) {
      sum = sum.add(one).sub(one);
    }
  }
}
