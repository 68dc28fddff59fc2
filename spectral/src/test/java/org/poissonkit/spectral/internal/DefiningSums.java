package org.poissonkit.spectral.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Layout;
import org.poissonkit.spi.Harmonics;

/** The transforms as the sums that define them: the naive twin of all the kernels. */
final class DefiningSums {
  private DefiningSums() {}

  /**
   * The largest error of both directions on random lines, over the size of a typical sum. The lines
   * go from contiguous to adjacent and back, so that both layouts are read and written.
   *
   * @param every the distance between the outputs that are checked
   */
  static double worstMiss(Harmonics kind, Kernels kernels, int lines, int every) {
    int n = kind.size();
    LineTransform transform = LineTransform.of(kind, kernels);
    Scratch scratch = Scratch.of(transform.scratchSize());
    Arrays.fill(scratch.values(), Double.NaN);
    SplittableRandom random = new SplittableRandom(n);
    Batch points = new Batch(random.doubles((n + 3L) * lines + 2, -1, 1).toArray(), 2, 1, n + 3);
    Batch modes = new Batch(new double[n * (lines + 1) + 1], 1, lines + 1, 1);
    Batch again = new Batch(new double[n * lines], 0, 1, n);
    transform.forward(points, modes, lines, scratch);
    transform.backward(modes, again, lines, scratch);
    double worst = 0;
    double[] analysis = new double[n];
    double[] synthesis = new double[n];
    for (int out = 0; out < n; out += every) {
      for (int in = 0; in < n; in++) {
        analysis[in] = pointWeight(kind, in) * shape(kind, transform.mode(out), in);
        synthesis[in] = modeWeight(kind, transform.mode(in)) * shape(kind, transform.mode(in), out);
      }
      for (int line = 0; line < lines; line++) {
        double mode = modes.values()[modes.at(out, line)];
        double point = again.values()[again.at(out, line)];
        double original = points.values()[points.at(out, line)];
        worst = Math.max(worst, Math.abs(mode - sum(analysis, points, line)) / Math.sqrt(n));
        worst = Math.max(worst, Math.abs(point - sum(synthesis, modes, line)) / n);
        worst = Math.max(worst, Math.abs(point / transform.gain() - original));
      }
    }
    return worst;
  }

  private static double sum(double[] factors, Batch batch, int line) {
    double sum = 0;
    double lost = 0;
    for (int i = 0; i < factors.length; i++) {
      double term = factors[i] * batch.values()[batch.at(i, line)] - lost;
      lost = sum + term - sum - term;
      sum += term;
    }
    return sum;
  }

  /** The angle is reduced in whole numbers, so that this stays exact on a long line. */
  private static double shape(Harmonics kind, int mode, int point) {
    long period = 8L * kind.cells();
    long turns = (long) quarterWaves(kind, mode) * halfCells(kind, point) % period;
    double angle = 2 * Math.PI * (turns > period / 2 ? turns - period : turns) / period;
    boolean sine = kind.isPeriodic() ? 2 * mode > kind.cells() : kind.low() == Harmonics.End.ODD;
    return sine ? Math.sin(angle) : Math.cos(angle);
  }

  private static int quarterWaves(Harmonics kind, int mode) {
    return (int) Math.round(kind.angle(mode) * 2 * kind.cells() / Math.PI);
  }

  private static int halfCells(Harmonics kind, int point) {
    return 2 * point
        + (kind.layout() == Layout.CELLS ? 1 : kind.low() == Harmonics.End.ODD ? 2 : 0);
  }

  private static double pointWeight(Harmonics kind, int point) {
    return !kind.isPeriodic() && halfCells(kind, point) % (2 * kind.cells()) == 0 ? 0.5 : 1;
  }

  private static double modeWeight(Harmonics kind, int mode) {
    return quarterWaves(kind, mode) % (2 * kind.cells()) == 0 ? 0.5 : 1;
  }
}
