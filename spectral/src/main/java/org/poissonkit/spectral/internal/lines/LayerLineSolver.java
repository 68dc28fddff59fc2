package org.poissonkit.spectral.internal.lines;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.Tile;
import org.poissonkit.spectral.internal.modes.WeightedMean;
import org.poissonkit.spi.internal.Layered;
import org.poissonkit.spi.internal.WeightedLine;

/**
 * {@code (T + v μ + w ν) u = b} along the axis of some {@link Layered} equations, where μ and ν are
 * the eigenvalues of a line's two modes, and their weights v and w vary along it. The matrix must
 * be definite. The elimination is that of {@link
 * org.poissonkit.numerics.internal.banded.TridiagonalSweep}, which is free of cancellation, on a
 * tile of lines.
 */
public final class LayerLineSolver implements LineSolver {
  private static final int LINES = 64;

  private final WeightedLine line;
  private final int n;

  /** The number of points that are swept. A periodic line leaves out its last point. */
  private final int open;

  private final double[] laneWeights;
  private final double[] slabWeights;
  private final double[] laneEigenvalues;
  private final double[] slabEigenvalues;
  private final double scale;
  private final boolean singular;
  private final double[] means;

  /**
   * A solver for batches whose neighbouring lines are consecutive modes of the lane axis.
   *
   * @param lanes the eigenvalues along that axis, and {@code slabs} those along the third
   * @param gain the factor by which the forward and backward transforms together multiply a field
   */
  public LayerLineSolver(
      Layered system, int laneAxis, double[] lanes, double[] slabs, double gain, boolean singular) {
    line = system.along();
    n = line.size();
    open = line.isPeriodic() ? n - 1 : n;
    laneWeights = system.weights()[laneAxis];
    slabWeights = system.weights()[3 - system.axis() - laneAxis];
    laneEigenvalues = lanes;
    slabEigenvalues = slabs;
    scale = 1 / gain;
    this.singular = singular;
    means = line.weights();
  }

  @Override
  public long scratchSize(int lines) {
    return 0;
  }

  @Override
  public double solve(Batch lines, int firstLane, int count, int slab, Scratch scratch) {
    double mean = 0;
    int width = Math.min(LINES, count);
    Tile tile = scratch.tile((line.isPeriodic() ? 3 : 2) * n + 3, width, null);
    for (int done = 0; done < count; done += width) {
      int some = Math.min(width, count - done);
      tile.load(lines.from(done), n, some);
      boolean holdsConstant = singular && slab == 0 && firstLane + done == 0;
      mean += holdsConstant ? removeMean(tile) : 0;
      sweep(tile, slab * laneEigenvalues.length + firstLane + done, some, holdsConstant);
      if (holdsConstant) {
        removeMean(tile);
      }
      tile.store(lines.from(done), n, some);
    }
    return mean;
  }

  private double removeMean(Tile tile) {
    double[] first = new double[n];
    Arrays.setAll(first, i -> tile.rows()[i][tile.start()]);
    double mean = WeightedMean.remove(means, first, 0);
    IntStream.range(0, n).forEach(i -> tile.rows()[i][tile.start()] = first[i]);
    return mean;
  }

