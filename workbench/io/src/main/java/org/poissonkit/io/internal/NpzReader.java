package org.poissonkit.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.poissonkit.io.internal.StoredArray.Order;

/** Reads NumPy's .npz files, which are zip archives of .npy files. */
final class NpzReader implements FormatReader {
  @Override
  public boolean reads(FileFormat format) {
    return format == FileFormat.NPZ;
  }

  @Override
  public Contents open(Path path) throws IOException {
    ZipFile zip;
    try {
      zip = new ZipFile(path.toFile());
    } catch (ZipException e) {
      throw FileErrors.in(path, "the zip archive is truncated or damaged");
    }
    try {
      List<StoredArray> arrays = new ArrayList<>();
      for (ZipEntry entry : zip.stream().filter(e -> e.getName().endsWith(".npy")).toList()) {
        arrays.add(array(path, zip, entry));
      }
      if (arrays.isEmpty()) {
        throw FileErrors.in(path, "this is a zip archive with no .npy arrays, such as .xlsx")
            .advise("save it as CSV");
      }
      return new Contents(arrays, zip);
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }

  private static StoredArray array(Path path, ZipFile zip, ZipEntry entry) throws IOException {
    String name = entry.getName().replaceFirst("\\.npy$", "");
    String text;
    try (InputStream in = zip.getInputStream(entry)) {
      text = NpyHeader.text(path, in, entry.getSize());
    }
    String description = NpyHeader.description(path, text);
    if (NumberType.of(description).isEmpty()) {
      return description.matches(".[SU].*")
          ? StoredArray.text(name)
          : StoredArray.unreadable(name, NumberType.otherKind(description));
    }
    NpyHeader header = NpyHeader.parse(path, text, entry.getSize());
    long count = (entry.getSize() - header.start()) / header.type().bytes();
    return StoredArray.of(
        name,
        header.shape(),
        header.fortranOrder() ? Order.FIRST_FASTEST : Order.LAST_FASTEST,
        header.type(),
        sink -> {
          try (CheckedInputStream in =
              new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            in.skipNBytes(header.start());
            sink.accept(0, count, in, header.type(), header.byteOrder());
            if (in.getChecksum().getValue() != entry.getCrc()) {
              throw FileErrors.in(
                  path, FileErrors.quote(name) + " is damaged: its checksum differs");
            }
          }
        });
  }
}
