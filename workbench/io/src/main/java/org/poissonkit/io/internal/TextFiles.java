package org.poissonkit.io.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.OutputFile;

/** Reads text as editors, Windows and spreadsheets save it, and writes it in UTF-8. */
public final class TextFiles {
  private static final int LIMIT_MEBIBYTES = 16;

  private TextFiles() {}

  /**
   * The text of a file of at most 16 MiB, with no byte-order mark and every line end as {@code \n}.
   *
   * <p>A byte-order mark decides the encoding. Without one the file is UTF-16 if its zero bytes say
   * so, UTF-8 if it is valid as that, and otherwise Windows-1252. Other Windows code pages agree
   * with that one on ASCII, and so on every number and key.
   *
   * @throws InvalidInputException if the file is unreadable, too long or not text
   */
  public static String read(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes((LIMIT_MEBIBYTES << 20) + 1);
      if (bytes.length > LIMIT_MEBIBYTES << 20) {
        throw FileErrors.in(path, "a text file may have at most " + LIMIT_MEBIBYTES + " MiB");
      }
      Decoding.Source source = () -> new ByteArrayInputStream(bytes);
      StringWriter text = new StringWriter();
      try (Reader reader = Decoding.of(path, source).open(source)) {
        reader.transferTo(text);
      }
      return text.toString();
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  /** Writes text in UTF-8, whole or not at all. */
  public static void write(Path path, String text) {
    OutputFile.write(path, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** As {@link #write}, to be committed with other files. */
  public static OutputFile stage(Path path, String text) {
    return OutputFile.stage(path, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }
}
