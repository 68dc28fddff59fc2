package org.poissonkit.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.io.internal.CsvWriter;
import org.poissonkit.io.internal.FileErrors;
import org.poissonkit.io.internal.FileNames;
import org.poissonkit.io.internal.NpyReader;
import org.poissonkit.io.internal.NpyWriter;
import org.poissonkit.io.internal.Points;
import org.poissonkit.io.internal.TableReader;
import org.poissonkit.io.internal.TableShape;

/**
 * Fields, face data and coordinates in NumPy's .npy files and in text tables.
 *
 * <p>A file is indexed [i, j, k] for x, y, z, whatever its memory order, and covers every grid
 * point. It may repeat the end node of a periodic axis, if the two ends agree. A table is either a
 * matrix with one row for each x, or columns of coordinates and a value, with rows in any order.
 * NaN and infinity pass through; a solver refuses them where it needs a number.
 *
 * <p>Files are streamed, so no second copy of a field is made. What is written as .npy or .csv
 * reads back bit for bit. Faults give an {@link InvalidInputException} that names the file.
 */
public final class ArrayFiles {
  private static final List<String> WRITABLE = List.of(".npy", ".csv", ".vtr", ".vts");

  private ArrayFiles() {}

  /** The values at every point of a grid. A file that is not .npy is read as a table. */
  public static Field readField(Path path, Grid grid) {
    return Field.wrap(grid, read(path, Points.of(grid)));
  }

  /** The values on a face, in the order of {@link Face}. The file lacks the face's axis. */
  public static double[] readFace(Path path, Grid grid, Face face) {
    return read(path, Points.of(grid, face));
  }

  /** The points that a file has along each of so many axes; empty if it is no such array. */
  public static Optional<int[]> shape(Path path, int dimension) {
    long[] shape = isNpy(path) ? NpyReader.shape(path) : TableShape.of(path, dimension);
    long[] extents =
        shape.length == dimension
            ? shape
            : Arrays.stream(shape).filter(extent -> extent != 1).toArray();
    return extents.length == dimension
            && Arrays.stream(extents).allMatch(extent -> extent > 0 && extent < Integer.MAX_VALUE)
        ? Optional.of(Arrays.stream(extents).mapToInt(Math::toIntExact).toArray())
        : Optional.empty();
  }

  /**
   * The two columns of a table of values along a variable, such as t. The variable never falls, and
   * comes first in the result; in the file too, unless a heading says otherwise.
   */
  public static double[][] readPairs(Path path, String variable) {
    long[] shape = isNpy(path) ? NpyReader.shape(path) : TableShape.matrix(path);
    if (shape.length != 2 || shape[1] != 2 || shape[0] < 2 || shape[0] > Memory.LONGEST_ARRAY / 2) {
      throw FileErrors.in(
          path,
          "a table needs two columns, the variable and the value, and at least two rows, but its shape is "
              + Arrays.toString(shape));
    }
    int rows = (int) shape[0];
    Points points = Points.of(Grid.cells(Axis.uniform(0, 1, rows), Axis.uniform(0, 1, 2)));
    double[] values = read(path, points);
    double[][] columns = {Arrays.copyOf(values, rows), Arrays.copyOfRange(values, rows, 2 * rows)};
    if (!isNpy(path) && TableShape.namesSecondColumn(path, variable)) {
      Collections.reverse(Arrays.asList(columns));
    }
    for (int row = 0; row < rows; row++) {
      if (!Double.isFinite(columns[0][row] + columns[1][row])
          || (row > 0 && columns[0][row] < columns[0][row - 1])) {
        throw FileErrors.in(
            path,
            "a table needs finite numbers, and a column of "
                + variable
                + " that never falls, but row "
                + (row + 1)
                + " of its numbers is "
                + columns[0][row]
                + ", "
                + columns[1][row]);
      }
    }
    return columns;
  }

  /** Two or more finite, increasing coordinates, from a 1D array, one column or one row. */
  public static double[] readCoordinates(Path path) {
    double[] list = isNpy(path) ? NpyReader.readList(path) : TableReader.readList(path);
    if (list.length < 2) {
      throw FileErrors.in(path, "an axis needs at least 2 coordinates, not " + list.length);
    }
    for (int i = 0; i < list.length; i++) {
      if (!Double.isFinite(list[i]) || (i > 0 && list[i] <= list[i - 1])) {
        throw FileErrors.in(
            path,
            "coordinates must be finite and increase, but number "
                + i
                + " (from 0) is "
                + list[i]
                + (i > 0 ? " after " + list[i - 1] : ""));
      }
    }
    return list;
  }

