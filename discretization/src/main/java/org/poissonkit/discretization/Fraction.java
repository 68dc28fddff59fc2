package org.poissonkit.discretization;

import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;

/** An exact rational number, in lowest terms: a weight or a coefficient of a stencil. Immutable. */
public final class Fraction {
  /** 0. */
  public static final Fraction ZERO = new Fraction(BigFraction.ZERO);

  /** 1. */
  public static final Fraction ONE = new Fraction(BigFraction.ONE);

  private final BigFraction value;

  private Fraction(BigFraction value) {
    this.value = value;
  }

  /**
   * The quotient of two whole numbers.
   *
   * @throws InvalidInputException if the denominator is zero
   */
  public static Fraction of(long numerator, long denominator) {
    return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  /** As {@link #of(long, long)}, for numbers of any size. */
  public static Fraction of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new InvalidInputException("a stencil coefficient divides by zero");
    }
    return new Fraction(new BigFraction(numerator, denominator));
  }

  /** The numerator, which bears the sign. */
  public BigInteger numerator() {
    return value.getNumerator();
  }

  /** The denominator, which is positive. */
  public BigInteger denominator() {
    return value.getDenominator();
  }

  /** The sum. */
  public Fraction plus(Fraction other) {
    return new Fraction(value.add(other.value));
  }

  /** The product. */
  public Fraction times(Fraction other) {
    return new Fraction(value.multiply(other.value));
  }

  /** The value, to round-off. */
  public double doubleValue() {
    return value.doubleValue();
  }

  boolean isZero() {
    return numerator().signum() == 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fraction that && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }

  /** Such as {@code -5/12}, or {@code 4}. */
  @Override
  public String toString() {
    return numerator() + (denominator().equals(BigInteger.ONE) ? "" : "/" + denominator());
  }
}
