package org.poissonkit.numerics.internal;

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

  /** Copies a given number of values between two strided lines. */
  public static void copy(
      double[] in, int inAt, int inStep, double[] out, int outAt, int outStep, int count) {
    if (inStep == 1 && outStep == 1) {
      System.arraycopy(in, inAt, out, outAt, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      out[outAt + i * outStep] = in[inAt + i * inStep];
    }
  }

  /** Copies the given numbers of points and lines to a batch that does not overlap this one. */
  public void copyTo(Batch to, int points, int lines) {
    for (int line = 0; line < lines; line++) {
      copy(values, at(0, line), along, to.values, to.at(0, line), to.along, points);
    }
  }

  /** The lines that cross these. */
  public Batch transposed() {
    return new Batch(values, start, across, along);
  }
}
