package org.poissonkit.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The plain view of a result, from which terminal output and exports are both made.
 *
 * @param title one line that says what the table shows
 * @param headings one for each column; they need not differ
 * @param rows each with a cell under every heading
 */
public record Table(String title, List<String> headings, List<List<Cell>> rows) {
  /** Copies the lists, and checks that they form a rectangle. */
  public Table {
    headings = List.copyOf(headings);
    rows = rows.stream().map(List::copyOf).toList();
    for (List<Cell> row : rows) {
      if (row.size() != headings.size()) {
        throw new IllegalArgumentException(
            "a row of " + row.size() + " cells under " + headings.size() + " headings");
      }
    }
  }

  /** Whether a column holds numbers, and so reads best aligned to the right. */
  public boolean isNumeric(int column) {
    return rows.stream().anyMatch(row -> !(row.get(column) instanceof Cell.Text));
  }

  /** The title, and the rows in aligned columns, each line with its end. */
  public String text() {
    List<List<String>> lines = new ArrayList<>(List.of(headings));
    rows.forEach(row -> lines.add(row.stream().map(Cell::text).toList()));
    List<String> formats = new ArrayList<>();
    for (int c = 0; c < headings.size(); c++) {
      int column = c;
      int width = lines.stream().mapToInt(line -> line.get(column).length()).max().orElse(0);
      formats.add((isNumeric(column) ? "%" : "%-") + Math.max(1, width) + "s");
    }
    String format = String.join("  ", formats);
    return lines.stream()
        .map(line -> String.format(Locale.ROOT, format, line.toArray()).stripTrailing() + "\n")
        .collect(Collectors.joining("", title + "\n", ""));
  }
}
