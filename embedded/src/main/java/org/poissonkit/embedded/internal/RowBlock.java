package org.poissonkit.embedded.internal;

import java.util.Arrays;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Star;

/**
 * The rows that one task works on, packed for the inner loops. A run of equal rows is a few
 * numbers, so away from the boundary no matrix is read.
 *
 * <p>Most runs are a single cut row, for which a loop costs more to start than to run. So each
 * operation has a plain form for one row, and a loop that holds a long run's numbers in registers.
 */
final class RowBlock {
  /** In {@link #indices}: the first row, the length, the first row's colour, six neighbours. */
  private static final int ROW = 0;

  private static final int LENGTH = 1;
  private static final int COLOUR = 2;

  /**
   * In {@link #weights}: the row's sum, ω over the diagonal, 1 − ω, and six neighbours' entries.
   */
  private static final int SUM = 0;

  private static final int GAIN = 1;
  private static final int KEPT = 2;
  private static final int ARMS = 3;
  private static final int STRIDE = 9;

  private final boolean hasThirdAxis;
  private final int[] indices;
  private final double[] weights;
  private int end;
  private double largestDiagonal;

  RowBlock(int runs, int dimension) {
    hasThirdAxis = dimension == 3;
    indices = new int[STRIDE * runs];
    weights = new double[STRIDE * runs];
  }

  void add(Lattice lattice, int run, int colour, double omega) {
    Star star = lattice.run(run).star();
    indices[end + ROW] = lattice.firstUnknown(run);
    indices[end + LENGTH] = lattice.run(run).length();
    indices[end + COLOUR] = colour;
    for (int arm = 0; arm < 6; arm++) {
      int axis = arm / 2;
      boolean upper = arm % 2 == 1;
      // An arm with no link points at its own row, with a zero coefficient.
      indices[end + ARMS + arm] = lattice.firstUnknown(run);
      if (axis < star.axes().size() && star.arms(axis).isLinked(upper)) {
        indices[end + ARMS + arm] =
            lattice.unknownAt(lattice.neighbour(lattice.firstPoint(run), axis, upper));
        weights[end + ARMS + arm] = star.offDiagonal(axis, upper);
      }
    }
    double diagonal = star.diagonal();
    largestDiagonal = Math.max(largestDiagonal, -diagonal);
    weights[end + SUM] = star.sum();
    // The single point that a singular system shrinks to has no equation, and keeps the value 0.
    weights[end + GAIN] = diagonal == 0 ? 0 : omega / diagonal;
    weights[end + KEPT] = 1 - omega;
    end += STRIDE;
  }

  double largestDiagonal() {
    return largestDiagonal;
  }

  /** {@code u = 0}. */
  void clear(double[] u) {
    if (end > 0) {
      Arrays.fill(u, indices[ROW], indices[end - STRIDE + ROW] + indices[end - STRIDE + LENGTH], 0);
    }
  }

  /**
   * {@code into = sign · A u + share · b}. The rows act on differences between neighbours, which
   * are nearly exact. A rounded diagonal would act as a false sink of {@code ε/h²}, and that can
   * outweigh all that fixes the level of u.
   */
  void combine(double sign, double[] u, double share, double[] b, double[] into) {
    for (int p = 0; p < end; p += STRIDE) {
      int row = indices[p + ROW];
      if (indices[p + LENGTH] == 1) {
        into[row] = share * b[row] + sign * (weights[p + SUM] * u[row] + neighbours(p, u, u[row]));
      } else {
        combineRun(p, sign, u, share, b, into);
      }
    }
  }

  /** {@code u += ω (b − A u)/diagonal} at the points of one colour. */
  void relax(int colour, double[] b, double[] u) {
    for (int p = 0; p < end; p += STRIDE) {
      int row = indices[p + ROW];
      int first = indices[p + COLOUR] ^ colour;
      if (indices[p + LENGTH] > 1) {
        if (first < 2) {
          relaxRun(p, first, b, u);
        }
      } else if (first == 0) {
        u[row] = weights[p + KEPT] * u[row] + weights[p + GAIN] * (b[row] - neighbours(p, u, 0));
      }
    }
  }

  /** The neighbours' terms, with their values counted from some level. */
  private double neighbours(int p, double[] u, double level) {
    int[] at = indices;
    double[] by = weights;
    int a = p + ARMS;
    return (by[a] * (u[at[a]] - level) + by[a + 1] * (u[at[a + 1]] - level))
        + (by[a + 2] * (u[at[a + 2]] - level) + by[a + 3] * (u[at[a + 3]] - level))
        + (by[a + 4] * (u[at[a + 4]] - level) + by[a + 5] * (u[at[a + 5]] - level));
  }

  private void combineRun(int p, double sign, double[] u, double share, double[] b, double[] into) {
    int row = indices[p + ROW];
    int stop = row + indices[p + LENGTH];
    int a = p + ARMS;
    int south = indices[a + 2] - row;
    int north = indices[a + 3] - row;
    int down = indices[a + 4] - row;
    int up = indices[a + 5] - row;
    double toSelf = sign * weights[p + SUM];
    double toWest = sign * weights[a];
    double toEast = sign * weights[a + 1];
    double toSouth = sign * weights[a + 2];
    double toNorth = sign * weights[a + 3];
    double toDown = sign * weights[a + 4];
    double toUp = sign * weights[a + 5];
    double here = u[row];
    double westStep = here - u[row - 1];
    for (int i = row; i < stop; i++) {
      double east = u[i + 1];
      double eastStep = east - here;
      double sum =
          (toEast * eastStep - toWest * westStep)
              + (toSouth * (u[i + south] - here) + toNorth * (u[i + north] - here));
      if (hasThirdAxis) {
        sum += toDown * (u[i + down] - here) + toUp * (u[i + up] - here);
      }
      into[i] = (share * b[i] + toSelf * here) + sum;
      here = east;
      westStep = eastStep;
    }
  }

  private void relaxRun(int p, int first, double[] b, double[] u) {
    int row = indices[p + ROW];
    int stop = row + indices[p + LENGTH];
    int a = p + ARMS;
    int south = indices[a + 2] - row;
    int north = indices[a + 3] - row;
    int down = indices[a + 4] - row;
    int up = indices[a + 5] - row;
    double kept = weights[p + KEPT];
    double gain = weights[p + GAIN];
    double toWest = weights[a];
    double toEast = weights[a + 1];
    double toSouth = weights[a + 2];
    double toNorth = weights[a + 3];
    double toDown = weights[a + 4];
    double toUp = weights[a + 5];
    double west = u[row + first - 1];
    for (int i = row + first; i < stop; i += 2) {
      double east = u[i + 1];
      double sum =
          (toWest * west + toEast * east) + (toSouth * u[i + south] + toNorth * u[i + north]);
      west = east;
      u[i] =
          kept * u[i]
              + gain
                  * (b[i] - (hasThirdAxis ? sum + (toDown * u[i + down] + toUp * u[i + up]) : sum));
    }
  }
}
