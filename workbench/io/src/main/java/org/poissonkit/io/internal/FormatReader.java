package org.poissonkit.io.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Opens the files that hold {@link StoredArray}s. Those that need a library are services. */
public interface FormatReader {
  /** The arrays of a file, which can be read until it is closed. */
  record Contents(List<StoredArray> arrays, Closeable file) implements Closeable {
    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  /** Whether it opens files of a format. */
  boolean reads(FileFormat format);

  /** Reads the headers of a file, and none of its values. */
  Contents open(Path path) throws IOException;
}
