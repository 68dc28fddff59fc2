package org.poissonkit.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.internal.Checks;

/** Writes VTK's XML rectilinear grid, with the arrays appended as raw little-endian doubles. */
public final class VtkWriter {
  /** A scalar of one component, or a vector of up to three. */
  public record Quantity(String name, boolean vector, List<Field> components) {}

  private record Block(long count, LongToDoubleFunction value) {}

  private final StringBuilder xml = new StringBuilder();
  private final List<Block> blocks = new ArrayList<>();
  private long offset;

  private VtkWriter() {}

  /** Writes quantities that all live on one grid. */
  public static void write(Grid grid, List<Quantity> quantities, OutputStream out)
      throws IOException {
    VtkWriter writer = new VtkWriter();
    writer.describe(grid, quantities);
    out.write(writer.xml.toString().getBytes(StandardCharsets.UTF_8));
    for (Block block : writer.blocks) {
      LittleEndian.write(block.count * Double.BYTES, out);
      LittleEndian.write(block.count, block.value, out);
    }
    out.write("\n  </AppendedData>\n</VTKFile>\n".getBytes(StandardCharsets.UTF_8));
  }

  /** Text as the quoted value of an XML attribute. */
  public static String attribute(String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return '"' + escaped.replace("\"", "&quot;") + '"';
  }

  private void describe(Grid grid, List<Quantity> quantities) {
    // VTK's cells lie between its points, so cell data goes with the edges of the cells.
    boolean cells = grid.isLaidOutOn(Layout.CELLS);
    int[] sizes = new int[3];
    Arrays.setAll(sizes, axis -> grid.size(axis) + (cells && axis < grid.dimension() ? 1 : 0));
    String extent = "\"0 " + (sizes[0] - 1) + " 0 " + (sizes[1] - 1) + " 0 " + (sizes[2] - 1) + '"';
    String section = cells ? "CellData" : "PointData";
    line("<?xml version=\"1.0\"?>");
    line(
        "<VTKFile type=\"RectilinearGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">");
    line("  <RectilinearGrid WholeExtent=" + extent + ">");
    line("    <Piece Extent=" + extent + ">");
    line("      <" + section + active(quantities, false) + active(quantities, true) + ">");
    for (Quantity quantity : quantities) {
      int width = quantity.vector ? 3 : 1;
      double[][] parts = quantity.components.stream().map(Field::values).toArray(double[][]::new);
      array(
          quantity.name,
          width,
          grid.pointCount(),
          n -> n % width < parts.length ? parts[(int) (n % width)][(int) (n / width)] : 0);
    }
    line("      </" + section + ">");
    line("      <Coordinates>");
    for (int a = 0; a < 3; a++) {
      int axis = a;
      boolean edges = sizes[axis] > grid.size(axis);
      array(
          Checks.axisName(axis),
          1,
          sizes[axis],
          i -> edges ? grid.axis(axis).node((int) i) : grid.coordinate(axis, (int) i));
    }
    line("      </Coordinates>\n    </Piece>\n  </RectilinearGrid>");
    xml.append("  <AppendedData encoding=\"raw\">\n_");
  }

  /** Names the first scalar, or vector, as the one that a viewer shows at once. */
  private static String active(List<Quantity> quantities, boolean vector) {
    return quantities.stream()
        .filter(quantity -> quantity.vector == vector)
        .findFirst()
        .map(quantity -> (vector ? " Vectors=" : " Scalars=") + attribute(quantity.name))
        .orElse("");
  }

  private void array(String name, int width, long tuples, LongToDoubleFunction value) {
    line(
        "        <DataArray type=\"Float64\" Name="
            + attribute(name)
            + " NumberOfComponents=\""
            + width
            + "\" format=\"appended\" offset=\""
            + offset
            + "\"/>");
    blocks.add(new Block(width * tuples, value));
    offset += Long.BYTES + width * tuples * Double.BYTES;
  }

  private void line(String text) {
    xml.append(text).append('\n');
  }
}
