package org.poissonkit.study;

import java.util.List;
import java.util.function.Function;
import org.poissonkit.cases.Time;
import org.poissonkit.study.internal.NumberStyle;
import org.poissonkit.study.internal.TableBuilder;

/** A level with the series that it belongs to. */
record LevelRow(Series series, Level level) {
  static List<LevelRow> all(List<Series> series) {
    return series.stream()
        .flatMap(one -> one.levels().stream().map(level -> new LevelRow(one, level)))
        .toList();
  }

  /** Starts a table with the columns that name a method. */
  static <T> TableBuilder<T> named(List<T> items, Function<T, LevelRow> row) {
    return new TableBuilder<>(items)
        .text("boundary", row.andThen(r -> r.series.boundary()))
        .text("scheme", row.andThen(r -> r.level.run().method().scheme()))
        .text("closure", row.andThen(r -> r.level.run().method().closure()))
        .text("backend", row.andThen(r -> r.level.run().method().backend()))
        .text("schedule", row.andThen(r -> r.level.schedule().orElse("")));
  }

  double step() {
    return level.run().time().map(Time::step).orElse(Double.NaN);
  }

  Table.Entry order(Norm norm) {
    return level
        .floor()
        .map(floor -> Table.Entry.of(floor.toString()))
        .orElse(NumberStyle.ORDER.of(level.order(norm)));
  }
}
