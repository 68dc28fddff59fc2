package org.poissonkit.cases.internal.toml;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.discretization.Fraction;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.discretization.StencilPolynomial;
import org.poissonkit.formula.internal.Parser;
import org.poissonkit.formula.internal.Syntax;

/**
 * One side of a stencil, or one weight, read from text in exact arithmetic: a polynomial in {@code
 * Dx Dy Dz} with coefficients in {@code hx hy hz}. For equal spacing, {@code h} stands for hx. The
 * work is bounded whatever the text. Immutable.
 *
 * <p>A decimal means just what it says, so 0.0833 is not 1/12. Call {@link #requireUnspoilt} on the
 * finished stencil to catch a rounding that has cost it its order.
 */
public final class WrittenPolynomial {
  private static final List<String> NAMES = List.of("Dx", "Dy", "Dz", "hx", "hy", "hz", "h");
  private static final int HIGHEST_POWER = 40;
  private static final int MOST_DIGITS = 125;
  private static final int MOST_BITS = 400;
  private static final int MOST_TERMS = 500;
  private static final int MOST_OPERATIONS = 300_000;

  private final List<RoundedDecimal> rounded = new ArrayList<>();
  private final StencilPolynomial polynomial;
  private int operations;

  private WrittenPolynomial(String text) {
    polynomial = value(Parser.parse(text, NAMES));
  }

  /**
   * Reads a polynomial, such as {@code 1 + hx^2*Dx/12}.
   *
   * @throws InvalidInputException if the text is no polynomial, or far too large for a stencil
   */
  public static WrittenPolynomial parse(String text) {
    return new WrittenPolynomial(text);
  }

  /** What the text says. */
  public StencilPolynomial polynomial() {
    return polynomial;
  }

  /**
   * What the text says, as a number.
   *
   * @throws InvalidInputException if it has a difference or a spacing in it
   */
  public Fraction number() {
    return numberIn(polynomial)
        .orElseThrow(
            () -> new InvalidInputException("expected a number or a fraction, not " + polynomial));
  }

  /**
   * Checks a stencil that was made with this text, and returns it.
   *
   * @throws InvalidInputException with the fractions to write, if the stencil's leading error is no
   *     larger than the rounding of this text's decimals could have made it
   */
  public Stencil requireUnspoilt(Stencil stencil) {
    rounded.forEach(decimal -> decimal.requireHarmlessIn(stencil));
    return stencil;
  }

  private StencilPolynomial value(Syntax tree) {
    return tree.fold(WrittenPolynomial::variable, this::literal, this::applied);
  }

  private StencilPolynomial applied(Syntax.Apply apply, StencilPolynomial first) {
    Supplier<StencilPolynomial> second = () -> value(apply.operands().get(1));
    return switch (apply.operation()) {
      case NEGATE -> negated(first);
      case ADD -> sum(first, second.get());
      case SUBTRACT -> sum(first, negated(second.get()));
      case MULTIPLY -> product(first, second.get());
      case DIVIDE -> product(first, reciprocal(second.get()));
      case POWER -> power(first, second.get());
      default ->
          throw new InvalidInputException(
              "a stencil is a polynomial: it has + - * / and ^, but no functions or comparisons");
    };
  }

  private static StencilPolynomial variable(Syntax.Name name) {
    int index = NAMES.indexOf(name.name());
    return index < 3 ? StencilPolynomial.difference(index) : StencilPolynomial.spacing(index % 3);
  }

  private StencilPolynomial literal(Syntax.Literal literal) {
    String text = literal.text();
    if (text.length() > MOST_DIGITS || text.matches(".*e[-+]?0*+[0-9]{3,}")) {
      throw tooLarge("a number has too many digits");
    }
    BigDecimal decimal = new BigDecimal(text).stripTrailingZeros();
    RoundedDecimal.of(decimal).ifPresent(rounded::add);
    return checked(
        StencilPolynomial.constant(RoundedDecimal.fraction(RoundedDecimal.exactly(decimal))));
  }

  private StencilPolynomial power(StencilPolynomial base, StencilPolynomial exponent) {
    int count =
        numberIn(exponent)
            .filter(n -> n.denominator().equals(BigInteger.ONE))
            .filter(n -> Math.abs(n.doubleValue()) <= HIGHEST_POWER)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "an exponent must be a whole number from -%s to %s, not %s"
                            .formatted(HIGHEST_POWER, HIGHEST_POWER, exponent)))
            .numerator()
            .intValue();
    StencilPolynomial factor = count < 0 ? reciprocal(base) : base;
    StencilPolynomial power = StencilPolynomial.ONE;
    for (int i = 0; i < Math.abs(count); i++) {
      power = product(power, factor);
    }
    return power;
  }

  private static StencilPolynomial reciprocal(StencilPolynomial divisor) {
    if (divisor.equals(StencilPolynomial.ZERO)) {
      throw new InvalidInputException("this divides by zero");
    }
    return divisor.power(-1);
  }

  private StencilPolynomial negated(StencilPolynomial a) {
    return product(a, StencilPolynomial.constant(-1, 1));
  }

  private StencilPolynomial sum(StencilPolynomial a, StencilPolynomial b) {
    spend(a.terms().size() + b.terms().size());
    return checked(a.plus(b));
  }

  private StencilPolynomial product(StencilPolynomial a, StencilPolynomial b) {
    spend(a.terms().size() * b.terms().size());
    return checked(a.times(b));
  }

  private void spend(int work) {
    operations += work;
    if (operations > MOST_OPERATIONS) {
      throw tooLarge("multiplying it out takes more than " + MOST_OPERATIONS + " operations");
    }
  }

  private static StencilPolynomial checked(StencilPolynomial polynomial) {
    if (polynomial.terms().size() > MOST_TERMS) {
      throw tooLarge("it has more than " + MOST_TERMS + " terms");
    }
    polynomial
        .terms()
        .forEach(
            (m, c) -> {
              if (IntStream.of(m.dx(), m.dy(), m.dz(), m.hx(), m.hy(), m.hz())
                  .anyMatch(power -> Math.abs(power) > HIGHEST_POWER)) {
                throw tooLarge("it has a power above " + HIGHEST_POWER);
              }
              if (c.numerator().bitLength() + c.denominator().bitLength() > MOST_BITS) {
                throw tooLarge("a coefficient has too many digits");
              }
            });
    return polynomial;
  }

  private static Optional<Fraction> numberIn(StencilPolynomial polynomial) {
    Fraction first = polynomial.terms().values().stream().findFirst().orElse(Fraction.ZERO);
    return Optional.of(first).filter(c -> polynomial.equals(StencilPolynomial.constant(c)));
  }

  private static InvalidInputException tooLarge(String why) {
    return new InvalidInputException("this is too large for a stencil: " + why);
  }
}
