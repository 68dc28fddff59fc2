package org.poissonkit.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Star;
import org.poissonkit.spi.Workers;

/**
 * The matrix of one level, packed for its two kernels: the product, and red-black Gauss–Seidel. A
 * run of equal rows is a few numbers, so away from the boundary no matrix is read.
 *
 * <p>Points of one colour do not depend on each other, so the result is the same on any number of
 * threads. Where a periodic axis with an odd number of points closes, two lines of one colour meet;
 * the last of them gets a pair of colours of its own.
 */
final class Operator {
  /** For each run: its first row, its length, its colour, and where its six neighbours start. */
  private static final int INDICES = 9;

  /** For each run: the diagonal, ω over it, 1 − ω, and the six neighbours' coefficients. */
  private static final int WEIGHTS = 9;

  /**
   * ω by dimension. Red-black smoothing gains from a little over-relaxation: I. Yavneh, <i>SIAM J.
   * Sci. Comput.</i> 17 (1996).
   */
  private static final double[] OVER_RELAXATION = {1, 1.1, 1.2};

  private final int size;
  private final boolean solid;
  private final int colours;
  private final Workers workers;
  private final int[][] indices;
  private final double[][] weights;

  Operator(Lattice lattice, List<Ticks> ticks, Workers workers) {
    this.workers = workers;
    size = lattice.count();
    solid = ticks.size() == 3;
    colours = ticks.stream().skip(1).anyMatch(Ticks::isOddCircle) ? 4 : 2;
    List<Integer> firstLines = new ArrayList<>(List.of(0));
    for (int line = 1, start = 0; line <= lattice.lines(); line++) {
      int row = lattice.firstUnknown(lattice.firstRun(line));
      if (row - start >= Vectors.TASK || line == lattice.lines()) {
        firstLines.add(line);
        start = row;
      }
    }
    indices = new int[firstLines.size() - 1][];
    weights = new double[indices.length][];
    workers.forEach(
        indices.length,
        (task, worker) ->
            pack(lattice, ticks, task, firstLines.get(task), firstLines.get(task + 1)));
  }

  private void pack(Lattice lattice, List<Ticks> ticks, int task, int fromLine, int toLine) {
    int runs = lattice.firstRun(toLine) - lattice.firstRun(fromLine);
    indices[task] = new int[INDICES * runs];
    weights[task] = new double[WEIGHTS * runs];
    int p = 0;
    for (int line = fromLine; line < toLine; line++) {
      int[] at = {0, line % lattice.size(1), line / lattice.size(1)};
      int seams = 0;
      for (int axis = 1; axis < ticks.size(); axis++) {
        seams += ticks.get(axis).isOddCircle() && at[axis] == lattice.size(axis) - 1 ? 1 : 0;
      }
      for (int run = lattice.firstRun(line); run < lattice.firstRun(line + 1); run++) {
        indices[task][p + 2] = (lattice.run(run).from() + at[1] + at[2]) % 2 + 2 * (seams % 2);
        packRun(lattice, run, indices[task], weights[task], p);
        p += INDICES;
      }
    }
  }

  private static void packRun(Lattice lattice, int run, int[] at, double[] by, int p) {
    Star star = lattice.run(run).star();
    at[p] = lattice.firstUnknown(run);
    at[p + 1] = lattice.run(run).length();
    // An arm with no link points at its own row, with a zero coefficient.
    Arrays.fill(at, p + 3, p + INDICES, at[p]);
    int dimension = 0;
    boolean cut = false;
    for (int axis = 0; axis < star.axes().size(); axis++) {
      dimension += lattice.size(axis) > 1 ? 1 : 0;
      for (int side = 0; side < 2; side++) {
        boolean upper = side == 1;
        if (star.arms(axis).isLinked(upper)) {
          at[p + 3 + 2 * axis + side] =
              lattice.unknownAt(lattice.neighbour(lattice.firstPoint(run), axis, upper));
          by[p + 3 + 2 * axis + side] = star.offDiagonal(axis, upper);
        } else {
          cut |= star.arms(axis).conductance(upper) > 0;
        }
      }
    }
    // A cut row is solved exactly: its diagonal may be huge, and so would be what ω leaves over.
    double omega = cut || dimension == 0 ? 1 : OVER_RELAXATION[dimension - 1];
    by[p] = star.diagonal();
    // The single point that a singular system shrinks to has no equation, and keeps the value 0.
    by[p + 1] = by[p] == 0 ? 0 : omega / by[p];
    by[p + 2] = 1 - omega;
  }

  /** The number of rows. */
  int size() {
    return size;
  }

  /** The largest magnitude on the diagonal. */
  double largestDiagonal() {
    double largest = 0;
    for (double[] by : weights) {
      for (int p = 0; p < by.length; p += WEIGHTS) {
        largest = Math.max(largest, -by[p]);
      }
    }
    return largest;
  }

  /** {@code into = A u}. */
  void multiply(double[] u, double[] into) {
    combine(1, u, 0, u, into);
  }

  /** {@code into = b − A u}. */
  void residual(double[] b, double[] u, double[] into) {
    combine(-1, u, 1, b, into);
  }

  /** {@code into = sign · A u + share · b}. */
  private void combine(double sign, double[] u, double share, double[] b, double[] into) {
    workers.forEach(
        indices.length,
        (task, worker) -> {
          int[] at = indices[task];
          for (int p = 0; p < at.length; p += INDICES) {
            combineRun(at, weights[task], p, sign, u, share, b, into);
          }
        });
  }

  private void combineRun(
      int[] at,
      double[] by,
      int p,
      double sign,
      double[] u,
      double share,
      double[] b,
      double[] into) {
    int row = at[p];
    int length = at[p + 1];
    double diagonal = by[p];
    for (int i = 0; i < length; i++) {
      into[row + i] =
          share * b[row + i] + sign * (diagonal * u[row + i] + neighbours(at, by, p, u, i));
    }
  }

  /** One Gauss–Seidel sweep towards {@code A u = b}. */
  void relax(double[] b, double[] u) {
    for (int c = 0; c < colours; c++) {
      int colour = c;
      workers.forEach(
          indices.length, (task, worker) -> relax(indices[task], weights[task], colour, b, u));
    }
  }

  private void relax(int[] at, double[] by, int colour, double[] b, double[] u) {
    for (int p = 0; p < at.length; p += INDICES) {
      int first = at[p + 2] ^ colour;
      if (first < 2 && first < at[p + 1]) {
        relaxRun(at, by, p, first, b, u);
      }
    }
  }

  private void relaxRun(int[] at, double[] by, int p, int first, double[] b, double[] u) {
    int row = at[p];
    int length = at[p + 1];
    double gain = by[p + 1];
    double kept = by[p + 2];
    for (int i = first; i < length; i += 2) {
      u[row + i] = kept * u[row + i] + gain * (b[row + i] - neighbours(at, by, p, u, i));
    }
  }

  private double neighbours(int[] at, double[] by, int p, double[] u, int i) {
    double sum =
        (by[p + 3] * u[at[p + 3] + i] + by[p + 4] * u[at[p + 4] + i])
            + (by[p + 5] * u[at[p + 5] + i] + by[p + 6] * u[at[p + 6] + i]);
    return solid ? sum + (by[p + 7] * u[at[p + 7] + i] + by[p + 8] * u[at[p + 8] + i]) : sum;
  }
}
