package org.poissonkit.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.io.internal.TableLines.Line;

/** Reads two columns: a variable such as t, which never falls, and the values along it. */
public final class ColumnPairs {
  private ColumnPairs() {}

  /** The column of {@code along}, and then that of the values. */
  public static double[][] read(
      Path path, FileFormat format, @Nullable String variable, String along) {
    ChosenArray array = new ChosenArray(path, format, variable);
    double[][] columns =
        switch (format) {
          case NPY -> ofMatrix(path, NpyReader.shape(path), points -> NpyReader.read(path, points));
          case TABLE -> ofTable(path, variable, along);
          default -> array.series().orElseGet(() -> ofMatrix(path, array.shape(), array::values));
        };
    for (int row = 0; row < columns[0].length; row++) {
      if (!Double.isFinite(columns[0][row] + columns[1][row])
          || (row > 0 && columns[0][row] < columns[0][row - 1])) {
        throw FileErrors.in(
            path,
            "a table needs finite numbers, and a column of "
                + along
                + " that never falls, but row "
                + (row + 1)
                + " of its numbers is "
                + columns[0][row]
                + ", "
                + columns[1][row]);
      }
    }
    return columns;
  }

  private static int rows(Path path, long... shape) {
    if (shape.length != 2 || shape[1] != 2 || shape[0] < 2 || shape[0] > Memory.LONGEST_ARRAY / 2) {
      throw FileErrors.in(
          path,
          "a table needs two columns, the variable and the value, and at least two rows, but its shape is "
              + Arrays.toString(shape));
    }
    return (int) shape[0];
  }

  private static double[][] ofMatrix(Path path, long[] shape, Function<Points, double[]> reader) {
    int rows = rows(path, shape);
    double[] values =
        reader.apply(Points.of(Grid.cells(Axis.uniform(0, 1, rows), Axis.uniform(0, 1, 2))));
    return new double[][] {Arrays.copyOf(values, rows), Arrays.copyOfRange(values, rows, 2 * rows)};
  }

  private static double[][] ofTable(Path path, @Nullable String variable, String along) {
    try {
      TextTable table = TextTable.open(path, false, List.of(along), variable);
      double[][] columns = new double[2][rows(path, table.rows(), table.width())];
      int first = namesSecondColumn(table, along) ? 1 : 0;
      table.forEach(
          (line, row, cells) -> {
            columns[0][(int) row] = cells[first];
            columns[1][(int) row] = cells[1 - first];
          });
      return columns;
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  /** Whether a heading names the second of two columns, and not the first, after a variable. */
  private static boolean namesSecondColumn(TextTable table, String along) {
    Predicate<String> isVariable =
        Pattern.compile(along.equals("t") ? "t|time.*" : along).asMatchPredicate();
    // Names come in lower case, where a temperature T would pass for the time.
    return table.headings().stream()
        .map(heading -> new Line(heading.number(), heading.text().replaceAll("\\bT\\b", "value")))
        .flatMap(heading -> table.names(heading).stream())
        .anyMatch(
            names ->
                !isVariable.test(names.get(0).strip()) && isVariable.test(names.get(1).strip()));
  }
}
