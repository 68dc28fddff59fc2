package org.poissonkit.io.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * How a file's bytes become text. Case files and tables both come through here.
 *
 * @param charset the encoding
 * @param markLength the bytes of byte-order mark to skip
 */
public record Decoding(Charset charset, int markLength) {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  // UTF-32LE comes before UTF-16LE, whose mark begins its own.
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

  private static final byte[] MAT_FILE = "MATLAB 5.0 MAT-file".getBytes(UTF_8);
  private static final byte[] LATER_MAT_FILE = "MATLAB 7.3 MAT-file".getBytes(UTF_8);
  private static final byte[] HDF5 = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n'};

  private static final String BINARY = "this is binary data, not text";
  private static final String BINARY_REMEDY =
      "; arrays are read from NumPy, NetCDF, HDF5, MATLAB (version 5 or later), PNG and TIFF files";

  private static final char END_OF_DOS_FILE = 0x1a;

  /** Bytes that can be read more than once. */
  @FunctionalInterface
  public interface Source {
    /** A new stream from the first byte. */
    InputStream open() throws IOException;
  }

  /** The encoding that the bytes declare; or else UTF-16, UTF-8 or Windows-1252, as they fit. */
  public static Decoding of(Path path, Source source) throws IOException {
    byte[] head;
    try (InputStream in = source.open()) {
      head = in.readNBytes(4096);
    }
    if (startsWith(head, new byte[] {'P', 'K', 3, 4})) {
      throw FileErrors.in(
          path, "this is a zip archive, such as .xlsx or .npz, not text; save it as CSV");
    }
    if (startsWith(head, MAT_FILE) || startsWith(head, LATER_MAT_FILE) || startsWith(head, HDF5)) {
      throw FileErrors.in(path, "this is a MATLAB or HDF5 file, not text");
    }
    Decoding likeliest = likeliest(head);
    if (likeliest.fits(path, source)) {
      return likeliest;
    }
    Decoding windows = new Decoding(WINDOWS, 0);
    if (likeliest.equals(new Decoding(UTF_8, 0)) && windows.fits(path, source)) {
      return windows;
    }
    if (likeliest.markLength == 0 && !likeliest.charset.equals(UTF_8)) {
      // Only zero bytes suggested UTF-16, and raw doubles have as many.
      throw FileErrors.in(path, BINARY + ", or else damaged UTF-16" + BINARY_REMEDY);
    }
    throw FileErrors.in(
        path,
        "this is not valid "
            + likeliest.charset
            + " text: it is truncated, binary or in another encoding; save it as UTF-8");
  }

  /** Whether a file is read by a guess at its code page, which is sure only of ASCII. */
  public static boolean isGuessed(Path path) {
    try {
      return of(path, () -> Files.newInputStream(path)).charset.equals(WINDOWS);
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  /** The text, without its mark, and with every line end as {@code \n}. */
  public Reader open(Source source) throws IOException {
    InputStream in = source.open();
    in.skipNBytes(markLength);
    // Other code pages use the five bytes that Windows-1252 leaves free, so there nothing is
    // invalid.
    return new UnixLines(
        charset.equals(WINDOWS)
            ? new InputStreamReader(in, charset)
            : new InputStreamReader(in, charset.newDecoder()));
  }

  private static Decoding likeliest(byte[] head) {
    for (Charset charset : MARKED) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (startsWith(head, mark)) {
        return new Decoding(charset, mark.length);
      }
    }
    // Text has no zero bytes, except as the upper halves of UTF-16's ASCII characters.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) > head.length / 8) {
      return new Decoding(zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE, 0);
    }
    return new Decoding(UTF_8, 0);
  }

  private boolean fits(Path path, Source source) throws IOException {
    char[] chunk = new char[8192];
    try (Reader text = open(source)) {
      for (int count = text.read(chunk); count >= 0; count = text.read(chunk)) {
        for (int i = 0; i < count; i++) {
          if (chunk[i] == 0) {
            throw FileErrors.in(path, BINARY + BINARY_REMEDY);
          }
        }
      }
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static boolean startsWith(byte[] bytes, byte[] start) {
    return bytes.length >= start.length
        && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
  }

  /** Turns CR LF, CR, and DOS's last byte into LF. */
  private static final class UnixLines extends Reader {
    private final Reader in;
    private boolean afterReturn;

    UnixLines(Reader in) {
      this.in = in;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int end = offset;
      while (end == offset && length > 0) {
        int count = in.read(into, offset, length);
        if (count < 0) {
          return -1;
        }
        for (int i = offset; i < offset + count; i++) {
          char c = into[i];
          if (c != '\n' || !afterReturn) {
            into[end++] = c == '\r' || c == END_OF_DOS_FILE ? '\n' : c;
          }
          afterReturn = c == '\r';
        }
      }
      return end - offset;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
