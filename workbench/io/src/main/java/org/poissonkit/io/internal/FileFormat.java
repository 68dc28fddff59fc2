package org.poissonkit.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kinds of array file. They are told by their first bytes, as .nc and .mat each name two. */
public enum FileFormat {
  NPY("a NumPy file"),
  NPZ("a zip archive"),
  CLASSIC_NETCDF("a NetCDF file"),
  HDF5("an HDF5, NetCDF-4 or MATLAB 7.3 file"),
  MATLAB("a MATLAB file"),
  PNG("a PNG image"),
  TIFF("a TIFF image"),
  TABLE("a table");

  /** HDF5 may follow a block of another program's, of 512 bytes or a power of two more. */
  private static final int LAST_HDF5_START = 4096;

  private final String description;

  FileFormat(String description) {
    this.description = description;
  }

  /** The format of a file. Whatever has no known signature is taken for a table. */
  public static FileFormat of(Path path) {
    if (FileNames.endsIn(path, ".vtr") || FileNames.endsIn(path, ".vts")) {
      throw FileErrors.in(path, ".vtr files are written but not read; use .npy, .nc or .csv");
    }
    if (FileNames.endsIn(path, ".npy")) {
      return NPY;
    }
    try {
      FileErrors.requireRegular(path);
      try (InputStream in = Files.newInputStream(path)) {
        return of(in.readNBytes(LAST_HDF5_START + 8));
      }
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  private static FileFormat of(byte[] bytes) {
    String head = new String(bytes, StandardCharsets.ISO_8859_1);
    if (NpyHeader.hasMagic(bytes)) {
      return NPY;
    } else if (startsWithAny(head, "PK\3\4", "PK\5\6")) {
      return NPZ;
    } else if (startsWithAny(head, "CDF\1", "CDF\2", "CDF\5")) {
      return CLASSIC_NETCDF;
    } else if (head.startsWith("\211PNG")) {
      return PNG;
    } else if (startsWithAny(head, "II*\0", "MM\0*", "II+\0", "MM\0+")) {
      return TIFF;
    } else if (head.startsWith("\0\1IM", 124) || head.startsWith("\1\0MI", 124)) {
      return MATLAB;
    }
    return IntStream.of(0, 512, 1024, 2048, LAST_HDF5_START)
            .anyMatch(start -> head.startsWith("\211HDF\r\n", start))
        ? HDF5
        : TABLE;
  }

  private static boolean startsWithAny(String head, String... signatures) {
    return Stream.of(signatures).anyMatch(head::startsWith);
  }

  /** Such as "a PNG image". */
  String description() {
    return description;
  }
}
