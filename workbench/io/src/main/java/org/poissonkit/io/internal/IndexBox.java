package org.poissonkit.io.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.InvalidInputException;

/** A box of indices: along each of three axes, the first index and how many. Immutable. */
public final class IndexBox {
  private final int[] first;
  private final int[] sizes;

  /** Both arrays have three entries; an absent axis has first index 0 and size 1. */
  public IndexBox(int[] first, int[] sizes) {
    if (first.length != 3 || sizes.length != 3) {
      throw new IllegalArgumentException("a box has three first indices and three sizes");
    }
    this.first = first.clone();
    this.sizes = sizes.clone();
  }

  static IndexBox all(Points points) {
    return new IndexBox(new int[3], new int[] {points.size(0), points.size(1), points.size(2)});
  }

  int first(int d) {
    return first[d];
  }

  int size(int d) {
    return sizes[d];
  }

  long count() {
    return (long) sizes[0] * sizes[1] * sizes[2];
  }

  /** The distance between neighbours in the box's own array, x fastest. */
  int stride(int d) {
    return d == 0 ? 1 : sizes[d - 1] * stride(d - 1);
  }

  /** Where a point is in the box's own array. */
  int indexOf(int i, int j, int k) {
    return i - first[0] + sizes[0] * (j - first[1] + sizes[1] * (k - first[2]));
  }

  /**
   * Boxes of at most some shape that make up this one, in a file's order.
   *
   * @param order the dimensions, from the file's fastest to its slowest
   */
  List<IndexBox> cut(int[] shape, int[] order) {
    List<IndexBox> parts = List.of(this);
    for (int level = 2; level >= 0; level--) {
      int d = order[level];
      List<IndexBox> smaller = new ArrayList<>();
      for (IndexBox whole : parts) {
        for (long at = 0; at < sizes[d]; at += shape[d]) {
          IndexBox part = whole.slice(d, first[d] + (int) at);
          part.sizes[d] = (int) Math.min(shape[d], sizes[d] - at);
          smaller.add(part);
        }
      }
      parts = smaller;
    }
    return parts;
  }

  /** The same box, but only at one index along a dimension. */
  IndexBox slice(int d, int index) {
    IndexBox slice = new IndexBox(first, sizes);
    slice.first[d] = index;
    slice.sizes[d] = 1;
    return slice;
  }

  /** The indices of an element of the box's own array. */
  int[] point(int element) {
    int[] at = new int[3];
    Arrays.setAll(at, d -> first[d] + element / stride(d) % sizes[d]);
    return at;
  }

  void requireInside(Points points) {
    for (int d = 0; d < 3; d++) {
      if (first[d] < 0 || sizes[d] < 0 || sizes[d] > points.size(d) - first[d]) {
        throw new InvalidInputException(
            "the box of "
                + Arrays.toString(sizes)
                + " points from "
                + Arrays.toString(first)
                + " is not inside "
                + points.name());
      }
    }
  }

  /** Receives a stretch of the box that is contiguous in a file. */
  @FunctionalInterface
  interface Run {
    void accept(long fileElement, int length) throws IOException;
  }

  /**
   * Visits the box in a file's order, in runs that are as long as the file and the limit allow.
   *
   * @param order the dimensions, from the file's fastest to its slowest
   */
  void forEachRun(int[] extents, int[] order, int limit, Run run) throws IOException {
    long contiguous = 1;
    for (int d : order) {
      contiguous *= sizes[d];
      if (sizes[d] != extents[d]) {
        break;
      }
    }
    for (long done = 0; done < count(); ) {
      long element = 0;
      long stride = 1;
      long rest = done;
      for (int d : order) {
        element += stride * (first[d] + rest % sizes[d]);
        stride *= extents[d];
        rest /= sizes[d];
      }
      int length = (int) Math.min(limit, contiguous - done % contiguous);
      run.accept(element, length);
      done += length;
    }
  }
}
