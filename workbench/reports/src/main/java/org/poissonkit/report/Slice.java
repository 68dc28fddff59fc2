package org.poissonkit.report;

import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.internal.Checks;

/** The plane of a field's points whose index along the normal axis is given. */
record Slice(Field field, int normal, int index) {

  /** The axis that runs to the right. */
  int across() {
    return normal == 0 ? 1 : 0;
  }

  /** The axis that runs upwards. */
  int up() {
    return normal == 2 ? 1 : 2;
  }

  /** Such as {@code z = 0.5}; empty in two dimensions. */
  String position() {
    if (field.grid().dimension() < 3) {
      return "";
    }
    BigDecimal at = new BigDecimal(field.grid().coordinate(normal, index), new MathContext(4));
    return Checks.axisName(field.grid(), normal)
        + " = "
        + AxisTicks.minus(at.stripTrailingZeros().toPlainString());
  }

  Projection projection() {
    return Projection.of(field.grid(), across(), up());
  }

  DoubleStream values() {
    int columns = field.grid().size(across());
    return IntStream.range(0, columns * field.grid().size(up()))
        .mapToDouble(n -> value(n % columns, n / columns));
  }

  /**
   * Each pixel shows the point nearest to it. Where it covers several, it shows the one furthest
   * from the middle of the bar, so that an error confined to one row of a fine grid stays visible.
   */
  BufferedImage image(int width, int height, ColourBar bar) {
    Projection projection = projection();
    if (!(projection instanceof Projection.Flat)) {
      return image(projection, width, height, bar);
    }
    int[] columns = owners(across(), width);
    int[] rows = owners(up(), height);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        double shown = Double.NaN;
        for (int j = rows[row]; j < Math.max(rows[row] + 1, rows[row + 1]); j++) {
          for (int i = columns[column];
              i < Math.max(columns[column] + 1, columns[column + 1]);
              i++) {
            double value = value(i, j);
            if (Double.isNaN(shown)
                || Math.abs(value - bar.middle()) > Math.abs(shown - bar.middle())) {
              shown = value;
            }
          }
        }
        image.setRGB(column, height - 1 - row, bar.colourOf(shown));
      }
    }
    return image;
  }

  private BufferedImage image(Projection projection, int width, int height, ColourBar bar) {
    int fineness = 4 * Math.max(width, height);
    int[] columns = owners(across(), fineness);
    int[] rows = owners(up(), fineness);
    Projection.Side right = projection.across();
    Projection.Side upwards = projection.up();
    Axis first = field.grid().axis(across());
    Axis second = field.grid().axis(up());
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        double[] at =
            projection.at(
                right.min() + right.length() * (column + 0.5) / width,
                upwards.max() - upwards.length() * (row + 0.5) / height);
        double i = fineness * (at[0] - first.min()) / first.length();
        double j = fineness * (at[1] - second.min()) / second.length();
        boolean inside = Math.min(i, j) >= 0 && Math.max(i, j) < fineness;
        image.setRGB(
            column,
            row,
            bar.colourOf(inside ? value(columns[(int) i], rows[(int) j]) : Double.NaN));
      }
    }
    return image;
  }

  /** For each pixel, the index of the grid point at its lower edge, followed by the point count. */
  private int[] owners(int axis, int pixels) {
    Grid grid = field.grid();
    Axis line = grid.axis(axis);
    boolean nodes = grid.layout(axis) == Layout.NODES;
    // On a periodic axis the last node is the first again.
    int count = line.cells() + (nodes ? 1 : 0);
    int[] owners = new int[pixels + 1];
    for (int pixel = 1, point = 0; pixel < pixels; pixel++) {
      double at = line.min() + line.length() * pixel / pixels;
      while (point < count - 1 && at >= (nodes ? line.centre(point) : line.node(point + 1))) {
        point++;
      }
      owners[pixel] = point;
    }
    owners[pixels] = count;
    return owners;
  }

  private double value(int i, int j) {
    Grid grid = field.grid();
    return field
        .values()[
        index * grid.stride(normal)
            + i % grid.size(across()) * grid.stride(across())
            + j % grid.size(up()) * grid.stride(up())];
  }
}
