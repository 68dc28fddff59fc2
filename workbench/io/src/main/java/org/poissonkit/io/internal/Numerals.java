package org.poissonkit.io.internal;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as tables spell them: {@code 1.5e-3}, {@code 1,5}, {@code 1.0D-3}, {@code −π/2}, NaN. */
final class Numerals {
  private static final String PLAIN = "(?:\\d++\\.?+\\d*+|\\.\\d++)";
  private static final Pattern DECIMAL = Pattern.compile("[+-]?" + PLAIN + "(?:e[+-]?\\d++)?");

  // Fortran writes D for E, and drops the letter to make room for a third digit.
  private static final Pattern FORTRAN =
      Pattern.compile(
          "([+-]?" + PLAIN + ")(?:[dq]([+-]?\\d++)|(?<=\\.\\d{1,40})([+-][1-3]\\d\\d))");

  private static final Pattern PI =
      Pattern.compile("([+-]?)(?:(" + PLAIN + ")[*·×]?)?(?:π|pi)(?:/(" + PLAIN + "))?");

  private static final Pattern NAN = Pattern.compile("[+-]?nan");
  private static final Pattern INFINITY = Pattern.compile("[+-]?(?:inf|infinity|∞)");
  private static final int LONGEST = 1100; // The exact expansion of the smallest double.

  /** So many digits and an exponent of two cannot overflow. */
  private static final int LONGEST_COMMON = 100;

  private Numerals() {}

  /** Whether {@link #parse} would give a value, at far less cost for nearly all cells. */
  static boolean isNumber(String cell) {
    return isCommon(cell) || parse(cell).isPresent();
  }

  /** The value of a cell, in which a comma is a decimal mark. Empty if it is none, or overflows. */
  static OptionalDouble parse(String cell) {
    return isCommon(cell)
        ? OptionalDouble.of(Double.parseDouble(cell.replace(',', '.')))
        : parseByPatterns(cell);
  }

  /** Whether a cell is like {@code -1.5e-03}. The patterns cost ten times as much as this scan. */
  private static boolean isCommon(String cell) {
    int start = skip(cell, 0, '+', '-');
    int mark = skipDigits(cell, start);
    int end = skipDigits(cell, skip(cell, mark, '.', ','));
    if (mark == start || end > LONGEST_COMMON) {
      return false;
    }
    int sign = skip(cell, end, 'e', 'E');
    int exponent = skip(cell, sign, '+', '-');
    int digits = cell.length() - exponent;
    return end == cell.length()
        || (sign > end
            && (digits == 1 || digits == 2)
            && skipDigits(cell, exponent) == cell.length());
  }

  private static int skip(String cell, int at, char one, char other) {
    return at < cell.length() && (cell.charAt(at) == one || cell.charAt(at) == other) ? at + 1 : at;
  }

  private static int skipDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Every spelling, the common ones included. */
  static OptionalDouble parseByPatterns(String cell) {
    if (cell.length() > LONGEST) {
      return OptionalDouble.empty();
    }
    String text = cell.toLowerCase(Locale.ROOT).replace(',', '.');
    if (DECIMAL.matcher(text).matches()) {
      return finite(Double.parseDouble(text));
    }
    Matcher fortran = FORTRAN.matcher(text);
    if (fortran.matches()) {
      String exponent = fortran.group(fortran.group(2) == null ? 3 : 2);
      return finite(Double.parseDouble(fortran.group(1) + "e" + exponent));
    }
    Matcher pi = PI.matcher(text);
    if (pi.matches()) {
      double sign = text.startsWith("-") ? -1 : 1;
      return finite(sign * orOne(pi.group(2)) * Math.PI / orOne(pi.group(3)));
    }
    if (INFINITY.matcher(text).matches()) {
      return OptionalDouble.of(
          text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    return NAN.matcher(text).matches() ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
  }

  private static double orOne(@Nullable String factor) {
    return factor == null ? 1 : Double.parseDouble(factor);
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
