package org.poissonkit.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.study.internal.Style;

/**
 * A table with a row for each item. A column that is empty throughout is left out, unless it is
 * kept.
 */
final class TableBuilder<T> {
  private final List<T> items;
  private final List<String> headings = new ArrayList<>();
  private final List<List<Table.Entry>> columns = new ArrayList<>();

  TableBuilder(List<T> items) {
    this.items = items;
  }

  TableBuilder<T> column(String heading, Function<T, Table.Entry> cell) {
    return column(heading, false, cell);
  }

  TableBuilder<T> column(String heading, boolean kept, Function<T, Table.Entry> cell) {
    List<Table.Entry> cells = items.stream().map(cell).toList();
    if (kept || !cells.stream().allMatch(entry -> entry.text().isEmpty())) {
      headings.add(heading);
      columns.add(cells);
    }
    return this;
  }

  TableBuilder<T> text(String heading, Function<T, String> text) {
    return column(heading, text.andThen(Table.Entry::of));
  }

  TableBuilder<T> number(String heading, Style style, ToDoubleFunction<T> value) {
    return column(heading, item -> style.of(value.applyAsDouble(item)));
  }

  Table titled(String title) {
    return Table.of(
        title,
        headings,
        IntStream.range(0, items.size())
            .mapToObj(row -> columns.stream().map(column -> column.get(row)).toList())
            .toList());
  }
}
