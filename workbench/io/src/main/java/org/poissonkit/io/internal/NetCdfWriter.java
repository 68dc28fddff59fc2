package org.poissonkit.io.internal;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Checks;

/**
 * Writes fields and their coordinates as classic NetCDF, in the layout that {@link NetCdfReader}
 * describes. The dimensions come in the order that plotting programs expect: (z, y, x), and on a
 * sphere (r, lat, lon).
 */
public final class NetCdfWriter {
  /** The largest variable of CDF-2, which more programs read than CDF-5. */
  private static final long MOST_BYTES = 0xffff_fffcL;

  private static final int BUFFER = 1 << 16;

  private static final Map<String, List<String>> AXIS_ATTRIBUTES =
      Map.of(
          "x", List.of("axis", "X"),
          "y", List.of("axis", "Y"),
          "z", List.of("axis", "Z"),
          "r", List.of("long_name", "radius"),
          "theta", List.of("units", "radian"),
          "phi", List.of("units", "radian"),
          "lat", List.of("units", "degrees_north"),
          "lon", List.of("units", "degrees_east"));

  private final Grid grid;
  private final List<String> names;
  private final boolean wide;

  /** The axes, from the file's slowest to its fastest. */
  private final List<Integer> axes;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final DataOutputStream header = new DataOutputStream(bytes);

  /** A writer of CDF-5 if it is wide, or else of CDF-2. */
  NetCdfWriter(Grid grid, List<String> names, boolean wide) {
    this.grid = grid;
    this.names = names;
    this.wide = wide;
    int last = grid.dimension() - 1;
    boolean sphere = grid.coordinateSystem().isSpherical();
    axes = IntStream.rangeClosed(0, last).mapToObj(n -> sphere ? n : last - n).toList();
  }

  /** Writes a variable of doubles for each name. */
  public static void write(List<String> names, List<Field> fields, OutputStream out)
      throws IOException {
    Grid grid = fields.get(0).grid();
    new NetCdfWriter(grid, names, grid.pointCount() * Double.BYTES > MOST_BYTES).write(fields, out);
  }

  void write(List<Field> fields, OutputStream out) throws IOException {
    // The header holds the positions of the values, which follow it, so it is first measured.
    out.write(header(header(0).length));
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER);
    for (int axis : axes) {
      put(grid.coordinates(axis), 0, 1, grid.size(axis), buffer, out);
    }
    for (Field field : fields) {
      put(field.values(), 0, 0, buffer, out);
    }
    out.write(buffer.array(), 0, buffer.position());
  }

  /** Writes the values along the file's dimensions from the nth on. */
  private void put(double[] values, int first, int n, ByteBuffer buffer, OutputStream out)
      throws IOException {
    int stride = grid.stride(axes.get(n));
    int size = grid.size(axes.get(n));
    if (n == axes.size() - 1) {
      put(values, first, stride, size, buffer, out);
      return;
    }
    for (int i = 0; i < size; i++) {
      put(values, first + i * stride, n + 1, buffer, out);
    }
  }

  private static void put(
      double[] values, int first, int stride, int count, ByteBuffer buffer, OutputStream out)
      throws IOException {
    for (int i = 0; i < count; i++) {
      if (!buffer.hasRemaining()) {
        out.write(buffer.array());
        buffer.clear();
      }
      buffer.putDouble(values[first + i * stride]);
    }
  }

  private byte[] header(long length) throws IOException {
    bytes.reset();
    header.writeBytes(wide ? "CDF\5" : "CDF\2");
    count(0); // There are no records.
    list(NetCdfReader.DIMENSIONS, axes.size());
    for (int axis : axes) {
      text(Checks.axisName(grid, axis));
      count(grid.size(axis));
    }
    textAttribute("Conventions", "CF-1.8");
    list(NetCdfReader.VARIABLES, axes.size() + names.size());
    long start = length;
    List<Integer> all = new ArrayList<>();
    for (int axis : axes) {
      String name = Checks.axisName(grid, axis);
      List<String> attribute = AXIS_ATTRIBUTES.getOrDefault(name, List.of("long_name", name));
      variable(name, List.of(all.size()));
      textAttribute(attribute.get(0), attribute.get(1));
      start = doubles(grid.size(axis), start);
      all.add(all.size());
    }
    for (String name : names) {
      variable(name, all);
      attribute("_FillValue", NetCdfReader.DOUBLE);
      count(1);
      header.writeDouble(Double.NaN);
      start = doubles(grid.pointCount(), start);
    }
    return bytes.toByteArray();
  }

  private void variable(String name, List<Integer> dimensions) throws IOException {
    text(name);
    count(dimensions.size());
    for (int dimension : dimensions) {
      count(dimension);
    }
  }

  /** Ends the entry of a variable, and returns where the next one's values start. */
  private long doubles(long count, long start) throws IOException {
    header.writeInt(NetCdfReader.DOUBLE);
    count(count * Double.BYTES);
    header.writeLong(start);
    return start + count * Double.BYTES;
  }

  /** Starts a list of one attribute. */
  private void attribute(String name, int type) throws IOException {
    list(NetCdfReader.ATTRIBUTES, 1);
    text(name);
    header.writeInt(type);
  }

  private void textAttribute(String name, String value) throws IOException {
    attribute(name, NetCdfReader.CHAR);
    text(value);
  }

  private void list(int tag, int length) throws IOException {
    header.writeInt(tag);
    count(length);
  }

  private void text(String text) throws IOException {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    count(encoded.length);
    header.write(encoded);
    header.write(new byte[-encoded.length & 3]);
  }

  private void count(long count) throws IOException {
    if (wide) {
      header.writeLong(count);
    } else {
      header.writeInt((int) count);
    }
  }
}
