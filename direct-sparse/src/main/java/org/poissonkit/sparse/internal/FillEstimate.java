package org.poissonkit.sparse.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.SparseRows;

/**
 * The size of the factors under nested dissection, from the shape of the box and the reach of the
 * rows. It takes no time and no memory, so that a hopeless system is refused before it is
 * assembled. It counts on Cholesky unless there are auxiliary unknowns, and so errs on the small
 * side.
 *
 * @param entries the entries of the factors
 * @param operations the multiplications that finding them takes
 */
record FillEstimate(double entries, double operations) {
  private static final int SAMPLES = 16;

  static FillEstimate of(DiscreteSystem system) {
    Grid grid = system.problem().grid();
    // Auxiliary unknowns are derivatives, and a separator holds only those across it.
    double auxiliary = (double) system.rows().size() / system.unknowns().count() - 1;
    double perPoint = 1 + auxiliary / grid.dimension();
    double triangles = auxiliary >= 1 ? 2 : 1;
    double occupied =
        Math.pow((double) system.unknowns().count() / grid.pointCount(), 1.0 / grid.dimension());
    double[] extents = new double[3];
    Arrays.setAll(extents, axis -> Math.max(1, grid.size(axis) * occupied));
    // A separator is as thick as the rows reach. The first across a periodic axis has two parts.
    double[] reach = {1, 1, 1};
    double[] parts = {1, 1, 1};
    for (int axis = 0; axis < grid.dimension(); axis++) {
      reach[axis] = Math.max(1, reach(system, axis));
      parts[axis] = grid.axis(axis).isPeriodic() ? 2 : 1;
    }
    // Of the two faces along each axis, how many are separators, on average over the sub-boxes.
    double[] cutFaces = new double[3];
    double entries = 0;
    double operations = 0;
    for (double boxes = 1; extents[0] * extents[1] * extents[2] > 1; boxes *= 2) {
      int longest =
          IntStream.range(0, 3)
              .filter(axis -> extents[axis] > 1)
              .boxed()
              .max(Comparator.comparingDouble(axis -> extents[axis] / (parts[axis] * reach[axis])))
              .orElseThrow();
      double volume = perPoint * extents[0] * extents[1] * extents[2];
      // A separator is dense in itself, and with the separators that bound its box.
      double thickness = Math.min(extents[longest], parts[longest] * reach[longest]);
      double separator = thickness * volume / extents[longest];
      double border =
          IntStream.range(0, 3)
              .mapToDouble(axis -> cutFaces[axis] * reach[axis] * volume / extents[axis])
              .sum();
      entries += boxes * separator * (separator / 2 + border);
      operations += boxes * (Math.pow(separator + border, 3) - Math.pow(border, 3)) / 6;
      extents[longest] = (extents[longest] - thickness) / 2;
      cutFaces[longest] = parts[longest] + cutFaces[longest] / 2;
      parts[longest] = 1;
    }
    return new FillEstimate(triangles * entries, triangles * operations);
  }

  /** How many points the rows reach along an axis: the least of a few, as walls add to it. */
  private static int reach(DiscreteSystem system, int axis) {
    Optional<Separable> separable = system.structure(Separable.class);
    if (separable.isPresent()) {
      return separable.get().polynomial().degree(axis);
    }
    Grid grid = system.problem().grid();
    SparseRows rows = system.rows();
    int least = grid.size(axis);
    SplittableRandom random = new SplittableRandom(1);
    for (int sample = 0; sample < Math.min(SAMPLES, rows.size()) && least > 1; sample++) {
      int row = random.nextInt(rows.size());
      int own = grid.indexAlong(axis, rows.point(row));
      int[] furthest = {0};
      rows.row(
          row,
          (column, value) -> {
            // A column that does not exist is reported when the matrix is assembled.
            if (column >= 0 && column < rows.size()) {
              int distance = Math.abs(grid.indexAlong(axis, rows.point(column)) - own);
              furthest[0] = Math.max(furthest[0], distance);
            }
          });
      least = Math.min(least, furthest[0]);
    }
    return least;
  }
}
