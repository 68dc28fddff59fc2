package org.poissonkit.io.internal;

import java.nio.file.Path;
import java.util.Locale;

/** Tells the format of a file by its name. */
public final class FileNames {
  private FileNames() {}

  /** Whether a name ends in an extension, such as {@code .npy}, in any letter case. */
  public static boolean endsIn(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
