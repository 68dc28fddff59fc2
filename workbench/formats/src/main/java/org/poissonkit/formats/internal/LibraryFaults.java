package org.poissonkit.formats.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.io.internal.FileErrors;
import org.poissonkit.io.internal.StoredArray;

/** A library meets a damaged file with any exception at all. This turns each into one of ours. */
final class LibraryFaults {
  private LibraryFaults() {}

  interface Call<T> {
    T run() throws IOException;
  }

  static <T> T guard(Path path, Call<T> call) {
    try {
      return call.run();
    } catch (PoissonException ours) {
      throw ours;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw new InvalidInputException(path + ": " + reason(e), e).about(path.toString());
    }
  }

  static StoredArray.Values guarded(Path path, StoredArray.Values values) {
    return sink ->
        guard(
            path,
            () -> {
              values.sendTo(sink);
              return sink;
            });
  }

  private static String reason(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof EOFException) {
      return "the file is truncated, or its header is damaged";
    }
    String detail = root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
    return "the file is damaged, or uses a feature that cannot be read ("
        + FileErrors.plain(detail)
        + ")";
  }
}
