package org.poissonkit.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.io.internal.TableLines.Line;

/**
 * The columns to read of a table that has others, such as one of text. Only a header can tell them:
 * it must name a coordinate or the value.
 *
 * @param header the header's line
 * @param width the number of columns in the header
 * @param kept the columns to read, in order
 * @param value the column that holds the value, or -1 if none says so
 */
record ColumnChoice(long header, Separator separator, int width, List<Integer> kept, int value) {
  private static final int LAST_HEADER_LINE = 200;

  /**
   * A cell that may be meant as a number, though it has a unit or a thousands separator. A date
   * such as 15.01.2024 is none.
   */
  private static final Pattern LIKE_A_NUMBER =
      Pattern.compile(
          "(?!\\d++\\.\\d\\d?+\\.)[+-]?[.,]?\\d[\\d.,' ]*+(?:[eEdD][+-]?\\d++)?+\\D{0,8}+");

  /** The choice for some axes and a variable, which is "value" if it is null. */
  static Optional<ColumnChoice> of(TableLines lines, List<String> axes, @Nullable String variable)
      throws IOException {
    Survey survey = new Survey(axes, variable == null ? "value" : variable);
    lines.forEachRow(survey::take);
    List<String> names = survey.cells;
    int value = survey.valueColumn(survey.cells);
    List<Integer> coordinates = axes.stream().map(axis -> column(survey.cells, axis)).toList();
    boolean complete = value >= 0 && !coordinates.contains(-1) && !coordinates.contains(value);
    if (variable != null && !complete) {
      throw missing(lines.path(), axes, variable, survey.cells);
    }
    List<Integer> kept =
        complete
            ? Stream.concat(coordinates.stream(), Stream.of(value)).toList()
            : IntStream.range(0, names.size())
                .filter(c -> c == value || coordinates.contains(c) || survey.numeric.get(c))
                .boxed()
                .toList();
    return variable == null && (kept.size() == names.size() || kept.size() <= axes.size())
        ? Optional.empty()
        : Optional.of(new ColumnChoice(survey.header, survey.separator, names.size(), kept, value));
  }

  /** The column of a coordinate, or -1. A capital T is a temperature, and no time. */
  private static int column(List<String> heads, String axis) {
    return ColumnRoles.find(
        heads.stream()
            .map(head -> head.equals("T") ? head : head.toLowerCase(Locale.ROOT))
            .toList(),
        axis);
  }

  private static RuntimeException missing(
      Path path, List<String> axes, String variable, List<String> found) {
    return FileErrors.in(
        path,
        "a header must name the column "
            + FileErrors.quote(variable)
            + (axes.isEmpty() ? "" : " and the coordinates " + String.join(", ", axes))
            + (found.isEmpty()
                ? ""
                : ", but it has "
                    + found.stream()
                        .limit(24)
                        .map(FileErrors::quote)
                        .collect(Collectors.joining(", "))));
  }

  /** A line with only the chosen columns. Cells beyond the header's stay, to be refused. */
  String cut(Line line) {
    if (line.number() < header) {
      return "";
    }
    boolean isHeader = line.number() == header;
    if (!isHeader && TableLines.isComment(line.text())) {
      return line.text();
    }
    List<String> cells =
        isHeader ? headerCells(line.text(), separator) : separator.split(line.text());
    List<String> chosen = new ArrayList<>();
    for (int column : kept) {
      chosen.add(
          isHeader && column == value ? "value" : column < cells.size() ? cells.get(column) : "");
    }
    // Between blanks, the words of a closing remark look like more cells.
    if (cells.size() > width && (separator != Separator.BLANKS || kept.contains(width - 1))) {
      chosen.addAll(cells.subList(width, cells.size()));
    }
    return separator.join(chosen);
  }

  /** The file's own number for a chosen column. */
  int original(int column) {
    return column < kept.size() ? kept.get(column) : width + column - kept.size();
  }

  private static List<String> headerCells(String text, Separator separator) {
    return separator.split(TextTable.withoutUnits(TableLines.withoutCommentMark(text)));
  }

  /** Finds the last line that could be the header, and the columns below it that hold numbers. */
  private static final class Survey {
    final List<String> axes;
    final String variable;
    final BitSet numeric = new BitSet();
    long header;
    Separator separator = Separator.BLANKS;
    List<String> cells = List.of();
    long rows;

    Survey(List<String> axes, String variable) {
      this.axes = axes;
      this.variable = variable;
    }

    int valueColumn(List<String> heads) {
      int exact = heads.indexOf(variable);
      int[] alike =
          IntStream.range(0, heads.size())
              .filter(c -> heads.get(c).equalsIgnoreCase(variable))
              .toArray();
      return exact >= 0 && exact == heads.lastIndexOf(variable)
          ? exact
          : alike.length == 1 ? alike[0] : -1;
    }

    void take(Line line) {
      String text = line.text();
      boolean hasNumber =
          line.number() > LAST_HEADER_LINE
              || TableLines.tokens(text).stream().anyMatch(Numerals::isNumber);
      if (hasNumber && !TableLines.isComment(text)) {
        List<String> row = separator.split(text);
        rows++;
        // The cells of a row that is too long may have slipped into the wrong columns.
        boolean aligned = row.size() <= cells.size() || separator == Separator.BLANKS;
        for (int c = 0; aligned && c < Math.min(row.size(), cells.size()); c++) {
          if (!numeric.get(c)
              && (Numerals.isNumber(row.get(c)) || LIKE_A_NUMBER.matcher(row.get(c)).matches())) {
            numeric.set(c);
          }
        }
      } else if (!hasNumber) {
        consider(line);
      }
    }

    /** A remark below a header must not take its place, so a later line must name as much. */
    private void consider(Line line) {
      Separator parts =
          Stream.of(Separator.SEMICOLON, Separator.BAR, Separator.TAB, Separator.COMMA)
              .filter(candidate -> headerCells(line.text(), candidate).size() > 1)
              .findFirst()
              .orElse(Separator.BLANKS);
      List<String> heads = headerCells(line.text(), parts);
      boolean isRemark = header > 0 && rows > 0 && TableLines.isComment(line.text());
      if (!isRemark && named(heads) > 0 && named(heads) >= named(cells)) {
        header = line.number();
        separator = parts;
        cells = heads;
        numeric.clear();
        rows = 0;
      }
    }

    private long named(List<String> heads) {
      return axes.stream().filter(axis -> column(heads, axis) >= 0).count()
          + (valueColumn(heads) >= 0 ? 1 : 0);
    }
  }
}
