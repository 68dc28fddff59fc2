package org.poissonkit.api;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.poissonkit.api.internal.Footprint;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.spi.Backend;

/**
 * Refuses an irregular domain that cannot fit in the heap, from a sample of its points. To count
 * them all takes seconds on such a grid.
 */
final class DomainRoom {
  private static final int SAMPLES = 1 << 16;

  /** By Hoeffding's bound, the sample's share exceeds the true one by this once in 10¹² domains. */
  private static final double MARGIN = 0.015;

  private DomainRoom() {}

  /**
   * Throws if none of some backends could hold the unknowns. In doubt, it lets the problem pass.
   */
  static void require(Problem problem, List<Backend> backends, List<Backend> installed) {
    // Our other backends take only boxes, but of a plug-in's nothing is known.
    if (problem.domain().isEmpty() || !backends.stream().allMatch(DomainRoom::isOurs)) {
      return;
    }
    OptionalDouble bytes =
        backends.stream()
            .filter(Footprint.class::isInstance)
            .mapToDouble(backend -> ((Footprint) backend).bytesPerUnknown())
            .min();
    Grid grid = problem.grid();
    if (bytes.isEmpty() || Memory.fits(bytes.getAsDouble() * grid.pointCount())) {
      return;
    }
    double unknowns = leastUnknowns(grid, problem.domain().get().levelSet());
    if (!Memory.fits(bytes.getAsDouble() * unknowns)) {
      String advice =
          installed.stream()
              .filter(
                  other ->
                      other instanceof Footprint lean
                          && Memory.fits(lean.bytesPerUnknown() * unknowns))
              .map(other -> "; the backend " + other.name() + " needs less")
              .collect(Collectors.joining());
      throw new UnsupportedProblemException(
          "cannot hold the work arrays for this domain on "
              + grid
              + ": at the least, "
              + Memory.shortfall(bytes.getAsDouble() * unknowns)
              + advice);
    }
  }

  private static boolean isOurs(Backend backend) {
    return backend.getClass().getName().startsWith("org.poissonkit.");
  }

  /** A lower bound, from the points that are at neither end of an axis. */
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
