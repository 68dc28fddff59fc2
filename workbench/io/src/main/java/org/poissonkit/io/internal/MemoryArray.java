package org.poissonkit.io.internal;

import java.util.Arrays;
import java.util.Optional;
import org.poissonkit.api.internal.Subjects;

/** An array that a program holds, which must fit its points by the same rules as a file's. */
public final class MemoryArray {
  private final String name;
  private final double[] values;
  private final long[] shape;

  /** For values with the first index fastest. They are not copied. */
  public MemoryArray(String name, double[] values, int... shape) {
    this.name = name;
    this.values = values;
    this.shape = Arrays.stream(shape).asLongStream().toArray();
    if (Arrays.stream(this.shape).reduce(1, (a, b) -> a * b) != values.length) {
      throw Subjects.invalid(
          name,
          ": " + values.length + " values are not of the shape " + ArrayShapes.tuple(this.shape));
    }
  }

  /** The points along each of so many axes; empty if it is no such array. */
  public Optional<int[]> shape(int dimension) {
    int[] extents =
        Arrays.stream(shape)
            .filter(extent -> extent != 1 || shape.length == dimension)
            .mapToInt(Math::toIntExact)
            .toArray();
    return Optional.of(extents).filter(all -> all.length == dimension && values.length > 0);
  }

  /** The values at some points: the array itself, unless it repeats a periodic end. */
  public double[] at(Points points) {
    int[] extents =
        ArrayShapes.fit(points, shape)
            .orElseThrow(() -> Subjects.invalid(name, ": " + ArrayShapes.misfit(points, shape)));
    if (values.length == points.count()) {
      return values;
    }
    double[] kept = points.newArray();
    PeriodicEnds ends = new PeriodicEnds(points);
    IndexBox whole = new IndexBox(new int[3], extents);
    for (int n = 0; n < values.length; n++) {
      int[] at = whole.point(n);
      if (points.isRepeat(at)) {
        ends.compare(kept[points.index(at)], values[n], at);
      } else {
        kept[points.index(at)] = values[n];
      }
    }
    boolean single = Arrays.stream(values).allMatch(v -> (float) v == v || Double.isNaN(v));
    ends.require(java.nio.file.Path.of(name), (single ? 1e-5 : 1e-9) * PeriodicEnds.scale(values));
    return kept;
  }
}
