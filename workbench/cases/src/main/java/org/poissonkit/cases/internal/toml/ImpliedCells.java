package org.poissonkit.cases.internal.toml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Methods;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.internal.ArrayData;

/** The cells that an array fixes, in a case that gives none. */
final class ImpliedCells {
  private ImpliedCells() {}

  /**
   * The case with the cells of the first of some arrays that covers a grid, unless it fits already.
   */
  static Case of(Case posed, List<Data> arrays, Methods methods) {
    if (arrays.stream().noneMatch(Data::isArray)) {
      return posed;
    }
    Grid grid = posed.grid(methods);
    for (Data array : arrays) {
      Optional<int[]> shape = shape(array, grid);
      if (shape.isPresent()) {
        return fit(posed, array, shape.get(), methods);
      }
    }
    return posed;
  }

  /** The case on a grid of so many points, which repeats no periodic end. */
  static Case of(Case posed, int[] shape, Methods methods) {
    Grid grid = posed.grid(methods);
    int[] cells = posed.cells();
    Arrays.setAll(cells, axis -> shape[axis] - (grid.size(axis) - cells[axis]));
    return posed.withCells(cells);
  }

  /** A file that cannot be read is reported when its values are, which says more. */
  private static Optional<int[]> shape(Data array, Grid grid) {
    try {
      return ArrayData.get().shape(array, grid);
    } catch (InvalidInputException unreadable) {
      return Optional.empty();
    }
  }

  private static Case fit(Case posed, Data array, int[] shape, Methods methods) {
    Grid grid = posed.grid(methods);
    int[] cells = posed.cells();
    List<Integer> mayRepeatEnd = new ArrayList<>();
    for (int axis = 0; axis < cells.length; axis++) {
      boolean loop = grid.axis(axis).isPeriodic() && grid.layout(axis) == Layout.NODES;
      if (shape[axis] != grid.size(axis) && !(loop && shape[axis] == cells[axis] + 1)) {
        cells[axis] = Math.max(1, shape[axis] - (grid.size(axis) - cells[axis]));
        if (loop) {
          mayRepeatEnd.add(axis);
        }
      }
    }
    if (Arrays.equals(cells, posed.cells()) || reads(array, grid)) {
      return posed;
    }
    Case fitted = posed.withCells(cells);
    for (int axis : mayRepeatEnd) {
      int[] fewer = cells.clone();
      fewer[axis] = Math.max(1, cells[axis] - 1);
      // An array with coordinates fits only one of the two grids.
      if (endsAgree(array.sample(fitted.grid(methods), 0), axis)
          && reads(array, posed.withCells(fewer).grid(methods))) {
        throw Subjects.invalid(
                array.path().map(Path::toString).orElse(array.toString()),
                " has equal ends along the periodic axis "
                    + Checks.axisName(grid, axis)
                    + ", so it may have "
                    + (cells[axis] - 1)
                    + " cells there or "
                    + cells[axis])
            .advise("give cells under [grid]");
      }
    }
    return fitted;
  }

  /** A table may fit although its shape seems not to, as it may name its columns in any order. */
  private static boolean reads(Data array, Grid grid) {
    try {
      array.sample(grid, 0);
      return true;
    } catch (InvalidInputException misfit) {
      return false;
    }
  }

  private static boolean endsAgree(Field field, int axis) {
    Grid grid = field.grid();
    double[] values = field.values();
    int span = (grid.size(axis) - 1) * grid.stride(axis);
    double scale = Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    return IntStream.range(0, values.length)
        .filter(point -> grid.indexAlong(axis, point) == 0)
        .noneMatch(point -> Math.abs(values[point] - values[point + span]) > 1e-5 * scale);
  }
}
