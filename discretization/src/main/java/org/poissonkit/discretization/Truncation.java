package org.poissonkit.discretization;

import static org.poissonkit.discretization.StencilPolynomial.ONE;
import static org.poissonkit.discretization.StencilPolynomial.ZERO;
import static org.poissonkit.discretization.StencilPolynomial.difference;
import static org.poissonkit.discretization.StencilPolynomial.spacing;

/**
 * The truncation error {@code L − M ∇²} of a stencil, from the series
 *
 * <pre>  Dx = Σ 2 hx^(2m−2) ∂x^(2m) / (2m)!  =  ∂x² + hx² ∂x⁴/12 + …</pre>
 *
 * In the results Dx stands for the exact ∂x², and so on. A term with d of them has, by its units,
 * 2(d − 1) powers of the spacing, so the lowest degree that survives gives the order.
 */
final class Truncation {
  private Truncation() {}

  /**
   * The lowest-degree part of the error. There always is one, because a stencil's symbol is
   * periodic and the Laplacian's is not.
   */
  static StencilPolynomial leadingTerm(Stencil stencil, int dimension, boolean equalSpacing) {
    StencilPolynomial laplacian =
        StencilPolynomial.sum(StencilPolynomial::difference).inDimension(dimension);
    for (int degree = 0; ; degree++) {
      int wanted = degree;
      StencilPolynomial left = expand(stencil.left().inDimension(dimension), degree);
      StencilPolynomial right = expand(stencil.right().inDimension(dimension), degree - 1);
      StencilPolynomial error = left.minus(right.times(laplacian)).where(m -> m.degree() == wanted);
      error = equalSpacing ? error.withEqualSpacing() : error;
      if (!error.equals(ZERO)) {
        return error;
      }
    }
  }

  /** Expands a polynomial in second differences as one in exact derivatives, up to a degree. */
  private static StencilPolynomial expand(StencilPolynomial differences, int degree) {
    StencilPolynomial sum = ZERO;
    for (var term : differences.where(m -> m.degree() <= degree).terms().entrySet()) {
      StencilPolynomial product = StencilPolynomial.of(term.getValue(), term.getKey().spacings());
      for (int axis = 0; axis < 3; axis++) {
        for (int factor = 0; factor < term.getKey().power(axis); factor++) {
          product =
              product
                  .times(series(axis, degree - term.getKey().degree() + 1))
                  .where(m -> m.degree() <= degree);
        }
      }
      sum = sum.plus(product);
    }
    return sum;
  }

  /** The leading terms of the Taylor series of one second difference. */
  private static StencilPolynomial series(int axis, int terms) {
    StencilPolynomial ratio = spacing(axis).power(2).times(difference(axis));
    StencilPolynomial nested = ONE;
    for (int m = terms; m > 1; m--) {
      nested = ONE.plus(ratio.times(nested).times(1, 2L * m * (2 * m - 1)));
    }
    return difference(axis).times(nested);
  }
}
