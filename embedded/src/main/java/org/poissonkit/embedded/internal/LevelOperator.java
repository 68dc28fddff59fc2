package org.poissonkit.embedded.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poissonkit.numerics.internal.krylov.LinearOperator;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Star;
import org.poissonkit.spi.Workers;

/**
 * The matrix of one level, with its smoother: red-black Gauss–Seidel.
 *
 * <p>Points of one colour do not depend on each other, so the result is the same on any number of
 * threads. Where a periodic axis with an odd number of points closes, two lines of one colour meet;
 * the last of them gets a pair of colours of its own.
 */
final class LevelOperator implements LinearOperator {

  /**
   * ω by dimension. Red-black smoothing gains from a little over-relaxation: I. Yavneh, <i>SIAM J.
   * Sci. Comput.</i> 17 (1996).
   */
  private static final double[] OVER_RELAXATION = {1, 1, 1.1, 1.2};

  private static final int SWEEPS = 2;

  private final int colours;
  private final Workers workers;
  private final RowBlock[] blocks;
  private final Wavefront wavefront;

  LevelOperator(Lattice lattice, List<LevelAxis> axes, Workers workers) {
    this.workers = workers;

    colours = axes.stream().skip(1).anyMatch(LevelAxis::hasOddPeriod) ? 4 : 2;
    List<Integer> firstLines = new ArrayList<>(List.of(0));
    List<Integer> firstBlocks = new ArrayList<>(List.of(0));
    // A layer is made of whole planes, or in two dimensions of whole lines.
    int slice = lattice.size(2) > 1 ? lattice.size(1) : 1;
    int blockStart = 0;
    int layerStart = 0;
    for (int line = 1; line <= lattice.lines(); line++) {
      int row = lattice.firstUnknown(lattice.firstRun(line));
      boolean endsLayer =
          line == lattice.lines() || (line % slice == 0 && row - layerStart >= VectorSpace.BLOCK);
      if (endsLayer || row - blockStart >= VectorSpace.BLOCK) {
        firstLines.add(line);
        blockStart = row;
      }
      if (endsLayer) {
        firstBlocks.add(firstLines.size() - 1);
        layerStart = row;
      }
    }
    wavefront = new Wavefront(firstBlocks.stream().mapToInt(Integer::intValue).toArray(), workers);
    blocks = new RowBlock[firstLines.size() - 1];
    workers.forEach(
        blocks.length,
        (task, worker) ->
            blocks[task] = pack(lattice, axes, firstLines.get(task), firstLines.get(task + 1)));
  }

  private static RowBlock pack(Lattice lattice, List<LevelAxis> axes, int fromLine, int toLine) {
    RowBlock block =
        new RowBlock(lattice.firstRun(toLine) - lattice.firstRun(fromLine), axes.size());
    int dimension = (int) axes.stream().filter(axis -> axis.size() > 1).count();
    for (int line = fromLine; line < toLine; line++) {
      int[] at = {0, line % lattice.size(1), line / lattice.size(1)};
      int seams = 0;
      for (int axis = 1; axis < axes.size(); axis++) {
        seams += axes.get(axis).hasOddPeriod() && at[axis] == lattice.size(axis) - 1 ? 1 : 0;
      }
      for (int run = lattice.firstRun(line); run < lattice.firstRun(line + 1); run++) {
        int colour = (lattice.run(run).from() + at[1] + at[2]) % 2 + 2 * (seams % 2);
        // A cut row is solved exactly: its diagonal may be huge, and so would be what ω leaves
        // over.
        block.add(
            lattice, run, colour, isCut(lattice.run(run).star()) ? 1 : OVER_RELAXATION[dimension]);
      }
    }
    return block;
  }

  private static boolean isCut(Star star) {
    for (int axis = 0; axis < star.axes().size(); axis++) {
      if (star.arms(axis).isCut(false) || star.arms(axis).isCut(true)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public double largestDiagonal() {
    return Arrays.stream(blocks).mapToDouble(RowBlock::largestDiagonal).max().orElse(0);
  }

  @Override
  public void apply(double[] u, double[] into) {
    workers.forEach(blocks.length, (task, worker) -> blocks[task].combine(1, u, 0, u, into));
  }

  @Override
  public void residual(double[] b, double[] u, double[] into) {
    workers.forEach(blocks.length, (task, worker) -> blocks[task].combine(-1, u, 1, b, into));
  }

  /** Sweeps from {@code u = 0} towards {@code A u = b}, and then {@code residual = b − A u}. */
  void smoothFromZero(double[] b, double[] u, double[] residual) {
    int relaxations = SWEEPS * colours;
    wavefront.run(
        relaxations + 2,
        (pass, block) -> {
          if (pass == 0) {
            blocks[block].clear(u);
          } else if (pass <= relaxations) {
            blocks[block].relax((pass - 1) % colours, b, u);
          } else {
            blocks[block].combine(-1, u, 1, b, residual);
          }
        });
  }

  /** Sweeps towards {@code A u = b}, and then {@code product = A u} if that is wanted. */
  void smooth(double[] b, double[] u, double @Nullable [] product) {
    int relaxations = SWEEPS * colours;
    wavefront.run(
        product == null ? relaxations : relaxations + 1,
        (pass, block) -> {
          if (pass < relaxations) {
            blocks[block].relax(pass % colours, b, u);
          } else if (product != null) {
            blocks[block].combine(1, u, 0, u, product);
          }
        });
  }
}
