package org.poissonkit.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.io.internal.TableLines.Line;

/**
 * A rectangle of numbers in a text file. Opening it checks every cell and measures it; the numbers
 * are then streamed from the file again.
 */
final class TextTable {
  /** A number whose one mark could as well group thousands, such as 1,234 or 12.500. */
  private static final Pattern MAYBE_GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** Receives the rows. The array is reused, and must not be changed. */
  @FunctionalInterface
  interface Rows {
    void accept(long line, long row, double[] cells);
  }

  /** The first cell that holds a point, or a comma, and whether any proves it a decimal mark. */
  private static final class Mark {
    long line;
    String cell = "";
    boolean proven;

    void note(long line, String cell) {
      if (this.line == 0) {
        this.line = line;
        this.cell = cell;
      }
      proven = proven || !MAYBE_GROUPED.matcher(cell).matches();
    }
  }

  private final Path path;
  private final TableLines lines;
  private final Separator separator;
  private final Mark point = new Mark();
  private final Mark comma = new Mark();
  private long firstLine;
  private long rows;
  private int margin;
  private int width;

  /**
   * A table, without any columns of text that a header shows not to be needed.
   *
   * @param axes the names of the coordinates that it may have columns for
   * @param variable the one other column to read, if any is named
   */
  static TextTable open(
      Path path, boolean mayBeOneColumn, List<String> axes, @Nullable String variable)
      throws IOException {
    TableLines lines = new TableLines(path);
    if (variable != null) {
      ColumnChoice.of(lines, axes, variable).ifPresent(lines::keepOnly);
    } else {
      try {
        return new TextTable(lines, mayBeOneColumn);
      } catch (InvalidInputException notAllNumbers) {
        lines.keepOnly(ColumnChoice.of(lines, axes, null).orElseThrow(() -> notAllNumbers));
      }
    }
    return new TextTable(lines, mayBeOneColumn);
  }

  private TextTable(TableLines lines, boolean mayBeOneColumn) throws IOException {
    this.lines = lines;
    path = lines.path();
    Separator.Survey survey = new Separator.Survey();
    lines.forEach(survey);
    separator = survey.decide(path, lines.headings(), mayBeOneColumn);
    lines.forEach(this::measure);
    if (rows == 0) {
      throw FileErrors.in(path, "the file holds no rows of numbers");
    }
    requireOneDecimalMark();
    requireNoDataInHeading();
  }

  Path path() {
    return path;
  }

  long rows() {
    return rows;
  }

  int width() {
    return width;
  }

  /** The lines above the data, nearest first. */
  List<Line> headings() {
    return List.copyOf(lines.headings());
  }

  /** A heading as one name a column, if it can be cut so. Units in brackets are dropped. */
  Optional<List<String>> names(Line heading) {
    String text =
        withoutUnits(TableLines.withoutCommentMark(heading.text())).toLowerCase(Locale.ROOT);
    return Stream.concat(Stream.of(separator), Arrays.stream(Separator.values()))
        .map(candidate -> candidate.split(text))
        .filter(names -> names.size() == margin + width)
        .map(names -> names.subList(margin, names.size()))
        .findFirst();
  }

  static String withoutUnits(String heading) {
    return heading.replaceAll("\\[[^\\[\\]]*+]|\\([^()]*+\\)", "");
  }

  /**
   * Throws if the heading of a single column, such as "about 1.5", holds a number that could be the
   * column's own first value.
   */
  void requireNoValueInHeading(DoublePredicate couldBeFirst) {
    for (Line heading : headings().stream().limit(1).toList()) {
      List<String> words = Separator.BLANKS.split(heading.text());
      if (width == 1
          && words.size() <= 2
          && !TableLines.isComment(heading.text())
          && words.stream()
              .flatMapToDouble(word -> Numerals.parse(word).stream())
              .anyMatch(couldBeFirst)) {
        throw FileErrors.at(
            path,
            heading.number(),
            FileErrors.quote(heading.text())
                + " is ambiguous: a title, or the first value; start a title with #, or write the number alone");
      }
    }
  }

