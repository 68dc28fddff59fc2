package org.poissonkit.adi;

import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.api.internal.Recurrence;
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
    Kernels preferred = repays && Kernels.VECTOR.isAvailable() ? Kernels.VECTOR : Kernels.PORTABLE;
    return method.kernels().orElse(preferred) == Kernels.VECTOR
        ? VectorLineKernel.create()
        : new Portable();
  }

  Kernels kind();

  /** The number of lines in a full tile. */
  int width();

  /** Runs a tile of any width. */
  void run(Recurrence recurrence, double[] tile, int width);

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
      recurrence.run(tile, width, 0);
    }
  }
}
