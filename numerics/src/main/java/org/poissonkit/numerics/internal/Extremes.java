package org.poissonkit.numerics.internal;

/** The least and the greatest of some numbers. NaN, as outside a domain, is passed over. */
public record Extremes(double least, double greatest) {
  /** The extremes of no numbers. */
  public static final Extremes NONE =
      new Extremes(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** The extremes of these numbers and some more. */
  public Extremes with(double... values) {
    double low = least;
    double high = greatest;
    for (double value : values) {
      if (value < low) {
        low = value;
      }
      if (value > high) {
        high = value;
      }
    }
    return new Extremes(low, high);
  }
}
