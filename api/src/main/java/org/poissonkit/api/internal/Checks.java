package org.poissonkit.api.internal;

import java.util.List;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.spi.Unknowns;

/** Checks of input that several modules make, so that each fault has one wording. */
public final class Checks {
  private Checks() {}

  /** Throws unless a number of threads is possible. */
  public static void requireThreads(int count) {
    if (count < 1 || count > 4096) {
      throw new InvalidInputException("threads must be from 1 to 4096, not " + count);
    }
  }

  /** Throws unless a number is positive and finite. */
  public static void requirePositive(double value, String role) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw Subjects.invalid(role, " must be positive and finite, not " + value);
    }
  }

  /** The exception for a material coefficient that is not positive at some position. */
  public static PoissonException notPositive(double value, String role, String position) {
    return Subjects.invalid(
            role, " is " + value + " at " + position + ", but must be positive and finite")
        .advise("leave such a region out of the domain, as a body or by a mask with neumann = 0");
  }

  /** Throws unless a field lives on a grid. */
  public static void requireOn(Grid grid, Field field, String role) {
    if (!field.grid().equals(grid)) {
      throw Subjects.invalid(
          role,
          " is on "
              + field.grid()
              + " "
              + field.grid().axes()
              + ", but must be on "
              + grid
              + " "
              + grid.axes());
    }
  }

  /** Throws, with the position, unless a field is finite at one index of its array. */
  public static void requireFinite(Field field, int index, String role) {
    double value = field.values()[index];
    if (!Double.isFinite(value)) {
      throw Subjects.invalid(role, " is " + value + " at " + position(field.grid(), index));
    }
  }

  /** Throws, with the first position, unless a field is finite everywhere. */
  public static void requireFinite(Field field, String role) {
    for (int index = 0; index < field.values().length; index++) {
      requireFinite(field, index, role);
    }
  }

  /** Throws, with the first position, unless a field is finite at some unknowns. */
  public static void requireFinite(Field field, Unknowns unknowns, String role) {
    firstNotFinite(field, unknowns).ifPresent(point -> requireFinite(field, point, role));
  }

  /** The position in a field's array of the first unknown that is not finite. */
  public static OptionalInt firstNotFinite(Field field, Unknowns unknowns) {
    double[] values = field.values();
    // Finding an unknown's grid point is slow, so the whole array is scanned first. Usually all of
    // it is finite.
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return IntStream.range(0, unknowns.count())
            .map(unknowns::point)
            .filter(point -> !Double.isFinite(values[point]))
            .findFirst();
      }
    }
    return OptionalInt.empty();
  }

  /** Throws, with the position, unless the data on a face is finite at one index of its array. */
  public static void requireFinite(BoundaryData boundary, Face face, int index) {
    double value = boundary.values(face)[index];
    if (!Double.isFinite(value)) {
      int row = boundary.grid().size(face.fastAxis());
      throw notFinite(value, boundary.grid(), face, index % row, index / row);
    }
  }

  /** The exception for boundary data that is not finite at a point of a face. */
  public static PoissonException notFinite(double value, Grid grid, Face face, int fast, int slow) {
    StringJoiner where = new StringJoiner(", ", " at ", "").setEmptyValue("");
    addCoordinate(where, grid, face.fastAxis(), fast);
    addCoordinate(where, grid, face.slowAxis(), slow);
    return new InvalidInputException(
            "the data on " + grid.coordinateSystem().name(face) + " is " + value + where)
        .about(Subjects.dataOn(face));
  }

  /** The exception for a solve that overflowed although its data is finite. */
  public static InvalidInputException overflow(Grid grid) {
    InvalidInputException overflow =
        new InvalidInputException("the data are finite, but the solve on " + grid + " overflowed");
    overflow.advise("rescale them");
    return overflow;
  }

  /** Throws, with the first position, unless the data on every face is finite. */
  public static void requireFinite(BoundaryData boundary) {
    for (Face face : boundary.faces()) {
      double[] g = boundary.values(face);
      for (int index = 0; index < g.length; index++) {
        if (!Double.isFinite(g[index])) {
          requireFinite(boundary, face, index);
        }
      }
    }
  }

  /** Such as {@code point [3, 0] (x = 0.75, y = 0.0)}. */
  public static String position(Grid grid, int index) {
    return position(
        grid, grid.indexAlong(0, index), grid.indexAlong(1, index), grid.indexAlong(2, index));
  }

  /** As {@link #position(Grid, int)}, on a grid of any size. */
  public static String position(Grid grid, int i, int j, int k) {
    int[] point = {i, j, k};
    StringJoiner indices = new StringJoiner(", ", "point [", "]");
    StringJoiner coordinates = new StringJoiner(", ", " (", ")");
    for (int axis = 0; axis < grid.dimension(); axis++) {
      indices.add(Integer.toString(point[axis]));
      addCoordinate(coordinates, grid, axis, point[axis]);
    }
    return indices + coordinates.toString();
  }

  /** The exception for a condition on a face that is not a wall. */
  public static PoissonException noWall(Grid grid, Face face) {
    return Subjects.invalid(
        face,
        grid.coordinateSystem(),
        " takes no boundary condition: "
            + (face.axis() >= grid.dimension()
                ? "the grid is " + grid.dimension() + "D"
                : grid.axis(face.axis()).isPeriodic()
                    ? "its axis is periodic"
                    : "it is an axis, an origin or a pole, which lies inside the domain"));
  }

  /** The name of an axis of a grid. */
  public static String axisName(Grid grid, int axis) {
    List<String> names = grid.coordinateSystem().axes();
    return axis < names.size() ? names.get(axis) : axisName(axis);
  }

  /** The letter of an axis. */
  public static String axisName(int axis) {
    return "xyz".substring(axis, axis + 1);
  }

  /**
   * The exception for a λ that makes the operator singular, other than by the constant mode at λ =
   * 0.
   */
  public static PoissonException resonance(double lambda) {
    return resonance(" = " + lambda);
  }

  /** The same, with the words that follow the name of λ. */
  public static PoissonException resonance(String value) {
    return Subjects.invalid(
            Subjects.LAMBDA,
            value
                + " is resonant: the discrete operator has an eigenvalue that is zero to round-off, so the problem has no unique solution")
        .advise("change lambda, the walls or the grid");
  }

  private static void addCoordinate(StringJoiner text, Grid grid, int axis, int i) {
    if (axis < grid.dimension()) {
      text.add(axisName(grid, axis) + " = " + grid.coordinate(axis, i));
    }
  }

  /** Runs a factorisation, and reports a singular matrix as invalid input. */
  public static <T> T regular(Supplier<T> elimination) {
    try {
      return elimination.get();
    } catch (ArithmeticException singular) {
      throw new InvalidInputException(String.valueOf(singular.getMessage()), singular);
    }
  }
}
