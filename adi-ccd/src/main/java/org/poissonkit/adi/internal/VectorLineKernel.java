package org.poissonkit.adi.internal;

import static org.poissonkit.numerics.internal.Lanes.LANES;
import static org.poissonkit.numerics.internal.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.poissonkit.api.Kernels;
import org.poissonkit.numerics.internal.banded.Recurrence;

/**
 * One vector lane is one grid line, so no shuffle is needed. Four vectors are processed together,
 * which hides the latency of each row's dependence on the one before. No other class of this module
 * uses the Vector API.
 */
final class VectorLineKernel extends LineKernel {
  private static final int WIDTH = 4 * LANES;

  private VectorLineKernel() {}

  /**
   * The return type is the parent class, so that the JVM does not load this class when it verifies
   * the caller.
   */
  static LineKernel create() {
    return new VectorLineKernel();
  }

  @Override
  Kernels kind() {
    return Kernels.VECTOR;
  }

  @Override
  int width() {
    return WIDTH;
  }

  @Override
  void run(Recurrence recurrence, double[] tile, int width) {
    if (width == WIDTH) {
      runFull(
          recurrence.targets(),
          recurrence.ends(),
          recurrence.sources(),
          recurrence.factors(),
          tile);
    } else {
      recurrence.run(tile, width);
    }
  }

  @Override
  void copyRows(
      double[] in,
      int inAt,
      int inStep,
      double[] out,
      int outAt,
      int outStep,
      int rows,
      boolean add) {
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < WIDTH; i += LANES) {
        int target = outAt + row * outStep + i;
        DoubleVector values = DoubleVector.fromArray(SPECIES, in, inAt + row * inStep + i);
        if (add) {
          values.add(DoubleVector.fromArray(SPECIES, out, target)).intoArray(out, target);
        } else {
          values.intoArray(out, target);
        }
      }
    }
  }

  private static void runFull(
      int[] targets, int[] ends, int[] sources, double[] factors, double[] tile) {
    int term = 0;
    for (int row = 0; row < targets.length; row++) {
      DoubleVector a = DoubleVector.zero(SPECIES);
      DoubleVector b = a;
      DoubleVector c = a;
      DoubleVector d = a;
      for (int end = ends[row]; term < end; term++) {
        int from = sources[term] * WIDTH;
        DoubleVector factor = DoubleVector.broadcast(SPECIES, factors[term]);
        a = a.add(factor.mul(DoubleVector.fromArray(SPECIES, tile, from)));
        b = b.add(factor.mul(DoubleVector.fromArray(SPECIES, tile, from + LANES)));
        c = c.add(factor.mul(DoubleVector.fromArray(SPECIES, tile, from + 2 * LANES)));
        d = d.add(factor.mul(DoubleVector.fromArray(SPECIES, tile, from + 3 * LANES)));
      }
      int to = targets[row] * WIDTH;
      a.intoArray(tile, to);
      b.intoArray(tile, to + LANES);
      c.intoArray(tile, to + 2 * LANES);
      d.intoArray(tile, to + 3 * LANES);
    }
  }
}
