package org.poissonkit.cases;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.cases.internal.ArrayData;

/** An array that is computed point by point from others, and from x, y, z and t. */
record ComputedArray(
    Map<String, Data> arrays,
    BiConsumer<Function<String, IntToDoubleFunction>, double[]> evaluation) {
  DoubleFunction<Field> inBox(Grid grid) {
    double[][] coordinates = {grid.coordinates(0), grid.coordinates(1), grid.coordinates(2)};
    DoubleFunction<double[]> values =
        over(
            grid.pointCount(),
            array -> array.sample(grid, 0).values(),
            axis -> point -> coordinates[axis][grid.indexAlong(axis, point)]);
    return t -> Field.wrap(grid, values.apply(t));
  }

  DoubleFunction<double[]> onFace(Grid grid, Face face) {
    return over(
        grid.pointCount(face),
        array -> onFace(array, grid, face),
        axis -> index -> Positions.onFace(grid, face, index)[axis]);
  }

  /**
   * Nodes lie on the faces, so there an array of the whole grid serves as well as one of the face.
   */
  private static double[] onFace(Data array, Grid grid, Face face) {
    boolean whole =
        grid.layout(face.axis()) == Layout.NODES
            && ArrayData.get()
                .shape(array, grid)
                .filter(shape -> shape[face.axis()] == grid.size(face.axis()))
                .isPresent();
    return sample((whole ? array.on(grid) : array.on(grid, face)).atTime(0), grid, face);
  }

  /** The values of a function at the points of a face. */
  static double[] sample(SpaceFunction function, Grid grid, Face face) {
    return IntStream.range(0, (int) grid.pointCount(face))
        .mapToDouble(index -> Positions.value(function, Positions.onFace(grid, face, index)))
        .toArray();
  }

  /** Reads the arrays now, and evaluates them for each time that is asked for. */
  private DoubleFunction<double[]> over(
      long points, Function<Data, double[]> reader, IntFunction<IntToDoubleFunction> coordinate) {
    Map<String, double[]> read = new HashMap<>();
    arrays.forEach((name, array) -> read.put(name, reader.apply(array)));
    return t -> {
      double[] values = Memory.doubles(points, "a formula of arrays");
      evaluation.accept(
          name -> {
            double[] array = read.get(name);
            return array != null
                ? point -> array[point]
                : name.equals("t") ? point -> t : coordinate.apply("xyz".indexOf(name));
          },
          values);
      return values;
    };
  }
}
