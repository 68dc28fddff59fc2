package org.poissonkit.io.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.Subjects;

/** One wording for the faults of files: the path, then the cause. */
public final class FileErrors {
  private static final int LONGEST_QUOTE = 40;

  private FileErrors() {}

  /** A fault in a file. */
  public static PoissonException in(Path path, String cause) {
    return Subjects.invalid(path, ": " + cause);
  }

  /** A fault in a line, counted from 1. */
  public static PoissonException at(Path path, long line, String cause) {
    return Subjects.invalid(path, ", line " + line + ": " + cause);
  }

  /** A failure of the system to read. */
  public static PoissonException reading(Path path, IOException failure) {
    String reason = Files.isDirectory(path) ? "it is a folder" : reason(failure);
    return new InvalidInputException("cannot read " + path + ": " + reason, failure)
        .about(path.toString());
  }

  /** A failure of the system to write. */
  public static InvalidInputException writing(Path path, IOException failure) {
    return new InvalidInputException("cannot write " + path + ": " + reason(failure), failure);
  }

  /** Throws for a folder, a pipe or a device, which cannot be read twice or by position. */
  public static void requireRegular(Path path) throws IOException {
    if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
      throw new IOException("it is not a regular file");
    }
  }

  /** A piece of a file, short and safe to print. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + plain(shown) + "'";
  }

  /** Text from a file, safe to print. */
  public static String plain(String text) {
    return text.replace('\t', ' ').replaceAll("\\p{C}", "?");
  }

  private static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : reason;
  }
}
