package org.poissonkit.numerics.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The one vector species of all Vector API kernels. A JVM that has used vectors of two widths
 * allocates both on the heap, which is slow. Load this class only where the Vector API's module is
 * present.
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
   * Runs both an addition and a subtraction, which are objects of two classes in the Vector API. If
   * Java 17 compiles that API having seen only one of them, it deoptimises when it meets the other,
   * counts that trap at every inlined use, and from then on allocates the vectors of long kernels
   * on the heap. This puts both in its profile from the start.
   */
  private static void showBothKindsOfOperator() {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector sum = one;
    for (int round = 0; round < 1000; round++) {
      sum = sum.add(one).sub(one);
    }
  }
}
