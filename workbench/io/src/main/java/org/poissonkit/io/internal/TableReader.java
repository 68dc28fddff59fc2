package org.poissonkit.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Memory;

/** Puts a table's numbers on grid points: by position in a matrix, or by their coordinates. */
public final class TableReader {
  /** How far periodic ends may differ, relative to the largest value: C prints six digits. */
  private static final double END_TOLERANCE = 1e-5;

  private final TextTable table;
  private final Points points;
  private final PeriodicEnds ends;

  private TableReader(TextTable table, Points points) {
    this.table = table;
    this.points = points;
    ends = new PeriodicEnds(points);
  }

  /** The values at all the points. */
  public static double[] read(Path path, @Nullable String variable, Points points) {
    try {
      return new TableReader(
              TextTable.open(path, points.rank() <= 1, points.names(), variable), points)
          .values();
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  /** The values of one column or one row, of any length. */
  public static double[] readList(Path path, @Nullable String variable) {
    try {
      TextTable table = TextTable.open(path, true, List.of(), variable);
      int width = table.width();
      if (table.rows() > 1 && width > 1) {
        throw FileErrors.in(
            path,
            "a list of coordinates is one column or one row, not "
                + table.rows()
                + " rows of "
                + width);
      }
      double[] list = Memory.doubles(table.rows() * width, "the values of " + path);
      table.forEach((line, row, cells) -> System.arraycopy(cells, 0, list, (int) row, width));
      table.requireNoValueInHeading(number -> number < list[0]);
      return list;
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  private double[] values() throws IOException {
    Optional<ColumnRoles> named = ColumnRoles.named(table, points);
    Optional<int[]> matrix = ArrayShapes.fit(points, table.rows(), table.width());
    double[] values;
    if (named.isPresent()) {
      values = byCoordinates(named.get());
    } else if (matrix.isPresent()) {
      values = byPosition(matrix.get());
      requireValuesAlone(values);
    } else if (looksLikeColumns()) {
      values = byCoordinates(ColumnRoles.inOrder(table, points));
    } else {
      throw FileErrors.in(
          table.path(),
          ArrayShapes.misfit(points, table.rows(), table.width())
              + (mayHaveLabelRow()
                  ? "; if the first row only numbers the columns, start it with #"
                  : "")
              + (points.rank() == 0
                  ? ""
                  : " (or give " + points.count() + " rows of " + points.axisNames() + ", value)"));
    }
    ends.require(table.path(), END_TOLERANCE * PeriodicEnds.scale(values));
    return values;
  }

  /** A header of numbers, as pandas writes for a matrix, passes for one more row of it. */
  private boolean mayHaveLabelRow() {
    return table.rows() > 2 && ArrayShapes.fit(points, table.rows() - 1, table.width()).isPresent();
  }

  /** Catches the two faults of a single column that leave its length right. */
  private void requireValuesAlone(double[] values) {
    if (points.rank() != 1 || table.width() != 1) {
      return;
    }
    if (points.mayRepeatEnd(0) && table.rows() == values.length) {
      table.requireNoValueInHeading(number -> number == values[values.length - 1]);
    }
    for (TableLines.Line heading : table.headings()) {
      boolean namesAxis =
          TableLines.tokens(TableLines.withoutCommentMark(heading.text())).stream()
              .limit(1)
              .anyMatch(points.axisName(0)::equalsIgnoreCase);
      if (namesAxis
          && IntStream.range(0, values.length).allMatch(i -> points.isAt(0, i, values[i]))) {
        throw FileErrors.at(
            table.path(),
            heading.number(),
            FileErrors.quote(heading.text())
                + " heads coordinates with no values; add a column of values, or name this one 'value'");
      }
    }
  }

  /** With too few rows for that, three columns on a plane are more likely a misshapen matrix. */
  private boolean looksLikeColumns() {
    return points.rank() > 0
        && table.width() == points.rank() + 1
        && 2 * table.rows() > points.count();
  }

  private double[] byPosition(int[] extents) throws IOException {
    double[] values = points.newArray();
    table.forEach(
        (line, row, cells) -> {
          for (int column = 0; column < cells.length; column++) {
            // Text runs in C order, so a first point comes before its repeat.
            long n = row * cells.length + column;
            int[] at = {
              (int) (n / extents[2] / extents[1]),
              (int) (n / extents[2] % extents[1]),
              (int) (n % extents[2])
            };
            if (points.isRepeat(at)) {
              ends.compare(values[points.index(at)], cells[column], at);
            } else {
              values[points.index(at)] = cells[column];
            }
          }
        });
    return values;
  }

  private double[] byCoordinates(ColumnRoles columns) throws IOException {
    if (2 * table.rows() < points.count()) {
      throw FileErrors.in(
          table.path(),
          "there are "
              + table.rows()
              + " rows, but "
              + points.name()
              + " needs one for each of its "
              + points.count()
              + " points");
    }
    double[] values = points.newArray();
    BitSet given = new BitSet(values.length);
    table.forEach(
        (line, row, cells) -> {
          int[] at = locate(columns, line, cells);
          if (!points.isRepeat(at)) {
            if (given.get(points.index(at))) {
              throw FileErrors.at(
                  table.path(),
                  line,
                  "the point " + points.position(at) + " is given twice; remove one of the rows");
            }
            given.set(points.index(at));
            values[points.index(at)] = cells[columns.value()];
          }
        });
    int missing = given.nextClearBit(0);
    if (missing < values.length) {
      throw FileErrors.in(
          table.path(),
          "no row gives the point "
              + points.position(IndexBox.all(points).point(missing))
              + "; "
              + points.name()
              + " needs every point, walls included, with NaN where there is no value");
    }
    if (table.rows() > values.length) {
      // Rows come in any order, so the repeats can be compared only now.
      table.forEach(
          (line, row, cells) -> {
            int[] at = locate(columns, line, cells);
            ends.compare(values[points.index(at)], cells[columns.value()], at);
          });
    }
    return values;
  }

  private int[] locate(ColumnRoles columns, long line, double[] cells) {
    int[] at = new int[3];
    for (int d = 0; d < points.rank(); d++) {
      double x = cells[columns.coordinates().get(d)];
      at[d] = points.nearest(d, x);
      if (!points.isAt(d, at[d], x)) {
        throw FileErrors.at(
            table.path(),
            line,
            points.axisName(d)
                + " = "
                + x
                + " is not on "
                + points.name()
                + ", where the nearest is "
                + points.coordinate(d, at[d])
                + "; check the interval, the layout and the order of the columns, or print more digits");
      }
    }
    return at;
  }
}
