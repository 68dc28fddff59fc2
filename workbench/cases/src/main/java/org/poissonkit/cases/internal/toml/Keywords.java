package org.poissonkit.cases.internal.toml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.cases.Data;

/**
 * A case file that a program gives as named values, alone or on top of a real file. Immutable.
 *
 * <p>A keyword is a table, or a key of {@code [grid]}, {@code [equation]}, {@code [time]} or {@code
 * [method]}. Values are those of TOML, as maps and lists; data may also be a {@link Data} or a
 * {@link ForeignFunction}. There are two shorthands: {@code extent} lists the ends of x, y and z,
 * and {@code boundary} may be one kind, or a code such as {@code DD,ND}.
 */
public final class Keywords {
  private static final String BOUNDARY = "boundary";

  private final TomlEntry root;
  private final String name;

  /** Each replaces what came before it on its faces, however specific that was. */
  private final List<TomlEntry> boundaries;

  private Keywords(TomlEntry root, String name, List<TomlEntry> boundaries) {
    this.root = root;
    this.name = name;
    this.boundaries = boundaries;
  }

  /** An empty case file. */
  public static Keywords none() {
    return new Keywords(TomlEntry.given("", Map.of()), "", List.of());
  }

  /** What a file says now. */
  public static Keywords of(Path file) {
    return new Keywords(TomlFile.read(file), file.toString(), List.of());
  }

  /** These keywords and some more, which win over them key by key. */
  public Keywords with(Map<String, Object> more) {
    if (more.containsKey("extent")
        && !"cartesian".equals(more.getOrDefault("coordinates", "cartesian"))) {
      throw new InvalidInputException("extent gives the ends of x, y and z")
          .advise("in curved coordinates name each axis, as in r=(0, 1)");
    }
    TomlEntry tables = root;
    List<TomlEntry> faces = new ArrayList<>(boundaries);
    for (Map.Entry<String, Object> keyword : more.entrySet()) {
      if (keyword.getKey().equals(BOUNDARY)) {
        faces.add(TomlEntry.given(BOUNDARY, keyword.getValue()));
      } else {
        tables = tables.overlaid(TomlEntry.given("", table(keyword.getKey(), keyword.getValue())));
      }
    }
    return new Keywords(tables, name, faces);
  }

  private static Map<String, Object> table(String key, Object value) {
    if (!key.equals("extent")) {
      return CaseKeys.tableOf(key)
          .<Map<String, Object>>map(table -> Map.of(table, Map.of(key, value)))
          .orElse(Map.of(key, value));
    }
    TomlEntry extent = TomlEntry.given(key, value);
    List<TomlEntry> items = extent.items();
    List<TomlEntry> ends = items.stream().anyMatch(TomlEntry::isList) ? items : List.of(extent);
    List<String> axes = Coordinates.CARTESIAN.axes();
    if (ends.size() > axes.size()) {
      throw extent.error("a grid has 1, 2 or 3 axes, not " + ends.size());
    }
    Map<String, Object> grid = new LinkedHashMap<>();
    ends.forEach(pair -> grid.put(axes.get(grid.size()), pair));
    return Map.of("grid", grid);
  }

  /**
   * These keywords as those of the heat equation, which ends after one step unless they say when.
   */
  public Keywords withEnd() {
    TomlEntry step =
        root.find("time")
            .flatMap(time -> time.find("step"))
            .orElseThrow(
                () ->
                    new InvalidInputException("the time step is missing")
                        .advise("give its length, as in step=0.01"));
    return gives("time", "end") ? this : with(Map.of("end", step));
  }

  private boolean gives(String table, String key) {
    return root.find(table).flatMap(entries -> entries.find(key)).isPresent();
  }

  /**
   * Reads them as one case file.
   *
   * @throws InvalidInputException with the key, and with the line if it stands in the real file
   */
  public CaseFile read() {
    if (name.isEmpty() && !gives("grid", "x") && !gives("grid", "coordinates")) {
      throw new InvalidInputException("the box is missing")
          .advise("give the two ends of each axis, as in extent=[(0, 1), (0, 2)]");
    }
    CaseFile file = CaseFile.read(root, name);
    for (TomlEntry faces : boundaries) {
      if (faces.isText() && faces.text().matches("(?s)..|.*,.*")) {
        file.replaceBoundaries(faces.text(), BOUNDARY);
      } else {
        TomlEntry table = faces.isTable() ? faces : TomlEntry.given(BOUNDARY, Map.of("all", faces));
        CaseKeys.requireKnown(table, BOUNDARY, file.builder().coordinateSystem());
        BoundaryTable.read(table, file);
      }
    }
    return file;
  }
}
