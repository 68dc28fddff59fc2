package org.poissonkit.cases.internal.toml;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Layout;
import org.poissonkit.api.internal.Spelling;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Metric;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.formula.Definitions;
import org.poissonkit.io.ArrayFiles;

/** The {@code [grid]} table. */
final class GridTable {
  private GridTable() {}

  /** The coordinates that the table names, with those of their axes that it gives. */
  static Coordinates coordinates(TomlEntry grid) {
    Optional<TomlEntry> named = grid.isTable() ? grid.find("coordinates") : Optional.empty();
    String system = named.map(entry -> entry.text().toLowerCase(Locale.ROOT)).orElse("cartesian");
    if (system.equals("cartesian")) {
      return Coordinates.CARTESIAN;
    }
    if (!CaseKeys.AXES.containsKey(system)) {
      throw named
          .orElseThrow()
          .error(
              Spelling.unknown(
                  "coordinates", system, List.of("cartesian", "cylindrical", "spherical")));
    }
    String[] axes =
        CaseKeys.AXES.getOrDefault(system, List.of()).stream()
            .filter(axis -> grid.find(axis).isPresent())
            .toArray(String[]::new);
    return named
        .orElseThrow()
        .blame(
            () ->
                system.equals("spherical")
                    ? Coordinates.spherical(axes)
                    : Coordinates.cylindrical(axes));
  }

  /** Starts a case on the box that the table gives. */
  static CaseBuilder box(TomlEntry grid, Coordinates coordinates, Definitions definitions) {
    List<String> axes = coordinates.axes();
    int dimension = axes.size();
    while (dimension > 1 && grid.find(axes.get(dimension - 1)).isEmpty()) {
      dimension--;
    }
    Coordinates sized =
        grid.find("radius")
            .map(
                entry ->
                    entry.blame(
                        () -> coordinates.withRadius(definitions.constant(entry.formula()))))
            .orElse(coordinates);
    return Case.box(
        sized,
        IntStream.range(0, dimension)
            .boxed()
            .flatMapToDouble(
                axis ->
                    ends(
                        grid.require(axes.get(axis)),
                        definitions,
                        given -> new Metric(coordinates).checked(axis, given)))
            .toArray());
  }

  /** Reads the layout, the stretches and the cells. */
  static void read(TomlEntry grid, CaseFile file) {
    CaseBuilder builder = file.builder();
    grid.ifPresent(
        "layout", entry -> builder.layout(Choices.named(Layout.class, "layout", entry.text())));
    List<String> axes = builder.coordinateSystem().axes();
    Optional<TomlEntry> stretches = grid.find("stretch").map(table -> table.withKeys(axes));
    for (String axis : axes) {
      stretches.ifPresent(
          table -> table.ifPresent(axis, entry -> stretch(axes.indexOf(axis), entry, file)));
    }
    grid.ifPresent("cells", entry -> builder.cells(cells(entry, file)));
  }

  private static DoubleStream ends(
      TomlEntry entry, Definitions definitions, UnaryOperator<Axis> check) {
    List<TomlEntry> items = entry.items();
    if (items.size() != 2) {
      throw entry.error(
          "expected the two ends of the axis, as in [0, 1.5], not " + items.size() + " numbers");
    }
    double[] ends =
        items.stream()
            .mapToDouble(item -> item.blame(() -> definitions.constant(item.formula())))
            .toArray();
    Axis axis = entry.blame(() -> check.apply(Axis.uniform(ends[0], ends[1], 1)));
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
      return builder.stretch(axis, ArrayFiles.readCoordinates(file.file(entry), entry.variable()));
    }
    if (entry.isList()) {
      return builder.stretch(axis, entry.items().stream().mapToDouble(file::number).toArray());
    }
    Optional<ForeignFunction> map = entry.as(ForeignFunction.class);
    if (map.isPresent() && map.get().parameters().length == 1) {
      return builder.stretch(axis, s -> map.get().at(s, 0, 0, 0));
    }
    return builder.stretch(axis, file.definitions().function("s", entry.formula()));
  }
}
