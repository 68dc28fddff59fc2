package org.poissonkit.adi.internal;

import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.numerics.internal.Jvm;
import org.poissonkit.numerics.internal.banded.Recurrence;
import org.poissonkit.spi.Box;

/**
 * Runs a recurrence on a tile of lines, in plain Java. {@link VectorLineKernel} gives identical
 * results.
 */
class LineKernel {
  /**
   * A single solve of fewer unknowns than this ends before compiling the vector code has paid off.
   */
  private static final int ONE_OFF_UNKNOWNS = 200_000;

  /** The kernel that the settings ask for, or else the quicker one for a box. */
  static LineKernel choose(Method method, Box box) {
    boolean repays =
        box.grid().dimension() > 1 && (!method.isOneOff() || box.count() >= ONE_OFF_UNKNOWNS);
    return method
            .kernels()
            .map(Kernels.VECTOR::equals)
            .orElseGet(() -> repays && Kernels.VECTOR.isAvailable() && Jvm.COMPILES_VECTORS)
        ? VectorLineKernel.create()
        : new LineKernel();
  }

  Kernels kind() {
    return Kernels.PORTABLE;
  }

  /** The number of lines in a full tile. */
  int width() {
    return 16;
  }

  /** Runs a tile of any width. */
  void run(Recurrence recurrence, double[] tile, int width) {
    recurrence.run(tile, width);
  }

  /** Copies or adds a given number of rows of {@link #width} adjacent values. */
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
      int source = inAt + row * inStep;
      int target = outAt + row * outStep;
      if (add) {
        for (int i = 0; i < width(); i++) {
          out[target + i] += in[source + i];
        }
      } else {
        System.arraycopy(in, source, out, target, width());
      }
    }
  }
}
