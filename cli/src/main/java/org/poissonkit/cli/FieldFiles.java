package org.poissonkit.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.ArrayFiles;
import org.poissonkit.io.OutputFile;

/** A field as an array or as a picture, by the file's name. Arrays load no graphics. */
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
          file + ": the name must end in one of .npy, .csv, .vtr, .pvd, .png, .svg");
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
    return endsIn(file, ".png") || endsIn(file, ".svg");
  }

  static boolean endsIn(Path file, String suffix) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(suffix);
  }
}
