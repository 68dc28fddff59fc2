package org.poissonkit.io.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;

/**
 * Writes a field as {@code x,y,value} columns, one row a point. The last axis runs fastest, so that
 * NumPy's {@code reshape} of a column is indexed [i, j, k].
 */
public final class CsvWriter {
  private CsvWriter() {}

  /** Writes every number with the digits that identify it. */
  public static void write(Field field, OutputStream out) throws IOException {
    Grid grid = field.grid();
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(Points.of(grid).axisNames().replace(" ", "") + ",value\n");
    // Finding a number's digits is most of the work, so that of a coordinate is not repeated.
    String[] ys = cells(grid, 1);
    String[] zs = cells(grid, 2);
    StringBuilder row = new StringBuilder();
    for (int i = 0; i < grid.size(0); i++) {
      String x = cell(grid, 0, i);
      for (int j = 0; j < ys.length; j++) {
        for (int k = 0; k < zs.length; k++) {
          row.setLength(0);
          text.append(
              row.append(x).append(ys[j]).append(zs[k]).append(field.get(i, j, k)).append('\n'));
        }
      }
    }
    text.flush();
  }

  private static String[] cells(Grid grid, int axis) {
    return IntStream.range(0, grid.size(axis))
        .mapToObj(i -> cell(grid, axis, i))
        .toArray(String[]::new);
  }

  private static String cell(Grid grid, int axis, int i) {
    return axis < grid.dimension() ? grid.coordinate(axis, i) + "," : "";
  }
}
