package org.poissonkit.cases.internal.toml;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Layout;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.formula.Definitions;
import org.poissonkit.io.ArrayFiles;

/** The {@code [grid]} table. */
final class GridTable {
  private static final List<String> AXES = List.of("x", "y", "z");

  private GridTable() {}

  /** Starts a case on the box that the table gives. */
  static CaseBuilder box(TomlEntry grid, Definitions definitions) {
    int dimension = 3;
    while (dimension > 1 && grid.find(AXES.get(dimension - 1)).isEmpty()) {
      dimension--;
    }
    return Case.box(
        AXES.stream()
            .limit(dimension)
            .flatMapToDouble(axis -> ends(grid.require(axis), definitions))
            .toArray());
  }

  /** Reads the layout, the stretches and the cells. */
  static void read(TomlEntry grid, CaseFile file) {
    CaseBuilder builder = file.builder();
    grid.ifPresent(
        "layout", entry -> builder.layout(Choices.named(Layout.class, "layout", entry.text())));
    Optional<TomlEntry> stretches = grid.find("stretch").map(table -> table.withKeys(AXES));
    for (String axis : AXES) {
      stretches.ifPresent(
          table -> table.ifPresent(axis, entry -> stretch(AXES.indexOf(axis), entry, file)));
    }
    grid.ifPresent("cells", entry -> builder.cells(cells(entry, file)));
  }

  private static DoubleStream ends(TomlEntry entry, Definitions definitions) {
    List<TomlEntry> items = entry.items();
    if (items.size() != 2) {
      throw entry.error(
          "expected the two ends of the axis, as in [0, 1.5], not " + items.size() + " numbers");
    }
    double[] ends =
        items.stream()
            .mapToDouble(item -> item.blame(() -> definitions.constant(item.formula())))
            .toArray();
    Axis axis = entry.blame(() -> Axis.uniform(ends[0], ends[1], 1));
    return DoubleStream.of(axis.min(), axis.max());
  }

  private static int[] cells(TomlEntry entry, CaseFile file) {
    file.places().note(Subjects.GRID, entry.place());
    if (!entry.isList() && entry.formula().matches("[0-9 ]++[xX×][0-9 xX×]++")) {
      return Choices.cells(entry.formula());
    }
    List<TomlEntry> counts = entry.isList() ? entry.items() : List.of(entry);
    return counts.stream().mapToDouble(file::number).mapToInt(Choices::count).toArray();
  }

  private static CaseBuilder stretch(int axis, TomlEntry entry, CaseFile file) {
    CaseBuilder builder = file.builder();
    file.places().note(Subjects.stretch(axis), entry.place());
    if (entry.isTable()) {
      return builder.stretch(axis, ArrayFiles.readCoordinates(file.file(entry)));
    }
    if (entry.isList()) {
      return builder.stretch(axis, entry.items().stream().mapToDouble(file::number).toArray());
    }
    return builder.stretch(axis, file.definitions().function("s", entry.formula()));
  }
}
