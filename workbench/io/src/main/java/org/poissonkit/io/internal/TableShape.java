package org.poissonkit.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The shape of a text table, where no grid says what to expect. */
public final class TableShape {
  private TableShape() {}

  /** Its rows and columns. */
  public static long[] matrix(Path path) {
    return of(path, 0);
  }

  /** Whether a heading names the second of two columns, and not the first, after a variable. */
  public static boolean namesSecondColumn(Path path, String variable) {
    try {
      TextTable table = new TextTable(path, false);
      Predicate<String> isVariable =
          Pattern.compile(variable.equals("t") ? "t|time.*" : variable).asMatchPredicate();
      // Names come in lower case, so a lone t after another name may be a temperature T.
      return table.headings().stream()
          .filter(heading -> !heading.text().matches(".*\\bT\\b.*"))
          .flatMap(heading -> table.names(heading).stream())
          .anyMatch(
              names ->
                  !isVariable.test(names.get(0).strip()) && isVariable.test(names.get(1).strip()));
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  /**
   * The points along each of so many axes if it lists coordinates and values, or else its rows and
   * columns.
   */
  public static long[] of(Path path, int dimension) {
    try {
      TextTable table = new TextTable(path, dimension == 1);
      if (dimension > 0 && table.width() == dimension + 1) {
        List<Set<Double>> seen =
            Stream.<Set<Double>>generate(HashSet::new).limit(dimension).toList();
        table.forEach(
            (line, row, cells) ->
                IntStream.range(0, dimension).forEach(d -> seen.get(d).add(cells[d])));
        long[] counts = seen.stream().mapToLong(Set::size).toArray();
        if (Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b) == table.rows()) {
          return counts;
        }
      }
      return new long[] {table.rows(), table.width()};
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }
}
