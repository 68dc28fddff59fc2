package org.poissonkit.analysis.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.poissonkit.discretization.Fraction;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.discretization.StencilPolynomial;

/**
 * The leading term of a stencil's truncation error, {@code L u − M ∇²u}.
 *
 * @param order the formal order; zero or less where the stencil is inconsistent
 * @param term the error, with Dx standing for the exact ∂²/∂x², and so on
 * @param equalSpacing whether all axes have one spacing, for which hx then stands
 */
public record LeadingError(int order, StencilPolynomial term, boolean equalSpacing) {
  /** The leading error of a stencil in some dimension. */
  public static LeadingError of(Stencil stencil, int dimension, boolean equalSpacing) {
    return new LeadingError(
        stencil.order(dimension, equalSpacing),
        stencil.leadingError(dimension, equalSpacing),
        equalSpacing);
  }

  /** In derivatives of u, such as {@code h^2/12*(u_xxxx + u_yyyy)}. */
  @Override
  public String toString() {
    Map<String, List<String>> byFactor = new LinkedHashMap<>();
    term.terms()
        .forEach(
            (m, coefficient) ->
                byFactor
                    .computeIfAbsent(factor(m, coefficient), factor -> new ArrayList<>())
                    .add(derivative(m)));
    StringJoiner sum = new StringJoiner(" + ");
    byFactor.forEach(
        (factor, derivatives) ->
            sum.add(
                (factor + "*").replaceFirst("^(-?)1\\*$", "$1")
                    + (derivatives.size() == 1
                        ? derivatives.get(0)
                        : "(" + String.join(" + ", derivatives) + ")")));
    return sum.toString().replace("+ -", "- ");
  }

  private String factor(StencilPolynomial.Monomial m, Fraction coefficient) {
    int[] powers = {m.hx(), m.hy(), m.hz()};
    String text =
        StencilPolynomial.product(axis -> StencilPolynomial.spacing(axis).power(powers[axis]))
            .times(StencilPolynomial.constant(coefficient))
            .toString();
    return equalSpacing ? text.replace("hx", "h") : text;
  }

  private static String derivative(StencilPolynomial.Monomial m) {
    String axes = "xx".repeat(m.dx()) + "yy".repeat(m.dy()) + "zz".repeat(m.dz());
    return axes.isEmpty() ? "u" : "u_" + axes;
  }
}
