package org.poissonkit.study.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Rows of text in aligned columns, two spaces apart. */
public final class TextColumns {
  private final List<List<String>> rows = new ArrayList<>();

  public TextColumns row(String... cells) {
    return row(List.of(cells));
  }

  public TextColumns row(List<String> cells) {
    rows.add(cells);
    return this;
  }

  /** The lines, each with its end, with some columns aligned to the right. */
  public String text(IntPredicate toTheRight) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], Math.max(1, row.get(column).length()));
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.append(toTheRight.test(column) ? padding.concat(cell) : cell.concat(padding))
            .append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return text(column -> false);
  }
}
