package org.poissonkit.discretization.internal.stencil;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.numerics.internal.Lagrange;

/**
 * Expresses the value at any index of a grid line, such as that of a ghost point, by the values
 * that are stored.
 */
@FunctionalInterface
public interface Extension {
  /** No extension: the value at every index is stored. */
  Extension NONE = index -> List.of(new Share(index, 1));

  /** A weight times the value at one point of the line. */
  record Share(int index, double weight) {}

  /** The value at any index, as a linear combination of the stored values. */
  List<Share> at(int index);

  /**
   * The extension of f, which is known at every grid point. It extrapolates the polynomial through
   * the nearest samples. A user's function is thus never needed outside the box.
   *
   * @param cut the faces at which f ends. What a stencil would spread beyond them stays in the box,
   *     so that no source is lost or made.
   * @param mirrored the walls beyond which f continues as u does
   */
  static Extension ofData(Problem problem, int axis, int order, Set<Face> cut, Set<Face> mirrored) {
    Grid grid = problem.grid();
    int size = grid.size(axis);
    if (axis >= grid.dimension() || grid.axis(axis).isPeriodic()) {
      return wrapping(size);
    }
    return index -> {
      if (index >= 0 && index < size) {
        return NONE.at(index);
      }
      Face face = index < 0 ? Face.low(axis) : Face.high(axis);
      if (mirrored.contains(face)) {
        return ofUnknowns(problem, axis).at(index);
      }
      if (cut.contains(face)) {
        int image = Math.floorMod(index, 2 * size);
        return NONE.at(Math.min(image, 2 * size - 1 - image));
      }
      double[] weights =
          Lagrange.weights(
              Lagrange.samplesFor(order, size), index < 0 ? index : size - 1 - index, 0);
      return IntStream.range(0, weights.length)
          .mapToObj(m -> new Share(index < 0 ? m : size - 1 - m, weights[m]))
          .toList();
    };
  }

  /**
   * The extension of u under zero boundary data: it is even about a Neumann wall, and odd about a
   * Dirichlet one.
   */
  static Extension ofUnknowns(Problem problem, int axis) {
    Grid grid = problem.grid();
    int size = grid.size(axis);
    if (axis >= grid.dimension() || grid.axis(axis).isPeriodic()) {
      return wrapping(size);
    }
    // Twice the index of each wall, which lies on a node or half a cell beyond the last centre.
    int twiceLow = grid.layout(axis) == Layout.NODES ? 0 : -1;
    int twiceHigh = 2 * (size - 1) - twiceLow;
    return index -> {
      if (twiceLow < 2 * index && 2 * index < twiceHigh) {
        return NONE.at(index);
      }
      boolean low = 2 * index <= twiceLow;
      boolean odd = problem.condition(low ? Face.low(axis) : Face.high(axis)).b() == 0;
      int image = (low ? twiceLow : twiceHigh) - index;
      return odd && image == index ? List.of() : List.of(new Share(image, odd ? -1 : 1));
    };
  }

  /** For a periodic axis. */
  static Extension wrapping(int size) {
    return index -> NONE.at(Math.floorMod(index, size));
  }
}
