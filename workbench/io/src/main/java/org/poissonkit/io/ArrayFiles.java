package org.poissonkit.io;

import java.nio.file.Path;
import java.util.List;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.io.internal.CsvWriter;
import org.poissonkit.io.internal.FileErrors;
import org.poissonkit.io.internal.FileNames;
import org.poissonkit.io.internal.NpyReader;
import org.poissonkit.io.internal.NpyWriter;
import org.poissonkit.io.internal.Points;
import org.poissonkit.io.internal.TableReader;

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
  private static final List<String> WRITABLE = List.of(".npy", ".csv", ".vtr");

  private ArrayFiles() {}

  /** The values at every point of a grid. A file that is not .npy is read as a table. */
  public static Field readField(Path path, Grid grid) {
    return Field.wrap(grid, read(path, Points.of(grid)));
  }

  /** The values on a face, in the order of {@link Face}. The file lacks the face's axis. */
  public static double[] readFace(Path path, Grid grid, Face face) {
    return read(path, Points.of(grid, face));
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

  /** Whether a path ends in .npy, .csv or .vtr, in any letter case. The disk is not consulted. */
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
   * or .vtr with the field named u.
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
      return OutputFile.stage(path, out -> CsvWriter.write(field, out));
    } else if (FileNames.endsIn(path, ".vtr")) {
      return VtkFields.on(field.grid()).scalar("u", field).stage(path);
    }
    throw unknownExtension(path);
  }

  private static double[] read(Path path, Points points) {
    return isNpy(path) ? NpyReader.read(path, points) : TableReader.read(path, points);
  }

  private static boolean isNpy(Path path) {
    if (FileNames.endsIn(path, ".vtr")) {
      throw FileErrors.in(path, ".vtr files are written but not read; use .npy or .csv");
    }
    return NpyReader.recognises(path);
  }

  private static PoissonException unknownExtension(Path path) {
    return FileErrors.in(path, "the name must end in one of " + String.join(", ", WRITABLE));
  }
}
