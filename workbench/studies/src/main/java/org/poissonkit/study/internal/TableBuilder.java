package org.poissonkit.study.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.study.Table;

/**
 * A table with a row for each item. A column that is empty throughout is left out, unless it is
 * kept.
 */
public final class TableBuilder<T> {
  private final List<T> items;
  private final List<String> headings = new ArrayList<>();
  private final List<List<Table.Entry>> columns = new ArrayList<>();

  public TableBuilder(List<T> items) {
    this.items = items;
  }

  public TableBuilder<T> column(String heading, Function<T, Table.Entry> cell) {
    return column(heading, false, cell);
  }

  public TableBuilder<T> column(String heading, boolean kept, Function<T, Table.Entry> cell) {
    List<Table.Entry> cells = items.stream().map(cell).toList();
    if (kept || !cells.stream().allMatch(entry -> entry.text().isEmpty())) {
      headings.add(heading);
      columns.add(cells);
    }
    return this;
  }

  public TableBuilder<T> text(String heading, Function<T, String> text) {
    return column(heading, text.andThen(Table.Entry::of));
  }

  public TableBuilder<T> number(String heading, NumberStyle style, ToDoubleFunction<T> value) {
    return column(heading, item -> style.of(value.applyAsDouble(item)));
  }

  public Table titled(String title) {
    return Table.of(
        title,
        headings,
        IntStream.range(0, items.size())
            .mapToObj(row -> columns.stream().map(column -> column.get(row)).toList())
            .toList());
  }
}
