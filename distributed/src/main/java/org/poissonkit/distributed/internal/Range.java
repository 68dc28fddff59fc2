package org.poissonkit.distributed.internal;

/** The indices from {@code first} up to, but not including, {@code end}. */
public record Range(int first, int end) {
  /** A range that ends before it starts is empty. */
  public Range {
    end = Math.max(first, end);
  }

  /** The number of indices. */
  public int size() {
    return end - first;
  }

  Range intersect(Range other) {
    return new Range(Math.max(first, other.first), Math.min(end, other.end));
  }

  /** One of a given number of consecutive parts, whose sizes differ by 1 at most. */
  Range part(int part, int parts) {
    return new Range(
        first + (int) ((long) size() * part / parts), first + (int) (size() * (part + 1L) / parts));
  }

  /** The size of the largest of a given number of parts. */
  int largestPart(int parts) {
    return (int) ((size() + parts - 1L) / parts);
  }
}
