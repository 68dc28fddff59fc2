package org.poissonkit.cli.internal.files;

import java.nio.file.Path;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.cases.Case;
import org.poissonkit.io.ArrayFiles;
import org.poissonkit.io.OutputFile;
import org.poissonkit.io.internal.FileNames;

/**
 * Writes a field as an array or as a picture, according to the file's name. Writing an array loads
 * no graphics classes.
 */
final class FieldFiles {
  private FieldFiles() {}

  static void requireWritable(Path file) {
    if (isPicture(file)) {
      OutputFile.requireWritable(file);
      Reports.requireGraphics();
    } else if (ArrayFiles.hasWritableExtension(file)) {
      ArrayFiles.requireWritable(file);
    } else {
      throw new InvalidInputException(
          file + ": the name must end in one of .npy, .nc, .csv, .vtr, .vts, .pvd, .png, .svg");
    }
  }

  /** Refuses a .vtr file for a curved grid, as that format holds only rectilinear grids. */
  static void requireTrueShape(Path file, Case posed) {
    if (FileNames.endsIn(file, ".vtr") && !posed.coordinateSystem().isCartesian()) {
      throw new InvalidInputException(file + ": a .vtr file cannot show a curved grid")
          .advise("end the name in .vts");
    }
  }

  static OutputFile stage(Field u, Path file) {
    return isPicture(file) ? Reports.stageMap(u, file) : ArrayFiles.stage(u, file);
  }

  static void write(Field u, Path file) {
    try (OutputFile staged = stage(u, file)) {
      staged.commit();
    }
  }

  static boolean isPicture(Path file) {
    return FileNames.endsIn(file, ".png") || FileNames.endsIn(file, ".svg");
  }
}
