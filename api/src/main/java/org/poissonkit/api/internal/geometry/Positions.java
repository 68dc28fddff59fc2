package org.poissonkit.api.internal.geometry;

import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;

/** Positions as three coordinates, of which those along absent axes are zero. */
public final class Positions {
  private Positions() {}

  /** The position of the point at an index of a field's array. */
  public static double[] of(Grid grid, int point) {
    double[] x = new double[3];
    Arrays.setAll(x, axis -> grid.coordinate(axis, grid.indexAlong(axis, point)));
    return x;
  }

  /** The position of the point at an index of a face's array. */
  public static double[] onFace(Grid grid, Face face, int index) {
    int row = grid.size(face.fastAxis());
    double[] x = new double[3];
    x[face.axis()] = face.isHigh() ? grid.axis(face.axis()).max() : grid.axis(face.axis()).min();
    x[face.fastAxis()] = grid.coordinate(face.fastAxis(), index % row);
    x[face.slowAxis()] = grid.coordinate(face.slowAxis(), index / row);
    return x;
  }

  /**
   * Checks a position that a user gave, and pads it to three coordinates.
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
                + Checks.axisName(grid, axis)
                + " runs from "
                + range.min()
                + " to "
                + range.max());
      }
      x[axis] = Math.max(range.min(), Math.min(x[axis], range.max()));
    }
    return x;
  }

  /**
   * As {@link #inBox}, and in the domain too, if there is one. A position that was meant to lie on
   * a wall may miss it by a thousandth of a cell.
   */
  public static double[] inDomain(
      Grid grid, Optional<Domain> domain, String subject, double... given) {
    double[] x = inBox(grid, subject, given);
    if (domain.isPresent()
        && nudged(grid, x).noneMatch(near -> value(domain.get().levelSet(), near) < 0)) {
      throw Subjects.invalid(subject, " at " + describe(grid, x) + " lies outside the domain");
    }
    return x;
  }

  /** A position, and those a thousandth of a cell around it in the box. */
  public static Stream<double[]> nudged(Grid grid, double[] x) {
    return IntStream.range(0, (int) Math.pow(3, grid.dimension()))
        .mapToObj(
            number -> {
              double[] near = x.clone();
              for (int a = 0, digits = number; a < grid.dimension(); a++, digits /= 3) {
                Axis axis = grid.axis(a);
                double moved = x[a] + 1e-3 * axis.spacing() * ((digits + 1) % 3 - 1);
                near[a] = Math.max(axis.min(), Math.min(moved, axis.max()));
              }
              return near;
            });
  }

  /** A function's value at a position. */
  public static double value(SpaceFunction function, double[] x) {
    return function.at(x[0], x[1], x[2]);
  }

  /** Such as {@code (x = 0.5, y = 0.25)}. */
  public static String describe(Grid grid, double[] x) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (int axis = 0; axis < grid.dimension(); axis++) {
      text.add(Checks.axisName(grid, axis) + " = " + (float) x[axis]);
    }
    return text.toString();
  }
}
