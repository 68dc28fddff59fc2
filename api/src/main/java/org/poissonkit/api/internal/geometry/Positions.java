package org.poissonkit.api.internal.geometry;

import java.util.Arrays;
import java.util.StringJoiner;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;

/** Positions as three coordinates, of which those along absent axes are zero. */
public final class Positions {
  private Positions() {}

  /** That of the point at an index of a field's array. */
  public static double[] of(Grid grid, int point) {
    double[] x = new double[3];
    Arrays.setAll(x, axis -> grid.coordinate(axis, grid.indexAlong(axis, point)));
    return x;
  }

  /** That of the point at an index of a face's array. */
  public static double[] onFace(Grid grid, Face face, int index) {
    int row = grid.size(face.fastAxis());
    double[] x = new double[3];
    x[face.axis()] = face.isHigh() ? grid.axis(face.axis()).max() : grid.axis(face.axis()).min();
    x[face.fastAxis()] = grid.coordinate(face.fastAxis(), index % row);
    x[face.slowAxis()] = grid.coordinate(face.slowAxis(), index / row);
    return x;
  }

  /**
   * One that a user gave.
   *
   * @throws InvalidInputException unless it has a coordinate for each axis, and lies in the box
   */
  public static double[] inBox(Grid grid, String subject, double... given) {
    if (given.length != grid.dimension()) {
      throw Subjects.invalid(
          subject,
          " has " + given.length + " coordinates, but the grid is " + grid.dimension() + "D");
    }
    double[] x = Arrays.copyOf(given, 3);
    for (int axis = 0; axis < given.length; axis++) {
      Axis range = grid.axis(axis);
      double slack = 4 * Math.ulp(Math.max(-range.min(), range.max()));
      if (!(x[axis] >= range.min() - slack && x[axis] <= range.max() + slack)) {
        throw Subjects.invalid(
            subject,
            " at "
                + describe(grid, x)
                + " lies outside the box, where "
                + Checks.axisName(axis)
                + " runs from "
                + range.min()
                + " to "
                + range.max());
      }
      x[axis] = Math.max(range.min(), Math.min(x[axis], range.max()));
    }
    return x;
  }

  /** A function's value at a position. */
  public static double value(SpaceFunction function, double[] x) {
    return function.at(x[0], x[1], x[2]);
  }

  /** Such as {@code (x = 0.5, y = 0.25)}. */
  public static String describe(Grid grid, double[] x) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (int axis = 0; axis < grid.dimension(); axis++) {
      text.add(Checks.axisName(axis) + " = " + (float) x[axis]);
    }
    return text.toString();
  }
}
