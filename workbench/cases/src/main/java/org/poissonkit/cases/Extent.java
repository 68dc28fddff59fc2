package org.poissonkit.cases;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.poissonkit.api.Axis;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Subjects;

/** An axis that has yet to be cut into cells. */
record Extent(double min, double max, IntFunction<Axis> cut) {
  static Extent uniform(double min, double max) {
    Axis checked = Axis.uniform(min, max, 1);
    return new Extent(checked.min(), checked.max(), cells -> Axis.uniform(min, max, cells));
  }

  Extent stretched(int axis, DoubleUnaryOperator map) {
    return new Extent(
        min,
        max,
        cells -> {
          try {
            return Axis.stretched(min, max, cells, map);
          } catch (InvalidInputException e) {
            throw e.prefix(Subjects.stretch(axis) + " fails: ").about(Subjects.stretch(axis));
          }
        });
  }

  /** Through cell edges that run from min to max, or from 0 to 1 as a stretch does. */
  Extent through(int axis, double[] edges) {
    Axis given = Axis.through(edges);
    if (!spans(given, min, max) && !spans(given, 0, 1)) {
      throw new InvalidInputException(
          "the cell edges run from "
              + given.min()
              + " to "
              + given.max()
              + ", but must run from "
              + min
              + " to "
              + max
              + " as the axis does, or from 0 to 1");
    }
    boolean relative = !spans(given, min, max);
    double[] nodes = Arrays.stream(edges).map(s -> relative ? min + (max - min) * s : s).toArray();
    nodes[0] = min;
    nodes[given.cells()] = max;
    Axis fixed = Axis.through(nodes);
    return new Extent(
        min,
        max,
        cells -> {
          if (cells != fixed.cells()) {
            throw Subjects.invalid(
                Subjects.stretch(axis),
                " lists "
                    + nodes.length
                    + " cell edges, which make "
                    + fixed.cells()
                    + " cells, not "
                    + cells);
          }
          return fixed;
        });
  }

  /** To the seven digits that a table in single precision keeps. */
  private static boolean spans(Axis axis, double from, double to) {
    return Math.abs(axis.min() - from) + Math.abs(axis.max() - to) <= 1e-6 * (to - from);
  }
}
