package org.poissonkit.spectral.internal;

/**
 * Parallel lines in an array: point i of line m is {@code values[start + i·along + m·across]}.
 *
 * @param values the array, which is shared and not copied
 * @param start the first point of the first line
 * @param along the distance between neighbours on a line
 * @param across the distance between neighbouring lines
 */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
public record Batch(double[] values, int start, int along, int across) {
  /** The position in the array of a point of a line. */
  public int at(int point, int line) {
    return start + point * along + line * across;
  }

  /** The lines from one of them onwards. */
  public Batch from(int line) {
    return new Batch(values, at(0, line), along, across);
  }

  /** The lines that cross these. */
  public Batch transposed() {
    return new Batch(values, start, across, along);
  }
}
