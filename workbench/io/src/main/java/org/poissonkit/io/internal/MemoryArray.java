package org.poissonkit.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.poissonkit.api.internal.Subjects;

/** An array that a program holds, which must fit its points by the same rules as a file's. */
public final class MemoryArray {
  private static final int RUN = 1 << 13;

  private final String name;
  private final double[] values;
  private final long[] shape;
  private final Map<String, double[]> dimensions;

  /**
   * For values with the first index fastest. They are not copied.
   *
   * @param dimensions none, or the name of each in order, with its coordinates or an empty array
   */
  public MemoryArray(String name, double[] values, int[] shape, Map<String, double[]> dimensions) {
    this.name = name;
    this.values = values;
    this.shape = Arrays.stream(shape).asLongStream().toArray();
    this.dimensions = dimensions;
    if (Arrays.stream(this.shape).reduce(1, (a, b) -> a * b) != values.length
        || !(dimensions.isEmpty() || dimensions.size() == shape.length)) {
      throw Subjects.invalid(
          name, ": its values or dimensions do not fit the shape " + ArrayShapes.tuple(this.shape));
    }
  }

  /** What an error calls it. */
  public String name() {
    return name;
  }

  /** Its extents along the axes of some points, whose number does not matter. */
  public Optional<int[]> shape(Points like) {
    try {
      return ArrayShapes.alongAxes(
          dimensions.isEmpty() ? shape : placement(like).shape(), like.rank());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The values at some points: the array itself, if they are in place already. */
  public double[] at(Points points) {
    if (dimensions.isEmpty()) {
      if (ArrayShapes.fit(points, shape).isEmpty()) {
        throw Subjects.invalid(name, ": " + ArrayShapes.misfit(points, shape));
      }
      if (values.length == points.count()) {
        return values;
      }
    }
    try {
      return placement(points).scatter().read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Placement placement(Points points) {
    List<NetCdfVariable> all = new ArrayList<>();
    List<String> names =
        dimensions.isEmpty()
            ? Collections.nCopies(shape.length, "")
            : List.copyOf(dimensions.keySet());
    all.add(variable(name, values, shape, names));
    dimensions.forEach(
        (dimension, list) -> {
          if (list.length > 0) {
            all.add(variable(dimension, list, new long[] {list.length}, List.of(dimension)));
          }
        });
    return new Placement(Path.of(name), NetCdfVariable.arrays(all).get(0), points);
  }

  /** Numbers that a float can hold exactly are taken to have been rounded to one. */
  private static NetCdfVariable variable(
      String name, double[] numbers, long[] shape, List<String> over) {
    boolean single = Arrays.stream(numbers).allMatch(x -> (float) x == x || Double.isNaN(x));
    StoredArray.Values runs =
        sink -> {
          for (long first = 0; first < numbers.length; first += RUN) {
            int end = (int) Math.min(numbers.length, first + RUN);
            sink.accept(first, Arrays.copyOfRange(numbers, (int) first, end), end - (int) first);
          }
        };
    NumberType type = single ? NumberType.F4 : NumberType.F8;
    return new NetCdfVariable(
        StoredArray.of(name, shape, StoredArray.Order.FIRST_FASTEST, type, runs), over, Map.of());
  }
}
