package org.poissonkit.sparse.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.DiscreteSystem;

/**
 * The size of a Cholesky factor under nested dissection, from the shape of the box alone. It takes
 * no time and no memory, so that a hopeless system is refused before it is assembled.
 *
 * @param entries the non-zeros of one triangular factor
 * @param operations the multiplications that finding it takes
 */
record FillEstimate(double entries, double operations) {
  static FillEstimate of(DiscreteSystem system) {
    Grid grid = system.problem().grid();
    double perPoint = (double) system.rows().size() / system.unknowns().count();
    double occupied =
        Math.pow((double) system.unknowns().count() / grid.pointCount(), 1.0 / grid.dimension());
    double[] extents = new double[3];
    Arrays.setAll(extents, axis -> Math.max(1, grid.size(axis) * occupied));
    // Of the two faces along each axis, how many are separators, on average over the sub-boxes.
    double[] cutFaces = new double[3];
    double entries = 0;
    double operations = 0;
    for (double boxes = 1; extents[0] * extents[1] * extents[2] > 1; boxes *= 2) {
      int longest =
          IntStream.range(0, 3)
              .boxed()
              .max(Comparator.comparingDouble(axis -> extents[axis]))
              .orElseThrow();
      double volume = perPoint * extents[0] * extents[1] * extents[2];
      // A separator is dense in itself, and with the separators that bound its box.
      double separator = volume / extents[longest];
      double border =
          IntStream.range(0, 3).mapToDouble(axis -> cutFaces[axis] * volume / extents[axis]).sum();
      entries += boxes * separator * (separator / 2 + border);
      operations += boxes * (Math.pow(separator + border, 3) - Math.pow(border, 3)) / 6;
      extents[longest] = Math.max(1, (extents[longest] - 1) / 2);
      cutFaces[longest] = 1 + cutFaces[longest] / 2;
    }
    return new FillEstimate(entries, operations);
  }
}
