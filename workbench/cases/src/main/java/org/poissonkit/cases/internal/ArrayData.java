package org.poissonkit.cases.internal;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Grid;
import org.poissonkit.cases.Data;
import org.poissonkit.io.internal.MemoryArray;

/**
 * What the reader of case files and the front ends need of {@link Data}, and users do not. {@code
 * Data} hands over the one instance, which keeps these methods out of the public API.
 */
public abstract class ArrayData {
  private static volatile @Nullable ArrayData instance;

  /** The instance, once {@link Data} has been made to load. */
  public static ArrayData get() {
    if (instance == null) {
      Data.of(0);
    }
    return Objects.requireNonNull(instance);
  }

  /** For {@link Data} alone. */
  public static void set(ArrayData implementation) {
    instance = implementation;
  }

  /** An array in memory. */
  public abstract Data of(MemoryArray array);

  /**
   * Values that are computed point by point from arrays.
   *
   * @param inputs the names of the arrays, and those of x, y, z and t that are used
   * @param arrays the arrays by name
   * @param evaluation is given the value of each input at each point, and writes the results
   */
  public abstract Data computed(
      String description,
      Set<String> inputs,
      Map<String, Data> arrays,
      BiConsumer<Function<String, IntToDoubleFunction>, double[]> evaluation);

  /**
   * The points that an array has along each axis of a grid, whose own size does not matter. Empty
   * if that is not known, or if it is no array of a whole grid.
   */
  public abstract Optional<int[]> shape(Data data, Grid like);
}
