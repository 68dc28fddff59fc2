package org.poissonkit.cli;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Methods;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Data;

/**
 * Finds a level set that is only a mask of two values. It says which nodes are inside, but not
 * where the boundary lies between them, and so costs the scheme an order.
 */
final class Masks {
  /** On fewer cells, a true level set may take only two values by symmetry. */
  private static final int FEWEST_CELLS = 4;

  private static final String REMEDY =
      "give a function that passes through zero there, such as hypot(x, y) - 1";

  private Masks() {}

  /**
   * A warning, if the boundary will be a staircase.
   *
   * @throws InvalidInputException for a mask that marks the inside by no negative value
   */
  static Optional<String> warning(Data levelSet, Case posed, Methods methods) {
    double[] levels = levels(levelSet, posed, methods);
    if (levels.length != 2 || !Double.isFinite(levels[1] - levels[0])) {
      return Optional.empty();
    }
    String mask = "the level set is a mask of " + levels[0] + " and " + levels[1];
    if (levels[0] >= 0) {
      throw new InvalidInputException(
          mask + ", but must be negative inside the boundary; " + REMEDY);
    }
    // A formula that changes sign by a jump is searched between the nodes, and loses nothing.
    boolean staircase = levels[1] == 0 || (levels[1] > 0 && levelSet.isArray());
    return staircase
        ? Optional.of(
            mask + ", so the boundary is a staircase and the error is of first order; " + REMEDY)
        : Optional.empty();
  }

  /** Up to three of the values at the grid points, in ascending order. */
  private static double[] levels(Data levelSet, Case posed, Methods methods) {
    if (IntStream.of(posed.cells()).anyMatch(cells -> cells < FEWEST_CELLS)) {
      return new double[0];
    }
    try {
      // Adding zero makes one level of -0.0 and 0.0.
      return values(levelSet, posed.grid(methods))
          .map(value -> value + 0.0)
          .distinct()
          .limit(3)
          .sorted()
          .toArray();
    } catch (InvalidInputException | UnsupportedProblemException e) {
      // Posing the case meets the same fault, and knows more of what to say about it.
      return new double[0];
    }
  }

  /** A function is evaluated on demand, so that a smooth one is left after a few points. */
  private static DoubleStream values(Data levelSet, Grid grid) {
    if (levelSet.isArray()) {
      return DoubleStream.of(levelSet.sample(grid, 0).values());
    }
    SpaceFunction function = levelSet.function(0).orElseThrow();
    return IntStream.range(0, (int) grid.pointCount())
        .mapToDouble(
            point ->
                function.at(
                    coordinate(grid, 0, point),
                    coordinate(grid, 1, point),
                    coordinate(grid, 2, point)));
  }

  private static double coordinate(Grid grid, int axis, int point) {
    return axis < grid.dimension() ? grid.coordinate(axis, grid.indexAlong(axis, point)) : 0;
  }
}
