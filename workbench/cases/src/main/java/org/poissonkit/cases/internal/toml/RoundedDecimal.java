package org.poissonkit.cases.internal.toml;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.discretization.Fraction;
import org.poissonkit.discretization.Stencil;

/**
 * A decimal that may stand for a simpler fraction, as 0.4166667 does for 5/12. Order rests on exact
 * cancellation, so such a decimal leaves a tiny error of low order. An optimised coefficient looks
 * the same, but leaves an error far above its last digit, and is let through.
 */
record RoundedDecimal(BigDecimal written, BigFraction simpler) {
  /** The sum of the magnitudes of a stencil's weights is below this, for all usual stencils. */
  private static final double GAIN = 32;

  /** An error coefficient above this is meant, however few digits the decimals have. */
  private static final double DELIBERATE = 0.005;

  /** The first convergent of its continued fraction that shortens to it, unless that is itself. */
  static Optional<RoundedDecimal> of(BigDecimal decimal) {
    BigFraction exact = exactly(decimal);
    BigInteger[] numerators = {BigInteger.ZERO, BigInteger.ONE};
    BigInteger[] denominators = {BigInteger.ONE, BigInteger.ZERO};
    BigFraction rest = exact;
    while (true) {
      BigInteger whole = rest.getNumerator().divide(rest.getDenominator());
      numerators = next(numerators, whole);
      denominators = next(denominators, whole);
      BigFraction convergent = new BigFraction(numerators[1], denominators[1]);
      if (convergent.equals(exact)) {
        return Optional.empty();
      }
      if (shortensTo(convergent, decimal)) {
        return Optional.of(new RoundedDecimal(decimal, convergent));
      }
      rest = rest.subtract(whole).reciprocal();
    }
  }

  private static BigInteger[] next(BigInteger[] lastTwo, BigInteger whole) {
    return new BigInteger[] {lastTwo[1], whole.multiply(lastTwo[1]).add(lastTwo[0])};
  }

  /** By rounding, by cutting off, or by passing through a double. */
  private static boolean shortensTo(BigFraction fraction, BigDecimal decimal) {
    return Math.abs(fraction.doubleValue() / decimal.doubleValue() - 1) < 1e-15
        || Stream.of(RoundingMode.HALF_UP, RoundingMode.DOWN)
            .map(
                mode ->
                    new BigDecimal(fraction.getNumerator())
                        .divide(new BigDecimal(fraction.getDenominator()), decimal.scale(), mode))
            .anyMatch(shortened -> shortened.compareTo(decimal) == 0);
  }

  static BigFraction exactly(BigDecimal decimal) {
    return new BigFraction(decimal.unscaledValue())
        .multiply(new BigFraction(10).pow(-decimal.scale()));
  }

  void requireHarmlessIn(Stencil stencil) {
    double rounding = GAIN * Math.max(1e-15, 1 / written.unscaledValue().doubleValue());
    for (int dimension = 3; dimension >= 1; dimension--) {
      for (boolean equalSpacing : List.of(true, false)) {
        int order = stencil.order(dimension, equalSpacing);
        double largest =
            stencil.leadingError(dimension, equalSpacing).terms().values().stream()
                .mapToDouble(c -> Math.abs(c.doubleValue()))
                .max()
                .orElseThrow();
        if (largest <= Math.min(rounding, DELIBERATE)) {
          throw new InvalidInputException(
                  written.toPlainString()
                      + " looks rounded, and as written the stencil "
                      + (order > 0 ? "has only order " + order : "is inconsistent")
                      + " in "
                      + dimension
                      + "D")
              .advise(
                  "write every such decimal as a fraction: \""
                      + text(simpler)
                      + "\", or \""
                      + text(exactly(written))
                      + "\" if it is exact");
        }
      }
    }
  }

  private static String text(BigFraction fraction) {
    return fraction(fraction).toString();
  }

  static Fraction fraction(BigFraction value) {
    return Fraction.of(value.getNumerator(), value.getDenominator());
  }
}
