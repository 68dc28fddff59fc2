package org.poissonkit.io.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.poissonkit.api.Grid;

/**
 * The start of a .npy file: a magic string, a version, a length, and a Python dictionary of the
 * type, the memory order and the shape.
 *
 * @param start the position of the first value, in bytes
 */
record NpyHeader(
    NumberType type, ByteOrder byteOrder, boolean fortranOrder, List<Long> extents, long start) {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST = 1 << 16;
  private static final int MOST_DIMENSIONS = 64;

  static boolean hasMagic(byte[] head) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith(MAGIC);
  }

  /** Reads a header, and checks that the file is exactly as long as it claims. */
  static NpyHeader read(Path path, FileChannel channel) throws IOException {
    long size = channel.size();
    return parse(path, text(path, Channels.newInputStream(channel.position(0)), size), size);
  }

  /** All that comes before the values in a stream of so many bytes, as one character a byte. */
  static String text(Path path, InputStream in, long size) throws IOException {
    ByteBuffer preamble = ByteBuffer.allocate(12).order(ByteOrder.LITTLE_ENDIAN);
    in.readNBytes(preamble.array(), 0, 8);
    if (!hasMagic(preamble.array())) {
      throw FileErrors.in(
          path,
          size == 0
              ? "the file is empty"
              : "this is not a .npy file; write it with numpy.save, not savez, savetxt or tofile");
    }
    int version = preamble.get(6);
    if (size >= 12 && (version < 1 || version > 3 || preamble.get(7) != 0)) {
      throw FileErrors.in(
          path, ".npy version " + version + "." + preamble.get(7) + " is not one of 1.0 to 3.0");
    }
    int offset = version == 1 ? 10 : 12;
    in.readNBytes(preamble.array(), 8, offset - 8);
    long length = version == 1 ? preamble.getChar(8) : Integer.toUnsignedLong(preamble.getInt(8));
    if (offset + length > size) {
      throw FileErrors.in(path, "the file is truncated inside its header");
    }
    if (length > LONGEST) {
      throw FileErrors.in(path, "the header has " + length + " bytes; the limit is " + LONGEST);
    }
    return " ".repeat(offset)
        + new String(in.readNBytes((int) length), StandardCharsets.ISO_8859_1);
  }

  /** The type in a header's text, such as {@code <f8}; or the bracket that begins a record's. */
  static String description(Path path, String text) {
    return entry(path, text, "descr", "\\[|'[^']*+'|\"[^\"]*+\"").replaceAll("^['\"]|['\"]$", "");
  }

  /**
   * The header of little-endian doubles in Fortran order, which is a field's own. A vector's
   * components come last.
   */
  static byte[] of(Grid grid, long... components) {
    long[] shape =
        LongStream.concat(
                IntStream.range(0, grid.dimension()).mapToLong(grid::size),
                LongStream.of(components))
            .toArray();
    String text =
        "{'descr': '<f8', 'fortran_order': True, 'shape': " + ArrayShapes.tuple(shape) + ", }";
    // The format aligns the values to 64 bytes.
    text += " ".repeat(Math.floorMod(-(10 + text.length() + 1), 64)) + "\n";
    String preamble = MAGIC + (char) 1 + (char) 0 + (char) text.length() + (char) 0;
    return (preamble + text).getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Fills a buffer from a position, and readies it for reading. */
  static void fill(FileChannel channel, ByteBuffer buffer, long position) throws IOException {
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException("it was truncated while being read");
      }
    }
    buffer.flip();
  }

  long[] shape() {
    return extents.stream().mapToLong(Long::longValue).toArray();
  }

  /** The header of a text, in a file of some size. */
  static NpyHeader parse(Path path, String text, long size) {
    String description = description(path, text);
    String array =
        description.equals("[") ? "the array" : "the array of " + FileErrors.quote(description);
    NumberType type =
        NumberType.of(description)
            .orElseThrow(
                () -> FileErrors.in(path, array + " holds " + NumberType.otherKind(description)));
    ByteOrder order = description.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    boolean fortranOrder = entry(path, text, "fortran_order", "True|False").equals("True");
    String tuple = entry(path, text, "shape", "\\([^)]*+\\)");
    String inside = tuple.substring(1, tuple.length() - 1).strip();
    List<Long> extents = new ArrayList<>();
    for (String extent : inside.isEmpty() ? new String[0] : inside.split(",")) {
      // Python 2 wrote its long integers with an L.
      if (!extent.strip().matches("\\d{1,18}L?") || extents.size() == MOST_DIMENSIONS) {
        throw FileErrors.in(path, "the header's shape " + FileErrors.quote(tuple) + " is damaged");
      }
      extents.add(Long.parseLong(extent.strip().replace("L", "")));
    }
    NpyHeader header =
        new NpyHeader(type, order, fortranOrder, List.copyOf(extents), text.length());
    header.requireLength(path, size);
    return header;
  }

  private static String entry(Path path, String text, String key, String value) {
    Matcher entry =
        Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+(" + value + ")").matcher(text);
    String found = entry.find() ? entry.group(1) : "";
    if (found.isEmpty() || (!found.equals("[") && entry.find())) {
      throw FileErrors.in(path, "the header is damaged: it needs one valid '" + key + "'");
    }
    return found;
  }

  private void requireLength(Path path, long fileLength) {
    // As a double the product cannot wrap around, and it is exact up to 9 petabytes.
    double claimed = type.bytes();
    for (long extent : extents) {
      claimed *= (double) extent;
    }
    long present = fileLength - start;
    if (claimed != (double) present) {
      throw FileErrors.in(
          path,
          String.format(
              Locale.ROOT,
              "the header's shape %s takes %.0f bytes, but %d follow it: %s",
              ArrayShapes.tuple(shape()),
              claimed,
              present,
              claimed < (double) present
                  ? "the file holds several arrays, or is damaged"
                  : "the file is truncated, or its header is damaged"));
    }
  }
}
