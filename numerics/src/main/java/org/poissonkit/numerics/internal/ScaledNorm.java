package org.poissonkit.numerics.internal;

/**
 * {@code √(Σ x²)}, gathered in parts, for values whose squares would overflow or underflow. The sum
 * is held beside a power of two, so the scaling rounds nothing. NaN and infinity carry through.
 */
public final class ScaledNorm {
  /** The sum is that of the squares of {@code x / 2^exponent}. */
  private int exponent = Double.MIN_EXPONENT;

  private double squares;

  /** The norm of a whole array. */
  public static ScaledNorm of(double[] values) {
    return new ScaledNorm().add(values);
  }

  /** The norm of some parts together, added in order. */
  public static ScaledNorm ofParts(ScaledNorm[] parts) {
    ScaledNorm whole = new ScaledNorm();
    for (ScaledNorm part : parts) {
      whole.add(part.squares, part.exponent);
    }
    return whole;
  }

  /** Takes in more values, and returns this. */
  public ScaledNorm add(double[] values) {
    return add(values, values.length, 0);
  }

  /** Takes in the differences of a given number of values from a level, and returns this. */
  public ScaledNorm add(double[] values, int count, double level) {
    double plain = sumOfSquares(values, 0, count, level, 1);
    if (plain > 0x1p-900 && plain < 0x1p900) {
      add(plain, 0);
      return this;
    }
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < count; i++) {
      largest = Math.abs(values[i] - level) > largest ? Math.abs(values[i] - level) : largest;
    }
    int scale = Math.getExponent(largest);
    add(sumOfSquares(values, 0, count, level, Math.scalb(1.0, -scale)), scale);
    return this;
  }

  /** {@code Σ (unit · (x − level))²}, in two independent sums, which the processor can overlap. */
  public static double sumOfSquares(double[] x, int from, int count, double level, double unit) {
    int half = count / 2;
    double low = 0;
    double high = count % 2 == 0 ? 0 : square(unit * (x[from + 2 * half] - level));
    for (int i = from; i < from + half; i++) {
      low += square(unit * (x[i] - level));
      high += square(unit * (x[i + half] - level));
    }
    return low + high;
  }

  private static double square(double x) {
    return x * x;
  }

  private void add(double sum, int scale) {
    int common = Math.max(exponent, scale);
    squares = Math.scalb(squares, 2 * (exponent - common)) + Math.scalb(sum, 2 * (scale - common));
    exponent = common;
  }

  /** This norm divided by another; this norm itself if the other is zero. */
  public double relativeTo(ScaledNorm other) {
    return other.squares == 0
        ? Math.scalb(Math.sqrt(squares), exponent)
        : Math.scalb(Math.sqrt(squares / other.squares), exponent - other.exponent);
  }
}
