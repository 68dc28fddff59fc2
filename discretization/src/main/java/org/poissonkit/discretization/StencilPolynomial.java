package org.poissonkit.discretization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.spi.Polynomial;

/**
 * A polynomial with exact rational coefficients in the second differences {@code Dx, Dy, Dz} and
 * the spacings {@code hx, hy, hz}, where {@code Dx u = (u[i−1] − 2u[i] + u[i+1])/hx²}. A spacing
 * may have a negative power. Immutable.
 */
public final class StencilPolynomial {
  /** {@code Dx^dx Dy^dy Dz^dz hx^hx hy^hy hz^hz}. */
  public record Monomial(int dx, int dy, int dz, int hx, int hy, int hz) {
    private static final Monomial ONE = new Monomial(0, 0, 0, 0, 0, 0);
    private static final List<String> NAMES = List.of("hx", "hy", "hz", "Dx", "Dy", "Dz");

    /** The number of second differences in the product. */
    public int degree() {
      return dx + dy + dz;
    }

    /** The power of one axis's second difference. */
    public int power(int axis) {
      return axis == 0 ? dx : axis == 1 ? dy : dz;
    }

    /** The power of length in its units: −2 for a second derivative. */
    int units() {
      return hx + hy + hz - 2 * degree();
    }

    /** The spacings alone. */
    Monomial spacings() {
      return new Monomial(0, 0, 0, hx, hy, hz);
    }

    private Monomial times(Monomial m) {
      return new Monomial(dx + m.dx, dy + m.dy, dz + m.dz, hx + m.hx, hy + m.hy, hz + m.hz);
    }

    private int[] exponents() {
      return new int[] {hx, hy, hz, dx, dy, dz};
    }

    /** Lowest degree first, then x before y before z. */
    private static int compare(Monomial a, Monomial b) {
      return Arrays.compare(
          new int[] {a.degree(), b.dx, b.dy, b.hx, b.hy, b.hz},
          new int[] {b.degree(), a.dx, a.dy, a.hx, a.hy, a.hz});
    }

    @Override
    public String toString() {
      StringJoiner product = new StringJoiner("*").setEmptyValue("1");
      int[] exponents = exponents();
      for (int v = 0; v < exponents.length; v++) {
        if (exponents[v] != 0) {
          product.add(NAMES.get(v) + (exponents[v] == 1 ? "" : "^" + exponents[v]));
        }
      }
      return product.toString();
    }
  }

  /** The polynomial with no terms. */
  public static final StencilPolynomial ZERO = new StencilPolynomial(newTerms());

  /** The identity operator. */
  public static final StencilPolynomial ONE = constant(1, 1);

  private final Map<Monomial, Fraction> terms;

  private StencilPolynomial(Map<Monomial, Fraction> terms) {
    terms.values().removeIf(Fraction::isZero);
    this.terms = Collections.unmodifiableMap(terms);
  }

  private static Map<Monomial, Fraction> newTerms() {
    return new TreeMap<>(Monomial::compare);
  }

  static StencilPolynomial of(Fraction coefficient, Monomial monomial) {
    Map<Monomial, Fraction> terms = newTerms();
    terms.put(monomial, coefficient);
    return new StencilPolynomial(terms);
  }

  /** A fraction. */
  public static StencilPolynomial constant(Fraction value) {
    return of(value, Monomial.ONE);
  }

  /** A fraction, whose denominator must not be zero. */
  public static StencilPolynomial constant(long numerator, long denominator) {

    return constant(Fraction.of(numerator, denominator));
  }

  /** Dx, Dy or Dz. */
  public static StencilPolynomial difference(int axis) {
    int[] unit = unit(axis);
    return of(Fraction.ONE, new Monomial(unit[0], unit[1], unit[2], 0, 0, 0));
  }

  /** hx, hy or hz. */
  public static StencilPolynomial spacing(int axis) {
    int[] unit = unit(axis);
    return of(Fraction.ONE, new Monomial(0, 0, 0, unit[0], unit[1], unit[2]));
  }

  private static int[] unit(int axis) {
    int[] unit = new int[3];
    unit[Objects.checkIndex(axis, 3)] = 1;
    return unit;
  }

  /** The sum of a term over the axes 0, 1 and 2. */
  public static StencilPolynomial sum(IntFunction<StencilPolynomial> term) {
    return term.apply(0).plus(term.apply(1)).plus(term.apply(2));
  }

  /** The product of a factor over the axes 0, 1 and 2. */
  public static StencilPolynomial product(IntFunction<StencilPolynomial> factor) {
    return factor.apply(0).times(factor.apply(1)).times(factor.apply(2));
  }

  /** The sum. */
  public StencilPolynomial plus(StencilPolynomial other) {
    Map<Monomial, Fraction> sum = newTerms();
    sum.putAll(terms);
    other.terms.forEach((monomial, c) -> sum.merge(monomial, c, Fraction::plus));
    return new StencilPolynomial(sum);
  }

