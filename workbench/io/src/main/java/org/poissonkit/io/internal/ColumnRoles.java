package org.poissonkit.io.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.poissonkit.io.internal.TableLines.Line;

/**
 * Which columns of a table hold the coordinates, and which the value.
 *
 * @param coordinates the column of each dimension
 */
record ColumnRoles(List<Integer> coordinates, int value) {
  /** The columns by name, in any order, if a heading names every axis. */
  static Optional<ColumnRoles> named(TextTable table, Points points) {
    if (points.rank() == 0 || table.width() <= points.rank()) {
      return Optional.empty();
    }
    for (Line heading : table.headings()) {
      List<String> names = table.names(heading).orElse(List.of());
      List<Integer> coordinates =
          IntStream.range(0, points.rank()).mapToObj(d -> find(names, points.axisName(d))).toList();
      if (!coordinates.contains(-1)) {
        return Optional.of(
            new ColumnRoles(coordinates, valueColumn(table, heading, names, coordinates)));
      }
    }
    return Optional.empty();
  }

  /** The coordinates in order and then the value, unless the header hints at another order. */
  static ColumnRoles inOrder(TextTable table, Points points) {
    for (Line heading : table.headings().stream().limit(1).toList()) {
      List<String> words = TableLines.tokens(heading.text().toLowerCase(Locale.ROOT));
      Optional<List<String>> names = table.names(heading);
      int previous = -1;
      for (int d = 0; d < points.rank(); d++) {
        int found = find(names.orElse(words), points.axisName(d));
        if (found >= 0 && (names.isPresent() ? found != d : found < previous)) {
          throw FileErrors.at(
              table.path(),
              heading.number(),
              FileErrors.quote(heading.text())
                  + " leaves the order of the columns unclear; name them "
                  + points.axisNames()
                  + ", value");
        }
        previous = Math.max(previous, found);
      }
    }
    return new ColumnRoles(IntStream.range(0, points.rank()).boxed().toList(), points.rank());
  }

  /** The column called x; or else the only one called like x_m, x/m, xcoord or pos x; or -1. */
  static int find(List<String> names, String axis) {
    if (names.contains(axis)) {
      return names.indexOf(axis);
    }
    String word =
        axis
            + Map.of("lat", "(?:itude)?", "lon", "(?:gitude)?", "t", "(?:ime)?")
                .getOrDefault(axis, "");
    Pattern like = Pattern.compile("(?:.*[\\W_])?" + word + "(?:[\\W_].*|coord.*|pos.*|s|c)?");
    int[] found =
        IntStream.range(0, names.size())
            .filter(c -> like.matcher(names.get(c)).matches())
            .toArray();
    return found.length == 1 ? found[0] : -1;
  }

  private static int valueColumn(
      TextTable table, Line heading, List<String> names, List<Integer> coordinates) {
    List<Integer> others =
        IntStream.range(0, names.size()).filter(c -> !coordinates.contains(c)).boxed().toList();
    if (others.size() > 1) {
      // A column with no name is the row index of pandas or R.
      boolean hasValue = names.contains("value");
      others =
          others.stream()
              .filter(c -> hasValue ? names.get(c).equals("value") : !names.get(c).isEmpty())
              .toList();
    }
    if (others.size() != 1 || Set.copyOf(coordinates).size() < coordinates.size()) {
      throw FileErrors.at(
          table.path(),
          heading.number(),
          FileErrors.quote(heading.text())
              + " does not say which column to read; give its name as variable, or name it 'value'");
    }
    return others.get(0);
  }
}
