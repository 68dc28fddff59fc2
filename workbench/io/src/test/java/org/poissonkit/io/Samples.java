package org.poissonkit.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;

/** Grids and fields with no symmetry, and the bytes of .npy files built from the specification. */
public final class Samples {
  static final Axis X = Axis.uniform(-1, 2, 3);
  static final Axis Y = Axis.through(0, 0.25, 1);
  static final Axis Z = Axis.uniform(1, 2, 4);

  private Samples() {}

  static List<Grid> grids() {
    return List.of(
        Grid.nodes(X),
        Grid.cells(Y),
        Grid.cells(Axis.uniform(0, 1, 1), Z),
        Grid.nodes(X, Y),
        Grid.cells(X.periodic(), Y),
        Grid.nodes(X, Y, Z),
        Grid.nodes(X.periodic(), Y, Z.periodic()),
        Grid.cells(X, Y, Z),
        Grid.cells(X, Y, Z).withLayout(1, Layout.NODES));
  }

  static Field linear(Grid grid) {
    return Field.sample(grid, (x, y, z) -> x + 10 * y + 100 * z);
  }

  /** A version 1 file with any header. */
  public static byte[] npy(String type, boolean fortran, String shape, double... values) {
    String order = fortran ? "True" : "False";
    String header =
        "{'descr': " + type + ", 'fortran_order': " + order + ", 'shape': " + shape + "}\n";
    ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 8 * values.length);
    bytes
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1));
    bytes.putShort((short) header.length()).put(header.getBytes(StandardCharsets.US_ASCII));
    bytes.asDoubleBuffer().put(values);
    return bytes.array();
  }
}
