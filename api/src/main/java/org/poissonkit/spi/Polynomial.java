package org.poissonkit.spi;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;

/**
 * {@code Σ c Dx^p Dy^q Dz^r}, with real coefficients.
 *
 * @param terms the monomials, merged and in order of their powers; none has a zero coefficient
 */
public record Polynomial(List<Term> terms) {
  /** {@code coefficient · Dx^x Dy^y Dz^z}. */
  public record Term(double coefficient, int x, int y, int z) {
    /** Checks that no power is negative. */
    public Term {
      if (x < 0 || y < 0 || z < 0) {
        throw new InvalidInputException("a line operator has no negative power");
      }
    }

    /** The power of one axis's operator. */
    public int power(int axis) {
      return axis == 0 ? x : axis == 1 ? y : z;
    }
  }

  /** Adds up the terms of equal powers. */
  public Polynomial {
    Map<Term, Double> sums =
        new TreeMap<>(
            Comparator.comparingInt(Term::z).thenComparingInt(Term::y).thenComparingInt(Term::x));
    terms.forEach(term -> sums.merge(term, term.coefficient(), Double::sum));
    terms =
        sums.entrySet().stream()
            .filter(sum -> sum.getValue() != 0)
            .map(
                sum ->
                    new Term(sum.getValue(), sum.getKey().x(), sum.getKey().y(), sum.getKey().z()))
            .toList();
  }

  /** {@code Dx + Dy + Dz + constant}, over the first {@code dimension} axes. */
  public static Polynomial sumOfLines(int dimension, double constant) {
    return new Polynomial(
        List.of(
                new Term(constant, 0, 0, 0),
                new Term(1, 1, 0, 0),
                new Term(1, 0, 1, 0),
                new Term(1, 0, 0, 1))
            .subList(0, dimension + 1));
  }

  /** {@code this + factor · other}. */
  public Polynomial plus(double factor, Polynomial other) {
    Stream<Term> scaled =
        other.terms.stream().map(t -> new Term(factor * t.coefficient(), t.x(), t.y(), t.z()));
    return new Polynomial(Stream.concat(terms.stream(), scaled).toList());
  }

  /** The coefficient of {@code Dx^x Dy^y Dz^z}. */
  public double coefficient(int x, int y, int z) {
    return terms.stream()
        .filter(t -> t.x() == x && t.y() == y && t.z() == z)
        .mapToDouble(Term::coefficient)
        .sum();
  }

  /** The highest power of one axis's operator. */
  public int degree(int axis) {
    return terms.stream().mapToInt(term -> term.power(axis)).max().orElse(0);
  }

  /** The value where the operators are numbers, such as their eigenvalues. */
  public double at(double dx, double dy, double dz) {
    double sum = 0;
    for (Term term : terms) {
      sum +=
          term.coefficient()
              * Math.pow(dx, term.x())
              * Math.pow(dy, term.y())
              * Math.pow(dz, term.z());
    }
    return sum;
  }
}
