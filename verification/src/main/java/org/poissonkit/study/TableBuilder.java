package org.poissonkit.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A table with a row for each item. A column that is empty throughout is left out. */
final class TableBuilder<T> {
  private final List<T> items;
  private final List<String> headings = new ArrayList<>();
  private final List<List<Cell>> columns = new ArrayList<>();

  TableBuilder(List<T> items) {
    this.items = items;
  }

  TableBuilder<T> column(String heading, Function<T, Cell> cell) {
    List<Cell> cells = items.stream().map(cell).toList();
    if (!cells.stream().allMatch(Cell.EMPTY::equals)) {
      headings.add(heading);
      columns.add(cells);
    }
    return this;
  }

  TableBuilder<T> text(String heading, Function<T, String> text) {
    return column(heading, text.andThen(Cell.Text::new));
  }

  TableBuilder<T> number(String heading, Cell.Style style, ToDoubleFunction<T> value) {
    return column(heading, item -> style.of(value.applyAsDouble(item)));
  }

  Table titled(String title) {
    return new Table(
        title,
        headings,
        IntStream.range(0, items.size())
            .mapToObj(row -> columns.stream().map(column -> column.get(row)).toList())
            .toList());
  }
}