  /** As {@link #readField(Path, Grid)}, for one array of a file; null names its only one. */
  public static Field readField(Path path, @Nullable String variable, Grid grid) {
    return readField(only(path, variable), grid);
  }

  /** As {@link #readFace(Path, Grid, Face)}, for one array of a file. */
  public static double[] readFace(Path path, @Nullable String variable, Grid grid, Face face) {
    return readFace(only(path, variable), grid, face);
  }

  /** As {@link #shape(Path, int)}, along the axes of a grid whose size does not matter. */
  public static Optional<int[]> shape(Path path, @Nullable String variable, Grid like) {
    return shape(only(path, variable), like.dimension());
  }

  /** As {@link #readPairs(Path, String)}, for one array of a file. */
  public static double[][] readPairs(Path path, @Nullable String variable, String along) {
    return readPairs(only(path, variable), along);
  }

  /** As {@link #readCoordinates(Path)}, for one array of a file. */
  public static double[] readCoordinates(Path path, @Nullable String variable) {
    return readCoordinates(only(path, variable));
  }

  private static Path only(Path path, @Nullable String variable) {
    if (variable != null) {
      throw FileErrors.in(path, "the file holds one array with no name; leave out variable");
    }
    return path;
  }

  /**
   * Whether a path ends in .npy, .csv, .vtr or .vts, in any letter case. The disk is not consulted.
   */
  public static boolean hasWritableExtension(Path path) {
    return WRITABLE.stream().anyMatch(extension -> FileNames.endsIn(path, extension));
  }

  /** Throws unless {@link #write} knows the extension and could write there. Touches nothing. */
  public static void requireWritable(Path path) {
    if (!hasWritableExtension(path)) {
      throw unknownExtension(path);
    }
    OutputFile.requireWritable(path);
  }

  /**
   * Writes a field, by the path's extension: .npy as doubles, .csv as coordinate and value columns,
   * or .vtr or .vts with the field named u.
   */
  public static void write(Field field, Path path) {
    try (OutputFile file = stage(field, path)) {
      file.commit();
    }
  }

  /** As {@link #write}, to be committed with other files. */
  public static OutputFile stage(Field field, Path path) {
    if (FileNames.endsIn(path, ".npy")) {
      return OutputFile.stage(path, out -> NpyWriter.write(field, out));
    } else if (FileNames.endsIn(path, ".csv")) {
      return OutputFile.stage(path, out -> CsvWriter.write(List.of("value"), List.of(field), out));
    } else if (isForParaView(path)) {
      return VtkFields.on(field.grid()).scalar("u", field).stage(path);
    }
    throw unknownExtension(path);
  }

  /**
   * As {@link #stage(Field, Path)}, for a vector with a component for each axis. That is the last
   * index of a .npy file, and in a .csv file its columns are such as {@code gradient_x}.
   */
  public static OutputFile stage(String name, List<Field> components, Path path) {
    VtkFields checked =
        VtkFields.on(components.get(0).grid()).vector(name, components.toArray(Field[]::new));
    if (FileNames.endsIn(path, ".npy")) {
      return OutputFile.stage(path, out -> NpyWriter.write(components, out));
    } else if (FileNames.endsIn(path, ".csv")) {
      List<String> names =
          IntStream.range(0, components.size())
              .mapToObj(axis -> name + "_" + Checks.axisName(components.get(0).grid(), axis))
              .toList();
      return OutputFile.stage(path, out -> CsvWriter.write(names, components, out));
    } else if (isForParaView(path)) {
      return checked.stage(path);
    }
    throw unknownExtension(path);
  }

  private static double[] read(Path path, Points points) {
    return isNpy(path) ? NpyReader.read(path, points) : TableReader.read(path, points);
  }

  private static boolean isForParaView(Path path) {
    return FileNames.endsIn(path, ".vtr") || FileNames.endsIn(path, ".vts");
  }

  private static boolean isNpy(Path path) {
    if (isForParaView(path)) {
      throw FileErrors.in(path, ".vtr files are written but not read; use .npy or .csv");
    }
    return NpyReader.recognises(path);
  }

  private static PoissonException unknownExtension(Path path) {
    return FileErrors.in(path, "the name must end in one of " + String.join(", ", WRITABLE));
  }
}
