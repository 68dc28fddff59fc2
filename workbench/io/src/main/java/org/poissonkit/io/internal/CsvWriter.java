package org.poissonkit.io.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;

/**
 * Writes fields as {@code x,y,value} columns, one row a point. The last axis runs fastest, so that
 * NumPy's {@code reshape} of a column is indexed [i, j, k].
 */
public final class CsvWriter {
  private CsvWriter() {}

  /** Writes a column for each name, and every number with the digits that identify it. */
  public static void write(List<String> names, List<Field> fields, OutputStream out)
      throws IOException {
    Grid grid = fields.get(0).grid();
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(Points.of(grid).axisNames().replace(" ", "") + "," + String.join(",", names) + "\n");
    // Finding a number's digits is most of the work, so that of a coordinate is not repeated.
    String[] ys = cells(grid, 1);
    String[] zs = cells(grid, 2);
    StringBuilder row = new StringBuilder();
    for (int i = 0; i < grid.size(0); i++) {
      String x = cell(grid, 0, i);
      for (int j = 0; j < ys.length; j++) {
        for (int k = 0; k < zs.length; k++) {
          row.setLength(0);
          row.append(x).append(ys[j]).append(zs[k]);
          for (Field field : fields) {
            row.append(field.get(i, j, k)).append(',');
          }
          row.setCharAt(row.length() - 1, '\n');
          text.append(row);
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
