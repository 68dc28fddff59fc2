package org.poissonkit.adi.internal;

import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.numerics.internal.Jvm;
import org.poissonkit.numerics.internal.banded.Recurrence;
import org.poissonkit.spi.Box;

/**
 * Runs a recurrence on a tile of lines. The two kinds round alike, so they agree to the last bit.
 */
interface LineKernel {
  /** A single solve of fewer unknowns ends before vector code has repaid its compilation. */
  int ONE_OFF_UNKNOWNS = 200_000;

  /** The kernel that the settings ask for, or else the quicker one for a box. */
  static LineKernel choose(Method method, Box box) {
    boolean repays =
        box.grid().dimension() > 1 && (!method.isOneOff() || box.count() >= ONE_OFF_UNKNOWNS);
    return method
            .kernels()
            .map(Kernels.VECTOR::equals)
            .orElseGet(() -> repays && Kernels.VECTOR.isAvailable() && Jvm.COMPILES_VECTORS)
        ? VectorLineKernel.create()
        : new Portable();
  }

  Kernels kind();

  /** The number of lines in a full tile. */
  int width();

  /** Runs a tile of any width. */
  void run(Recurrence recurrence, double[] tile, int width);

  /** Copies or adds rows of {@link #width} values, which lie a stride apart in each array. */
  void copyRows(
      double[] from,
      int start,
      int stride,
      double[] into,
      int intoStart,
      int intoStride,
      int rows,
      boolean add);

  /** Plain Java. */
  final class Portable implements LineKernel {
    @Override
    public Kernels kind() {
      return Kernels.PORTABLE;
    }

    @Override
    public int width() {
      return 16;
    }

    @Override
    public void run(Recurrence recurrence, double[] tile, int width) {
      recurrence.run(tile, width);
    }

    @Override
    public void copyRows(
        double[] from,
        int start,
        int stride,
        double[] into,
        int intoStart,
        int intoStride,
        int rows,
        boolean add) {
      for (int row = 0; row < rows; row++) {
        int source = start + row * stride;
        int target = intoStart + row * intoStride;
        if (add) {
          for (int i = 0; i < width(); i++) {
            into[target + i] += from[source + i];
          }
        } else {
          System.arraycopy(from, source, into, target, width());
        }
      }
    }
  }
}
