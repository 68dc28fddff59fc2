package org.poissonkit.cli.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Layout;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.io.ArrayFiles;

/** The {@code [grid]} table. */
final class GridTable {
  private static final List<String> AXES = List.of("x", "y", "z");

  private GridTable() {}

  static CaseBuilder read(Entry grid, Values values) {
    int dimension = 3;
    while (dimension > 1 && grid.find(AXES.get(dimension - 1)).isEmpty()) {
      dimension--;
    }
    CaseBuilder builder =
        Case.box(
            AXES.stream()
                .limit(dimension)
                .flatMapToDouble(axis -> ends(grid.require(axis), values))
                .toArray());
    grid.find("layout")
        .map(entry -> entry.blame(() -> Choices.named(Layout.class, "layout", entry.text())))
        .ifPresent(builder::layout);
    for (int axis = 0; axis < AXES.size(); axis++) {
      int along = axis;
      grid.find("stretch")
          .flatMap(table -> table.withKeys(AXES).find(AXES.get(along)))
          .ifPresent(entry -> entry.blame(() -> stretch(builder, along, entry, values)));
    }
    grid.find("cells").ifPresent(entry -> entry.blame(() -> builder.cells(cells(entry, values))));
    return builder;
  }

  private static DoubleStream ends(Entry entry, Values values) {
    List<Entry> items = entry.items();
    if (items.size() != 2) {
      throw entry.error(
          "expected the two ends of the axis, as in [0, 1.5], not " + items.size() + " numbers");
    }
    Axis axis =
        entry.blame(
            () -> Axis.uniform(values.number(items.get(0)), values.number(items.get(1)), 1));
    return DoubleStream.of(axis.min(), axis.max());
  }

  private static int[] cells(Entry entry, Values values) {
    values.places().note(Subjects.GRID, entry.place());
    if (!entry.isList() && entry.formula().matches("[0-9 ]++[xX×][0-9 xX×]++")) {
      return Choices.cells(entry.formula());
    }
    List<Entry> counts = entry.isList() ? entry.items() : List.of(entry);
    return counts.stream().mapToDouble(values::number).mapToInt(Choices::count).toArray();
  }

  private static CaseBuilder stretch(CaseBuilder builder, int axis, Entry entry, Values values) {
    values.places().note(Subjects.stretch(axis), entry.place());
    if (entry.isTable()) {
      return builder.stretch(axis, ArrayFiles.readCoordinates(values.file(entry)));
    }
    if (entry.isList()) {
      return builder.stretch(axis, entry.items().stream().mapToDouble(values::number).toArray());
    }
    return builder.stretch(axis, values.definitions().function("s", entry.formula()));
  }
}
