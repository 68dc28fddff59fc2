package org.poissonkit.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.io.internal.ArrayShapes;
import org.poissonkit.io.internal.ChosenArray;
import org.poissonkit.io.internal.ColumnPairs;
import org.poissonkit.io.internal.CsvWriter;
import org.poissonkit.io.internal.FileErrors;
import org.poissonkit.io.internal.FileFormat;
import org.poissonkit.io.internal.FileNames;
import org.poissonkit.io.internal.NetCdfWriter;
import org.poissonkit.io.internal.NpyReader;
import org.poissonkit.io.internal.NpyWriter;
import org.poissonkit.io.internal.Points;
import org.poissonkit.io.internal.TableReader;
import org.poissonkit.io.internal.TableShape;

/**
 * Fields, face data and coordinates in files: NumPy's .npy and .npz, classic NetCDF and text
 * tables. With the artifact {@code poissonkit-formats} it also reads HDF5, NetCDF-4, MATLAB files,
 * PNG and TIFF.
 *
 * <p>An array is indexed [i, j, k] for x, y, z, whatever its memory order, and covers every grid
 * point. It may repeat the end node of a periodic axis, if the two ends agree. NetCDF's dimensions
 * go by their names, and its coordinates must be the grid's. An image has x to the right and y
 * upwards. A table is either a matrix with one row for each x, or columns of coordinates and a
 * value, with rows in any order. NaN and infinity pass through; a solver refuses them where it
 * needs a number.
 *
 * <p>A {@code variable} names one array of a file, one column of a table, or one channel of an
 * image. It may be null if there is only one.
 *
 * <p>What is written as .npy, .nc or .csv reads back bit for bit. Faults give an {@link
 * InvalidInputException} that names the file.
 */
public final class ArrayFiles {
  private static final List<String> WRITABLE = List.of(".npy", ".nc", ".csv", ".vtr", ".vts");

  private ArrayFiles() {}

  /** The values at every point of a grid, from a file's only array. */
  public static Field readField(Path path, Grid grid) {
    return readField(path, null, grid);
  }

  /** The values at every point of a grid. */
  public static Field readField(Path path, @Nullable String variable, Grid grid) {
    return Field.wrap(grid, read(path, variable, Points.of(grid)));
  }

  /** The values on a face, from a file's only array. */
  public static double[] readFace(Path path, Grid grid, Face face) {
    return readFace(path, null, grid, face);
  }

  /** The values on a face, in the order of {@link Face}. The array lacks the face's axis. */
  public static double[] readFace(Path path, @Nullable String variable, Grid grid, Face face) {
    return read(path, variable, Points.of(grid, face));
  }

  /**
   * The points that an array has along each axis of a grid, whose own size does not matter; empty
   * if it is no array of such a grid.
   */
  public static Optional<int[]> shape(Path path, @Nullable String variable, Grid like) {
    FileFormat format = format(path, variable);
    long[] shape =
        switch (format) {
          case NPY -> NpyReader.shape(path);
          case TABLE -> TableShape.of(path, variable, Points.of(like));
          default -> new ChosenArray(path, format, variable).shape(Points.of(like));
        };
    return ArrayShapes.alongAxes(shape, like.dimension());
  }

  /**
   * The two columns of a table of values along a coordinate, such as t. That never falls, and comes
   * first in the result; in the file too, unless a heading says otherwise. A NetCDF variable of one
   * dimension gives its coordinates and its values.
   */
  public static double[][] readPairs(Path path, @Nullable String variable, String along) {
    return ColumnPairs.read(path, format(path, variable), variable, along);
  }

  /** Two or more finite, increasing coordinates, from a file's only array. */
  public static double[] readCoordinates(Path path) {
    return readCoordinates(path, null);
  }

  /**
   * Two or more finite, increasing coordinates, from a 1D array, one column or one row. In NetCDF
   * they may be stored in descending order.
   */
  public static double[] readCoordinates(Path path, @Nullable String variable) {
    FileFormat format = format(path, variable);
    double[] list =
        switch (format) {
          case NPY -> NpyReader.readList(path);
          case TABLE -> TableReader.readList(path, variable);
          default -> new ChosenArray(path, format, variable).list();
        };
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

  /**
   * Whether a path ends in .npy, .nc, .csv, .vtr or .vts, in any letter case. The disk is not
   * consulted.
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
   * or .nc, .vtr or .vts with the field named u.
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
    } else if (FileNames.endsIn(path, ".nc")) {
      return OutputFile.stage(path, out -> NetCdfWriter.write(List.of("u"), List.of(field), out));
    } else if (FileNames.endsIn(path, ".csv")) {
      return OutputFile.stage(path, out -> CsvWriter.write(List.of("value"), List.of(field), out));
    } else if (isForParaView(path)) {
      return VtkFields.on(field.grid()).scalar("u", field).stage(path);
    }
    throw unknownExtension(path);
  }

  /**
   * As {@link #stage(Field, Path)}, for a vector with a component for each axis. That is the last
   * index of a .npy file, and in a .csv or .nc file they have names such as {@code gradient_x}.
   */
  public static OutputFile stage(String name, List<Field> components, Path path) {
    VtkFields checked =
        VtkFields.on(components.get(0).grid()).vector(name, components.toArray(Field[]::new));
    List<String> names =
        IntStream.range(0, components.size())
            .mapToObj(axis -> name + "_" + Checks.axisName(components.get(0).grid(), axis))
            .toList();
    if (FileNames.endsIn(path, ".npy")) {
      return OutputFile.stage(path, out -> NpyWriter.write(components, out));
    } else if (FileNames.endsIn(path, ".nc")) {
      return OutputFile.stage(path, out -> NetCdfWriter.write(names, components, out));
    } else if (FileNames.endsIn(path, ".csv")) {
      return OutputFile.stage(path, out -> CsvWriter.write(names, components, out));
    } else if (isForParaView(path)) {
      return checked.stage(path);
    }
    throw unknownExtension(path);
  }

  private static double[] read(Path path, @Nullable String variable, Points points) {
    FileFormat format = format(path, variable);
    return switch (format) {
      case NPY -> NpyReader.read(path, points);
      case TABLE -> TableReader.read(path, variable, points);
      default -> new ChosenArray(path, format, variable).values(points);
    };
  }

  private static FileFormat format(Path path, @Nullable String variable) {
    FileFormat format = FileFormat.of(path);
    if (format == FileFormat.NPY && variable != null) {
      throw FileErrors.in(path, "the file holds one array with no name; leave out variable");
    }
    return format;
  }

  private static boolean isForParaView(Path path) {
    return FileNames.endsIn(path, ".vtr") || FileNames.endsIn(path, ".vts");
  }

  private static PoissonException unknownExtension(Path path) {
    return FileErrors.in(path, "the name must end in one of " + String.join(", ", WRITABLE));
  }
}
