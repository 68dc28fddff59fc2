package org.poissonkit.report;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.internal.FileNames;
import org.poissonkit.io.internal.TextFiles;
import org.poissonkit.study.Table;

/**
 * The forms in which a table is exported. In each, an entry of text stays text whatever it holds.
 */
public enum TableFormat {
  /** Headings and rows, with numbers in full precision. */
  CSV("CSV", "csv", "text/csv"),

  /** The title as a heading, and a pipe table. */
  MARKDOWN("Markdown", "md", "text/markdown"),

  /** A {@code table} with the title as its caption. It needs no package. */
  LATEX("LaTeX", "tex", "text/x-tex");

  /** A column with a longer entry than this holds sentences, and may wrap. */
  private static final int LONGEST_NAME = 48;

  final String title;
  private final String suffix;
  final String mediaType;

  TableFormat(String title, String suffix, String mediaType) {
    this.title = title;
    this.suffix = suffix;
    this.mediaType = mediaType;
  }

  /**
   * The format that a file's name asks for.
   *
   * @throws InvalidInputException unless it ends in {@code .csv}, {@code .md} or {@code .tex}
   */
  public static TableFormat of(Path path) {
    return Stream.of(values())
        .filter(format -> FileNames.endsIn(path, "." + format.suffix))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    path + ": the name of a table must end in .csv, .md or .tex"));
  }

  /** The text of a file that holds the table. */
  public String text(Table table) {
    return switch (this) {
      case CSV -> csv(table);
      case MARKDOWN -> markdown(table);
      case LATEX -> latex(table);
    };
  }

  /** Writes the table in UTF-8, whole or not at all. */
  public void write(Table table, Path path) {
    TextFiles.write(path, text(table));
  }

  /** How the name of such a file ends, after the dot. */
  public String suffix() {
    return suffix;
  }

  private static String csv(Table table) {
    return join(table.headings(), Escapes::csv, "", ",", "\n")
        + join(table.rows(), row -> join(row, TableFormat::csv, "", ",", "\n"), "", "", "");
  }

  private static String csv(Table.Entry cell) {
    return cell.number().map(Number::toString).orElseGet(() -> Escapes.csv(cell.text()));
  }

  private static String markdown(Table table) {
    Function<List<String>, String> line = row -> join(row, Escapes::markdown, "| ", " | ", " |\n");
    return "### "
        + Escapes.markdown(table.title())
        + "\n\n"
        + line.apply(table.headings())
        + join(columns(table), c -> table.isNumeric(c) ? "---:" : "---", "| ", " | ", " |\n")
        + join(
            table.rows(),
            row -> line.apply(row.stream().map(Table.Entry::text).toList()),
            "",
            "",
            "");
  }

  private static String latex(Table table) {
    Function<Integer, String> alignment =
        c -> table.isNumeric(c) ? "r" : isProse(table, c) ? "p{0.55\\linewidth}" : "l";
    return "\\begin{table}\n\\centering\n\\caption{"
        + Escapes.latex(table.title())
        + "}\n\\footnotesize\\setlength{\\tabcolsep}{3pt}\n"
        + join(columns(table), alignment, "\\begin{tabular}{", "", "}\n\\hline\n")
        + join(table.headings(), Escapes::latex, "", " & ", " \\\\\n\\hline\n")
        + join(table.rows(), row -> join(row, TableFormat::latex, "", " & ", " \\\\\n"), "", "", "")
        + "\\hline\n\\end{tabular}\n\\end{table}\n";
  }

  private static String latex(Table.Entry cell) {
    if (cell.number().isEmpty()) {
      return Escapes.latex(cell.text());
    }
    return "$"
        + cell.text()
            .replaceFirst("e\\+?(-?)0?(\\d+)", "\\\\times10^{$1$2}")
            .replace("Infinity", "\\infty")
        + "$";
  }

  static boolean isProse(Table table, int column) {
    return table.rows().stream().anyMatch(row -> row.get(column).text().length() > LONGEST_NAME);
  }

  private static List<Integer> columns(Table table) {
    return IntStream.range(0, table.headings().size()).boxed().toList();
  }

  private static <T> String join(
      List<T> items, Function<T, String> spell, String before, String between, String after) {
    return items.stream().map(spell).collect(Collectors.joining(between, before, after));
  }
}
