package org.poissonkit.numerics.internal.transform;

import java.util.Arrays;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Scratch;

/** Runs a factorisation on one line at a time. */
final class ScalarTransform implements BatchTransform {
  private final Factorisation matrix;

  ScalarTransform(Factorisation matrix) {
    this.matrix = matrix;
  }

  @Override
  public int width() {
    return 1;
  }

  @Override
  public long scratchSize() {
    return matrix.height();
  }

  @Override
  public void apply(Batch from, Batch to, int lines, Scratch scratch) {
    double[] x = scratch.values();
    int at = scratch.start();
    for (int line = 0; line < lines; line++) {
      Batch.copy(from.values(), from.at(0, line), from.along(), x, at, 1, matrix.size());
      Arrays.fill(x, at + matrix.size(), at + matrix.height(), 0);
      int[] steps = matrix.steps();
      for (int s = 0; s < steps.length; s += Factorisation.STEP) {
        ScalarButterflies.of(steps[s])
            .run(x, at, matrix.rows(), steps[s + 1], matrix.factors(), steps[s + 2]);
      }
      Batch.copy(x, at, 1, to.values(), to.at(0, line), to.along(), matrix.size());
    }
  }
}
