package org.poissonkit.cases;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.cases.Data.Samples;
import org.poissonkit.cases.internal.ArrayData;
import org.poissonkit.io.internal.MemoryArray;
import org.poissonkit.io.internal.Points;

/** The kinds of array that only the reader of case files and the front ends make. */
final class ArraySources extends ArrayData {
  @Override
  public Data of(MemoryArray array) {
    return new Data(
        Samples.steady(
            grid -> Field.wrap(grid, array.at(Points.of(grid))),
            (grid, face) -> array.at(Points.of(grid, face)),
            grid -> array.shape(Points.of(grid))),
        array.name());
  }

  @Override
  public Data computed(
      String description,
      Set<String> inputs,
      Map<String, Data> arrays,
      BiConsumer<Function<String, IntToDoubleFunction>, double[]> evaluation) {
    ComputedArray computed =
        new ComputedArray(
            arrays.entrySet().stream()
                .filter(array -> inputs.contains(array.getKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
            evaluation);
    return new Data(
        new Samples(computed::inBox, computed::onFace, grid -> Optional.empty()),
        description,
        Stream.of("x", "y", "z", "t").filter(inputs::contains).toArray(String[]::new));
  }

  @Override
  public Optional<int[]> shape(Data data, Grid like) {
    return data.source() instanceof Samples samples
        ? samples.shape().apply(like)
        : Optional.empty();
  }
}
