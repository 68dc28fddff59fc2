package org.poissonkit.api.internal.planning;

import java.util.List;
import java.util.SplittableRandom;
import org.poissonkit.api.Grid;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.internal.BuiltInBackend;

/**
 * Refuses an irregular domain that cannot fit in the heap, from a sample of its points. To count
 * them all takes seconds on such a grid.
 */
final class DomainMemory {
  private static final int SAMPLES = 1 << 16;

  /**
   * The margin on the sampled fraction of points inside. By Hoeffding's bound, that fraction
   * exceeds the true one by more than this in at most one of 10¹² domains.
   */
  private static final double MARGIN = 0.015;

  private DomainMemory() {}

  /**
   * Throws if none of some backends could hold the unknowns. In doubt, it lets the problem pass.
   */
  static void require(Problem problem, List<Backend> backends, List<Backend> installed) {
    double bytes = backends.stream().mapToDouble(DomainMemory::bytesPerUnknown).min().orElse(0);
    Grid grid = problem.grid();
    if (problem.domain().isEmpty()
        || Double.isInfinite(bytes)
        || Memory.fits(bytes * grid.pointCount())) {
      return;
    }
    double unknowns = leastUnknowns(grid, problem.domain().get().levelSet());
    if (!Memory.fits(bytes * unknowns)) {
      PoissonException refusal =
          Memory.cannotHold(
              "the work arrays for this domain on " + grid,
              "at the least, " + Memory.shortfall(bytes * unknowns));
      installed.stream()
          .filter(
              other ->
                  other instanceof BuiltInBackend && Memory.fits(bytesPerUnknown(other) * unknowns))
          .forEach(other -> refusal.advise("the backend " + other.name() + " needs less"));
      throw refusal;
    }
  }

  /**
   * The memory that a backend needs for each unknown. That of a plug-in is not known, and is taken
   * as zero.
   */
  private static double bytesPerUnknown(Backend backend) {
    return backend instanceof BuiltInBackend ours ? ours.bytesPerUnknown() : 0;
  }

  /**
   * A lower bound on the number of unknowns, from a random sample of the grid points that are not
   * at the end of an axis.
   */
  static double leastUnknowns(Grid grid, SpaceFunction levelSet) {
    double inner = 1;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      inner *= Math.max(0, grid.size(axis) - 2);
    }
    if (inner == 0) {
      return 0;
    }
    SplittableRandom random = new SplittableRandom(1);
    double[] point = new double[3];
    int inside = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      for (int axis = 0; axis < grid.dimension(); axis++) {
        point[axis] = grid.coordinate(axis, random.nextInt(1, grid.size(axis) - 1));
      }
      inside += levelSet.at(point[0], point[1], point[2]) < 0 ? 1 : 0;
    }
    return inner * Math.max(0, (double) inside / SAMPLES - MARGIN);
  }
}
