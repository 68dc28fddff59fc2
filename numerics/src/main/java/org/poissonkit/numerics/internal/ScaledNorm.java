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
    double plain = sumOfSquares(values, 1);
    if (plain > 0x1p-900 && plain < 0x1p900) {
      add(plain, 0);
      return this;
    }
    double largest = Double.MIN_NORMAL;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    int scale = Math.getExponent(largest);
    add(sumOfSquares(values, Math.scalb(1.0, -scale)), scale);
    return this;
  }

  /** Two independent sums hide the latency of addition. */
  private static double sumOfSquares(double[] values, double unit) {
    int half = values.length / 2;
    double last = values.length % 2 == 0 ? 0 : unit * values[2 * half];
    double low = 0;
    double high = last * last;
    for (int i = 0; i < half; i++) {
      low += (unit * values[i]) * (unit * values[i]);
      high += (unit * values[half + i]) * (unit * values[half + i]);
    }
    return low + high;
  }

  private void add(double sum, int scale) {
    int common = Math.max(exponent, scale);
    squares = Math.scalb(squares, 2 * (exponent - common)) + Math.scalb(sum, 2 * (scale - common));
    exponent = common;
  }

  /** This norm over another; this one alone where the other is zero. */
  public double relativeTo(ScaledNorm other) {
    return other.squares == 0
        ? Math.scalb(Math.sqrt(squares), exponent)
        : Math.scalb(Math.sqrt(squares / other.squares), exponent - other.exponent);
  }
}
