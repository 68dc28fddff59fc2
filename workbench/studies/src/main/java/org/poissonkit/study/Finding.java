package org.poissonkit.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * One measurement and its expected value. A measurement of NaN never passes.
 *
 * @param what what was measured, such as {@code max error, 32x32}
 */
public record Finding(String what, String expected, String observed, boolean passed) {
  /** Expects a figure to the digits shown: {@code "9.71e-10"} allows 5e-13 either way. */
  public static Finding toDigits(String what, String figure, double observed) {
    BigDecimal shown = new BigDecimal(figure);
    boolean passed = Math.abs(observed - shown.doubleValue()) <= shown.ulp().doubleValue() / 2;
    return new Finding(what, figure, spell(observed, shown.precision() + 1), passed);
  }

  /** Expects a value, give or take a tolerance. */
  public static Finding within(String what, double expected, double tolerance, double observed) {
    double size = Math.max(Math.abs(expected), Math.abs(observed));
    int digits =
        tolerance > 0 ? (int) Math.max(1, Math.min(17, Math.log10(size / tolerance) + 2)) : 17;
    return new Finding(
        what,
        spell(expected, digits) + (tolerance > 0 ? " +- " + spell(tolerance, 2) : ""),
        spell(observed, digits),
        Math.abs(observed - expected) <= tolerance);
  }

  /** Expects no more than a limit. */
  public static Finding atMost(String what, double limit, double observed) {
    return new Finding(what, "at most " + spell(limit, 4), spell(observed, 4), observed <= limit);
  }

  /** Expects a count or a name. */
  public static Finding equal(String what, Object expected, Object observed) {
    return new Finding(what, expected.toString(), observed.toString(), expected.equals(observed));
  }

  private static String spell(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return value == 0 || (Math.abs(value) >= 0.1 && Math.abs(value) < 1e9)
        ? rounded.toPlainString()
        : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded)
            .replaceFirst("e([-+])0", "e$1");
  }

  /** The finding as a sentence. */
  public String describe() {
    return what + ": expected " + expected + ", observed " + observed;
  }
}