  void forEach(Rows action) throws IOException {
    double[] values = new double[width];
    String[] above = new String[width];
    long[] row = {0};
    lines.forEach(
        line -> {
          List<String> cells = separator.split(line.text());
          if (cells.size() != margin + width || row[0] == rows) {
            throw changed();
          }
          for (int column = 0; column < width; column++) {
            String cell = cells.get(margin + column);
            // The slower coordinates of a grid repeat from row to row.
            if (!cell.equals(above[column])) {
              values[column] = Numerals.parse(cell).orElseThrow(this::changed);
              above[column] = cell;
            }
          }
          action.accept(line.number(), row[0]++, values);
        });
    if (row[0] != rows) {
      throw changed();
    }
  }

  private PoissonException changed() {
    return FileErrors.in(path, "the file changed while it was being read");
  }

  private void measure(Line line) {
    List<String> cells = separator.split(line.text());
    if (cells.isEmpty()) {
      throw emptyCell(line.number(), 0);
    }
    int indent = 0;
    while (cells.get(indent).isEmpty()) {
      indent++;
    }
    if (rows++ == 0) {
      // A spreadsheet's table need not start in its first column.
      firstLine = line.number();
      margin = indent;
      width = cells.size() - margin;
    }
    if (indent < margin) {
      throw emptyCell(firstLine, indent);
    }
    for (int column = margin; column < cells.size(); column++) {
      String cell = cells.get(column);
      if (!Numerals.isNumber(cell)) {
        throw notANumber(line, cell, column);
      }
      if (cell.contains(",") || cell.contains(".")) {
        (cell.contains(",") ? comma : point).note(line.number(), cell);
      }
    }
    if (cells.size() != margin + width) {
      throw FileErrors.at(
          path,
          line.number(),
          FileErrors.quote(line.text())
              + " has "
              + Math.max(0, cells.size() - margin)
              + " values, but line "
              + firstLine
              + " has "
              + width
              + "; give every row the same number, with NaN for a missing one"
              + (separator == Separator.COMMA ? ", and use semicolons with decimal commas" : ""));
    }
  }

  private PoissonException notANumber(Line line, String cell, int column) {
    if (cell.isEmpty()) {
      return emptyCell(line.number(), column);
    }
    return FileErrors.at(
        path,
        line.number(),
        FileErrors.quote(cell)
            + " in column "
            + lines.columnNumber(column)
            + " is not a number in double precision; write it like -1234.5 or 1.2e-3, with no unit or thousands separator, or NaN for none; start a remark with #"
            + (width > 2 && Character.isLetter(cell.charAt(0))
                ? "; to pass over a column, give the header's name for the values as variable"
                : ""));
  }

  private PoissonException emptyCell(long line, int column) {
    return FileErrors.at(
        path,
        line,
        "column "
            + lines.columnNumber(column)
            + " is empty; write a number or NaN there, or remove the row and column labels");
  }

  private void requireOneDecimalMark() {
    if (point.line > 0 && comma.line > 0) {
      throw FileErrors.at(
          path,
          comma.line,
          FileErrors.quote(comma.cell)
              + " has a comma, but "
              + FileErrors.quote(point.cell)
              + " on line "
              + point.line
              + " has a point; use one decimal mark, and no thousands separators");
    }
    // Semicolons go with decimal commas, and everything else with points. The other mark may
    // group thousands, until some cell shows that it does not.
    Mark unusual = separator == Separator.SEMICOLON ? point : comma;
    if (unusual.line > 0 && !unusual.proven) {
      throw FileErrors.at(
          path,
          unusual.line,
          FileErrors.quote(unusual.cell)
              + " is ambiguous: its mark may be decimal or may group thousands; write "
              + unusual.cell
              + "0 for the one, or leave the mark out for the other");
    }
  }

  /** A first row with a slip in its first cell must not pass for a title. */
  private void requireNoDataInHeading() {
    for (Line heading : headings()) {
      List<String> cells = separator.split(heading.text());
      long numbers = cells.stream().filter(Numerals::isNumber).count();
      boolean likeData =
          cells.size() == margin + width
              && (2 * numbers > width
                  || (numbers > 0
                      && cells.stream().skip(margin).allMatch(TextTable::endsInNumber)));
      if (likeData && !TableLines.isComment(heading.text())) {
        measure(heading);
      }
    }
  }

  private static boolean endsInNumber(String cell) {
    return Numerals.isNumber(cell.substring(cell.lastIndexOf(' ') + 1));
  }
}
