package org.poissonkit.embedded;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.List;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Workers;

/**
 * Restriction and interpolation along one axis, as three-point stencils on runs of coarse unknowns.
 *
 * <p>Each coarse unknown writes its own fine point and the dropped one above. It writes the one
 * below only if no coarse unknown lies beyond that, so no two tasks write the same value.
 */
final class Transfer {
  /**
   * One of the three fine unknowns of a coarse one.
   *
   * @param average its weight in the coarse residual
   * @param weight the coarse value's weight in it; 0 if it is absent
   * @param farWeight the weight in it of the coarse value on its other side
   */
  record Tap(int unknown, double average, double weight, double farWeight) {}

  /** Consecutive coarse unknowns, from an array position on, whose taps have the same weights. */
  record Piece(int point, int length, Tap kept, Tap low, Tap high) {}

  private static final int INDICES = 6;
  private static final int WEIGHTS = 6;

  private final int step;
  private final Workers workers;

  /** For each task and piece: the coarse unknown, the length, three taps, and the next coarse. */
  private final int[][] indices;

  /** For each task and piece: three averages, then the weights below, above, and of the next. */
  private final double[][] weights;

  Transfer(Lattice coarse, int axis, List<List<Piece>> pieces, Workers workers) {
    this.step = axis == 0 ? 2 : 1;
    this.workers = workers;
    indices = new int[pieces.size()][];
    weights = new double[pieces.size()][];
    workers.forEach(pieces.size(), (task, worker) -> pack(coarse, axis, task, pieces.get(task)));
  }

  private void pack(Lattice coarse, int axis, int task, List<Piece> pieces) {
    IntBuffer at = IntBuffer.allocate(INDICES * pieces.size());
    DoubleBuffer by = DoubleBuffer.allocate(WEIGHTS * pieces.size());
    for (Piece piece : pieces) {
      Tap low = piece.low();
      Tap high = piece.high();
      int next =
          high.farWeight() == 0 ? piece.point() : coarse.neighbour(piece.point(), axis, true);
      at.put(coarse.unknownAt(piece.point())).put(piece.length());
      at.put(piece.kept().unknown())
          .put(low.unknown())
          .put(high.unknown())
          .put(coarse.unknownAt(next));
      by.put(piece.kept().average()).put(low.average()).put(high.average());
      by.put(low.farWeight() == 0 ? low.weight() : 0).put(high.weight()).put(high.farWeight());
    }
    indices[task] = at.array();
    weights[task] = by.array();
  }

  /** {@code coarse = R fine}. */
  void restrict(double[] fine, double[] coarse) {
    workers.forEach(
        indices.length, (task, worker) -> restrict(indices[task], weights[task], fine, coarse));
  }

  private void restrict(int[] at, double[] by, double[] fine, double[] coarse) {
    for (int p = 0; p < at.length; p += INDICES) {
      int row = at[p];
      int length = at[p + 1];
      int kept = at[p + 2];
      int low = at[p + 3];
      int high = at[p + 4];
      double ofKept = by[p];
      double ofLow = by[p + 1];
      double ofHigh = by[p + 2];
      for (int i = 0, f = 0; i < length; i++, f += step) {
        coarse[row + i] = ofKept * fine[kept + f] + ofLow * fine[low + f] + ofHigh * fine[high + f];
      }
    }
  }

  /** {@code fine += P coarse}. */
  void interpolate(double[] coarse, double[] fine) {
    workers.forEach(
        indices.length, (task, worker) -> interpolate(indices[task], weights[task], coarse, fine));
  }

  private void interpolate(int[] at, double[] by, double[] coarse, double[] fine) {
    for (int p = 0; p < at.length; p += INDICES) {
      int row = at[p];
      int length = at[p + 1];
      int kept = at[p + 2];
      int low = at[p + 3];
      int high = at[p + 4];
      int next = at[p + 5];
      double toLow = by[p + 3];
      double toHigh = by[p + 4];
      double fromNext = by[p + 5];
      for (int i = 0, f = 0; i < length; i++, f += step) {
        fine[kept + f] += coarse[row + i];
        fine[high + f] += toHigh * coarse[row + i] + fromNext * coarse[next + i];
      }
      for (int i = 0; toLow != 0 && i < length; i++) {
        fine[low + step * i] += toLow * coarse[row + i];
      }
    }
  }
}