  /**
   * Solves the lines of a tile. Its first n rows hold b, and the next n the ratios r of the
   * elimination. One row each of μ, ν and zeros follows. A periodic line has n more, for R of
   * {@link #closeCycle}.
   */
  private void sweep(Tile tile, int firstLine, int count, boolean holdsConstant) {
    double[][] rows = tile.rows();
    int from = tile.start();
    int to = from + count;
    double[] mu = rows[2 * n];
    double[] nu = rows[2 * n + 1];
    double[] zeros = rows[2 * n + 2];
    for (int m = 0; m < count; m++) {
      mu[from + m] = laneEigenvalues[(firstLine + m) % laneEigenvalues.length];
      nu[from + m] = slabEigenvalues[(firstLine + m) / laneEigenvalues.length];
    }
    Arrays.fill(zeros, 0);
    for (int i = 0; i < n; i++) {
      drain(line.loss()[i], laneWeights[i], mu, slabWeights[i], nu, rows[n + i], from, to);
    }
    if (holdsConstant) {
      // A loss term at the largest volume makes the line regular. It changes nothing, as b has
      // zero mean.
      int widest =
          IntStream.range(0, n).reduce((i, j) -> means[j] > means[i] ? j : i).orElseThrow();
      rows[n + widest][from] = n == 1 ? 1 : line.lower()[widest] + line.upper()[widest];
    }
    for (int i = 0; i < open; i++) {
      double lower = line.lower()[i];
      double upper = line.upper()[i];
      if (open < n) {
        System.arraycopy(rows[n + i], from, rows[2 * n + 3 + i], from, count);
      }
      // A periodic line is first solved with u = 0 at its last point, where r is therefore one.
      double cut = i == 0 ? lower : 0;
      addRatio(i == 0 ? 0 : lower, i == 0 ? zeros : rows[n + i - 1], cut, rows[n + i], from, to);
      eliminate(lower, i == 0 ? zeros : rows[i - 1], scale, upper, rows[n + i], rows[i], from, to);
      if (open < n) {
        eliminate(
            lower,
            i == 0 ? zeros : rows[2 * n + 2 + i],
            -1,
            upper,
            rows[n + i],
            rows[2 * n + 3 + i],
            from,
            to);
      }
      toRatio(upper, rows[n + i], from, to);
    }
    for (int i = open - 2; i >= 0; i--) {
      substitute(rows[n + i], rows[i + 1], rows[i], from, to);
      if (open < n) {
        substitute(rows[n + i], rows[2 * n + 4 + i], rows[2 * n + 3 + i], from, to);
      }
    }
    if (open < n) {
      closeCycle(rows, from, to);
    }
  }

  /**
   * Finds u at the last point of a periodic line, and adds its effect on the others: {@code u = Y +
   * (1 − R) u(last)}. Here Y solves the line without that point for b, and R for the loss terms.
   */
  private void closeCycle(double[][] rows, int from, int to) {
    double lower = line.lower()[open];
    double upper = line.upper()[open];
    int response = 2 * n + 3;
    for (int m = from; m < to; m++) {
      double excess =
          lower * rows[response + open - 1][m] + upper * rows[response][m] + rows[n + open][m];
      rows[open][m] =
          (lower * rows[open - 1][m] + upper * rows[0][m] - scale * rows[open][m]) / excess;
    }
    for (int i = 0; i < open; i++) {
      substitute(rows[response + i], rows[open], rows[i], from, to);
    }
  }

  // Each of these loops is small enough for the compiler to vectorise.

  private static void drain(
      double loss, double v, double[] mu, double w, double[] nu, double[] into, int from, int to) {
    for (int m = from; m < to; m++) {
      into[m] = loss - v * mu[m] - w * nu[m];
    }
  }

  private static void addRatio(
      double lower, double[] before, double cut, double[] excess, int from, int to) {
    for (int m = from; m < to; m++) {
      excess[m] += lower * before[m] + cut;
    }
  }

  private static void eliminate(
      double lower,
      double[] before,
      double scale,
      double upper,
      double[] excess,
      double[] y,
      int from,
      int to) {
    for (int m = from; m < to; m++) {
      y[m] = (lower * before[m] - scale * y[m]) / (upper + excess[m]);
    }
  }

  private static void toRatio(double upper, double[] excess, int from, int to) {
    for (int m = from; m < to; m++) {
      excess[m] /= upper + excess[m];
    }
  }

  private static void substitute(double[] ratios, double[] next, double[] y, int from, int to) {
    for (int m = from; m < to; m++) {
      y[m] += (1 - ratios[m]) * next[m];
    }
  }
}
