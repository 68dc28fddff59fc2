package org.poissonkit.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Puts the values of an array at their points as they are unpacked, so that none is held twice. */
final class Scatter {
  /**
   * How a dimension of a file runs through the grid.
   *
   * @param d the dimension of the points that it lies along
   * @param indices the point of each of its indices; the size or more for a periodic repeat
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Course(int d, int[] indices) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Repeat(int[] at, double value) {}

  private final Path path;
  private final StoredArray array;
  private final Points points;

  /** From the file's fastest dimension to its slowest. */
  private final List<Course> courses;

  private final List<Repeat> repeats = new ArrayList<>();

  /** For the course of each dimension whose length is not 1, in the array's order. */
  Scatter(Path path, StoredArray array, Points points, List<Course> courses) {
    this.path = path;
    this.array = array;
    this.points = points;
    this.courses =
        new ArrayList<>(courses.isEmpty() ? List.of(new Course(0, new int[1])) : courses);
    if (array.order() == StoredArray.Order.LAST_FASTEST) {
      Collections.reverse(this.courses);
    }
  }

  /** The values at all the points, x fastest. */
  double[] read() throws IOException {
    double[] values = points.newArray();
    array.values().sendTo((first, run, count) -> place(first, run, count, values));
    PeriodicEnds ends = new PeriodicEnds(points);
    for (Repeat repeat : repeats) {
      ends.compare(values[points.index(repeat.at())], repeat.value(), repeat.at());
    }
    if (!ends.agreeWithin(0)) {
      ends.require(path, array.type().tolerance() * PeriodicEnds.scale(values));
    }
    return values;
  }

  private void place(long first, double[] run, int count, double[] values) {
    int d = courses.get(0).d();
    int[] indices = courses.get(0).indices();
    int size = points.size(d);
    int stride = IndexBox.all(points).stride(d);
    int[] at = new int[3];
    for (int done = 0; done < count; ) {
      long rest = (first + done) / indices.length;
      for (Course course : courses.subList(1, courses.size())) {
        at[course.d()] = course.indices()[(int) (rest % course.indices().length)];
        rest /= course.indices().length;
      }
      at[d] = 0;
      int line = points.index(at);
      boolean lineRepeats = points.isRepeat(at);
      for (int i = (int) ((first + done) % indices.length);
          i < indices.length && done < count;
          i++, done++) {
        if (lineRepeats || indices[i] >= size) {
          at[d] = indices[i];
          repeats.add(new Repeat(Arrays.copyOf(at, 3), run[done]));
        } else {
          values[line + stride * indices[i]] = run[done];
        }
      }
    }
  }
}
