package org.poissonkit.discretization.internal.immersed;

import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.numerics.internal.Dense;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Workers;

/**
 * The values beyond each crossing along its grid line, from the polynomial that is fitted there.
 * Immutable.
 */
final class Ghosts {
  private static final int CROSSINGS_PER_BLOCK = 64;

  /**
   * The weights of some consecutive crossings, end to end. Every product with the matrix reads them
   * all, which is several times faster from long arrays than from thousands of short ones.
   *
   * @param starts where each crossing's points begin, followed by where the last one's end
   * @param weights of those points in the first ghost, the second, and so on
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Block(int[] starts, int[] points, double[][] weights) {
    /** Takes the weights by crossing and ghost. The ghosts of a crossing share their points. */
    static Block of(Weights[][] ghosts) {
      int[] starts = new int[ghosts.length + 1];
      for (int c = 0; c < ghosts.length; c++) {
        starts[c + 1] = starts[c] + ghosts[c][0].points().length;
      }
      int total = starts[ghosts.length];
      Block block = new Block(starts, new int[total], Dense.zeros(ghosts[0].length, total));
      for (int c = 0; c < ghosts.length; c++) {
        int length = starts[c + 1] - starts[c];
        System.arraycopy(ghosts[c][0].points(), 0, block.points, starts[c], length);
        for (int n = 0; n < ghosts[c].length; n++) {
          System.arraycopy(ghosts[c][n].ofPoints(), 0, block.weights[n], starts[c], length);
        }
      }
      return block;
    }

    /** Writes the ghosts of u into the same array, from some place onwards. */
    void apply(double[] u, int place) {
      for (int c = 0; c < starts.length - 1; c++) {
        for (double[] ofGhost : weights) {
          u[place++] = Dense.gatheredDot(ofGhost, points, u, starts[c], starts[c + 1]);
        }
      }
    }
  }

  private final List<Crossing> crossings;
  private final Grid grid;
  private final int reach;
  private final Block[] blocks;

  /** For each ghost, the weight of its crossing's boundary data. */
  private final double[] ofData;

  private final int[] degrees;
  private final boolean[] wide;

  Ghosts(ImmersedDomain region, Coefficients coefficients, int order, Workers workers) {
    crossings = region.crossings();
    grid = region.grid().grid();
    reach = order / 2;
    ofData = new double[reach * crossings.size()];
    degrees = new int[crossings.size()];
    wide = new boolean[crossings.size()];
    blocks = new Block[(crossings.size() + CROSSINGS_PER_BLOCK - 1) / CROSSINGS_PER_BLOCK];
    workers.forEach(
        blocks.length,
        (block, worker) -> {
          int first = block * CROSSINGS_PER_BLOCK;
          blocks[block] =
              Block.of(
                  IntStream.range(first, Math.min(crossings.size(), first + CROSSINGS_PER_BLOCK))
                      .mapToObj(number -> fit(region, coefficients, number))
                      .toArray(Weights[][]::new));
        });
  }

  /** The ghosts of one crossing. Notes the rest of what its fit gives, too. */
  private Weights[] fit(ImmersedDomain region, Coefficients coefficients, int number) {
    Crossing crossing = crossings.get(number);
    WallPolynomial polynomial = new WallPolynomial(region, coefficients, crossing, 2 * reach);
    degrees[number] = polynomial.fit().degree();
    wide[number] = polynomial.fit().isWide();
    Weights[] ghosts = new Weights[reach];
    for (int n = 0; n < reach; n++) {
      double[] offsets = Vectors.along(crossing.side().axis(), crossing.side().normal() * (n + 1));
      ghosts[n] = polynomial.at(offsets, 1, new double[3]);
      ofData[reach * number + n] = ghosts[n].ofData();
    }
    return ghosts;
  }

  /** Room for u at the grid's points, followed by the ghosts. */
  double[] newExtended() {
    return Memory.doubles(grid.pointCount() + ofData.length, "u and its ghosts on " + grid);
  }

  /** Passes the points that a ghost depends on, with their weights. */
  void forEachPoint(int ghost, SparseRows.Entries action) {
    Block block = blocks[ghost / reach / CROSSINGS_PER_BLOCK];
    int c = ghost / reach % CROSSINGS_PER_BLOCK;
    for (int n = block.starts[c]; n < block.starts[c + 1]; n++) {
      action.add(block.points[n], block.weights[ghost % reach][n]);
    }
  }

  /** The degree of the polynomial at a crossing. */
  int degree(int crossing) {
    return degrees[crossing];
  }

  /** Whether that polynomial needed points from far away. */
  boolean isWide(int crossing) {
    return wide[crossing];
  }

  /**
   * Writes at the end of an extended array the ghosts of its u, as if the boundary data were zero.
   */
  void fromSolution(double[] extended, Workers workers) {
    int start = extended.length - ofData.length;
    workers.forEach(
        blocks.length,
        (block, worker) ->
            blocks[block].apply(extended, start + block * CROSSINGS_PER_BLOCK * reach));
  }

  /**
   * Writes there the ghosts of some boundary data, as if u were zero. The data is called by one
   * thread.
   */
  void fromData(BoundaryData boundary, double[] extended) {
    int start = extended.length - ofData.length;
    for (int number = 0; number < crossings.size(); number++) {
      double g = crossings.get(number).data().in(boundary);
      for (int ghost = reach * number; ghost < reach * (number + 1); ghost++) {
        extended[start + ghost] = ofData[ghost] * g;
      }
    }
  }
}
