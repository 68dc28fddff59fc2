package org.poissonkit.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shape of a text table, where no grid says what to expect. */
public final class TableShape {
  private TableShape() {}

  /**
   * The points along the axes of some others if it lists coordinates and values, or else its rows
   * and columns.
   */
  public static long[] of(Path path, @Nullable String variable, Points like) {
    int dimension = like.rank();
    try {
      TextTable table = TextTable.open(path, dimension == 1, like.names(), variable);
      if (table.width() == dimension + 1) {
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
