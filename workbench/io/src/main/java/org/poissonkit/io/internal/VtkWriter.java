package org.poissonkit.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.geometry.Metric;

/**
 * Writes VTK's XML rectilinear grid, or its structured grid for a true curved shape, with the
 * arrays appended as raw little-endian doubles.
 */
public final class VtkWriter {
  /** A scalar of one component, or a vector of up to three. */
  public record Quantity(String name, boolean vector, List<Field> components) {}

  private record Block(long count, LongToDoubleFunction value) {}

  private final StringBuilder xml = new StringBuilder();
  private final List<Block> blocks = new ArrayList<>();
  private long offset;

  private VtkWriter() {}

  /** Writes quantities that all live on one grid. */
  public static void write(
      Grid grid, List<Quantity> quantities, boolean structured, OutputStream out)
      throws IOException {
    VtkWriter writer = new VtkWriter();
    writer.describe(grid, quantities, structured);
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

  private void describe(Grid grid, List<Quantity> quantities, boolean structured) {
    // VTK's cells lie between its points, so cell data goes with the edges of the cells.
    boolean cells = grid.isLaidOutOn(Layout.CELLS);
    double[][] points = new double[3][];
    Arrays.setAll(points, axis -> pointsAlong(grid, axis, cells, structured));
    String extent =
        "\"0 "
            + (points[0].length - 1)
            + " 0 "
            + (points[1].length - 1)
            + " 0 "
            + (points[2].length - 1)
            + '"';
    String type = structured ? "StructuredGrid" : "RectilinearGrid";
    String section = cells ? "CellData" : "PointData";
    line("<?xml version=\"1.0\"?>");
    line(
        "<VTKFile type=\""
            + type
            + "\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">");
    line("  <" + type + " WholeExtent=" + extent + ">");
    line("    <Piece Extent=" + extent + ">");
    line("      <" + section + active(quantities, false) + active(quantities, true) + ">");
    Metric metric = structured ? Metric.of(grid) : new Metric(Coordinates.CARTESIAN);
    Lattice data =
        new Lattice(
            cells
                ? new double[][] {grid.coordinates(0), grid.coordinates(1), grid.coordinates(2)}
                : points);
    for (Quantity quantity : quantities) {
      int width = quantity.vector ? 3 : 1;
      double[][] parts = quantity.components.stream().map(Field::values).toArray(double[][]::new);
      array(
          quantity.name,
          width,
          data.count(),
          n -> {
            int point = data.point(grid, n / width);
            int component = (int) (n % width);
            if (width == 1 || !structured) {
              return component < parts.length ? parts[component][point] : 0;
            }
            return IntStream.range(0, parts.length)
                .mapToDouble(
                    a -> parts[a][point] * metric.direction(a, data.position(n / width))[component])
                .sum();
          });
    }
    line("      </" + section + ">");
    if (structured) {
      Lattice corners = new Lattice(points);
      line("      <Points>");
      array(
          "position",
          3,
          corners.count(),
          n -> metric.cartesian(corners.position(n / 3))[(int) (n % 3)]);
      line("      </Points>");
    } else {
      line("      <Coordinates>");
      for (int axis = 0; axis < 3; axis++) {
        double[] along = points[axis];
        array(Checks.axisName(grid, axis), 1, along.length, i -> along[(int) i]);
      }
      line("      </Coordinates>");
    }
    line("    </Piece>\n  </" + type + ">");
    xml.append("  <AppendedData encoding=\"raw\">\n_");
  }

  /** A true shape repeats the first node of a periodic axis, or it would have a gap. */
  private static double[] pointsAlong(Grid grid, int axis, boolean cells, boolean structured) {
    boolean edges =
        axis < grid.dimension() && (cells || (structured && grid.layout(axis) == Layout.NODES));
    return edges
        ? IntStream.rangeClosed(0, grid.axis(axis).cells())
            .mapToDouble(grid.axis(axis)::node)
            .toArray()
        : grid.coordinates(axis);
  }

  /** The products of three lists of coordinates, numbered with the first fastest. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Lattice(double[][] along) {
    long count() {
      return (long) along[0].length * along[1].length * along[2].length;
    }

    private int index(int axis, long number) {
      return (int)
          (number
              / (axis > 0 ? along[0].length : 1)
              / (axis > 1 ? along[1].length : 1)
              % along[axis].length);
    }

    double[] position(long number) {
      return new double[] {
        along[0][index(0, number)], along[1][index(1, number)], along[2][index(2, number)]
      };
    }

    /** The place of one in the array of a field. */
    int point(Grid grid, long number) {
      return count() == grid.pointCount()
          ? (int) number
          : grid.index(
              index(0, number) % grid.size(0),
              index(1, number) % grid.size(1),
              index(2, number) % grid.size(2));
    }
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
