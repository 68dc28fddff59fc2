package org.poissonkit.numerics.internal.transform;

import java.util.stream.IntStream;
import org.poissonkit.numerics.internal.Alignment;
import org.poissonkit.numerics.internal.HandOver;

/** Whether the Vector API butterflies are compiled yet. Load this only where that module is. */
final class VectorKernels {
  private static final int LINES = 32;

  private static final HandOver[] WARM_UPS =
      IntStream.range(0, Factorisation.KERNELS)
          .mapToObj(kernel -> new HandOver(new Exercise(kernel)))
          .toArray(HandOver[]::new);

  /** One butterfly on zeros. */
  private static final class Exercise implements Runnable {
    private final int number;
    private final int[] rows;
    private final double[] factors;
    private final double[][] tile;

    Exercise(int number) {
      this.number = number;
      Butterfly butterfly = Factorisation.butterfly(number);
      rows = IntStream.range(0, butterfly.rows).toArray();
      factors = new double[butterfly.factors];
      tile = new double[butterfly.rows][LINES];
    }

    @Override
    public void run() {
      VectorButterflies.of(number).run(tile, 0, LINES, rows, 0, factors, 0);
    }
  }

  private VectorKernels() {}

  /**
   * Whether all of the given kernels have been compiled. It starts the warm-up of those that have
   * not.
   */
  static boolean areReady(int[] kernels) {
    boolean ready = Alignment.WARM_UP.isReady();
    for (int kernel : kernels) {
      ready &= WARM_UPS[kernel].isReady();
    }
    return ready;
  }
}