  /** The difference. */
  public StencilPolynomial minus(StencilPolynomial other) {
    return plus(other.times(-1, 1));
  }

  /** The product. */
  public StencilPolynomial times(StencilPolynomial other) {
    Map<Monomial, Fraction> product = newTerms();
    terms.forEach(
        (m, c) ->
            other.terms.forEach((n, d) -> product.merge(m.times(n), c.times(d), Fraction::plus)));
    return new StencilPolynomial(product);
  }

  /** The product with a fraction. */
  public StencilPolynomial times(long numerator, long denominator) {
    return times(constant(numerator, denominator));
  }

  /**
   * This polynomial raised to a power. The exponent may be negative only if the polynomial is a
   * single non-zero term without differences.
   */
  public StencilPolynomial power(int exponent) {
    StencilPolynomial base = exponent < 0 ? reciprocal() : this;
    StencilPolynomial power = ONE;
    for (long i = 0; i < Math.abs((long) exponent); i++) {
      power = power.times(base);
    }
    return power;
  }

  private StencilPolynomial reciprocal() {
    if (terms.size() != 1 || degree() != 0) {
      throw new InvalidInputException(
          "a stencil can divide only by a number times spacings, not by " + this);
    }
    Map.Entry<Monomial, Fraction> term = terms.entrySet().iterator().next();
    Monomial m = term.getKey();
    Fraction c = term.getValue();
    return of(
        Fraction.of(c.denominator(), c.numerator()), new Monomial(0, 0, 0, -m.hx, -m.hy, -m.hz));
  }

  /** The non-zero coefficients, lowest degree first. */
  public Map<Monomial, Fraction> terms() {
    return terms;
  }

  /** The highest number of second differences in one term. */
  public int degree() {
    return terms.keySet().stream().mapToInt(Monomial::degree).max().orElse(0);
  }

  /** What is left on a grid of some dimension, where absent axes have no differences. */
  public StencilPolynomial inDimension(int dimension) {
    return where(m -> (dimension > 1 || m.dy == 0) && (dimension > 2 || m.dz == 0))
        .mapped(
            m ->
                dimension > 2
                    ? m
                    : dimension > 1
                        ? new Monomial(m.dx, m.dy, 0, m.hx + m.hz, m.hy, 0)
                        : withOneSpacing(m));
  }

  /** This polynomial with hx in place of hy and hz. */
  public StencilPolynomial withEqualSpacing() {
    return mapped(StencilPolynomial::withOneSpacing);
  }

  private static Monomial withOneSpacing(Monomial m) {
    return new Monomial(m.dx, m.dy, m.dz, m.hx + m.hy + m.hz, 0, 0);
  }

  StencilPolynomial where(Predicate<Monomial> keep) {
    Map<Monomial, Fraction> kept = newTerms();
    kept.putAll(terms);
    kept.keySet().removeIf(keep.negate());
    return new StencilPolynomial(kept);
  }

  private StencilPolynomial mapped(UnaryOperator<Monomial> change) {
    Map<Monomial, Fraction> changed = newTerms();
    terms.forEach((monomial, c) -> changed.merge(change.apply(monomial), c, Fraction::plus));
    return new StencilPolynomial(changed);
  }

  /**
   * This polynomial with the spacings of a uniform grid put in, which leaves one in Dx, Dy and Dz
   * alone.
   */
  public Polynomial on(Grid grid) {
    double[] h = new double[3];
    Arrays.setAll(h, axis -> axis < grid.dimension() ? grid.axis(axis).spacing() : 1);
    List<Polynomial.Term> numeric = new ArrayList<>();
    inDimension(grid.dimension())
        .terms
        .forEach(
            (m, c) -> {
              double scale = Math.pow(h[0], m.hx) * Math.pow(h[1], m.hy) * Math.pow(h[2], m.hz);
              numeric.add(new Polynomial.Term(c.doubleValue() * scale, m.dx, m.dy, m.dz));
            });
    return new Polynomial(numeric);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StencilPolynomial that && terms.equals(that.terms);
  }

  @Override
  public int hashCode() {
    return terms.hashCode();
  }

  /** As a stencil file would have it, such as {@code 1 + hx^2*Dx/12}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    terms.forEach(
        (monomial, c) -> {
          boolean negative = c.numerator().signum() < 0;
          text.append(text.isEmpty() ? (negative ? "-" : "") : (negative ? " - " : " + "));
          String numerator = c.numerator().abs().toString();
          text.append(
              monomial.equals(Monomial.ONE)
                  ? numerator
                  : numerator.equals("1") ? monomial : numerator + "*" + monomial);
          text.append(c.denominator().bitLength() == 1 ? "" : "/" + c.denominator());
        });
    return text.isEmpty() ? "0" : text.toString();
  }
}
