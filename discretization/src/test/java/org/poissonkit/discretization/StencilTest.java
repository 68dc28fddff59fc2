package org.poissonkit.discretization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.poissonkit.discretization.StencilPolynomial.ONE;
import static org.poissonkit.discretization.StencilPolynomial.difference;
import static org.poissonkit.discretization.StencilPolynomial.spacing;
import static org.poissonkit.discretization.StencilPolynomial.sum;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Scheme;

class StencilTest {
  private static final StencilPolynomial LAPLACIAN = sum(StencilPolynomial::difference);

  private static List<Fraction> fractions(String text) {
    return Stream.of(text.split(" +"))
        .map(entry -> (entry + "/1").split("/"))
        .map(parts -> Fraction.of(Integer.parseInt(parts[0]), Integer.parseInt(parts[1])))
        .toList();
  }

  /** Centre, face, edge and corner, as Wu (2025) prints them. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      compact4-27, 3, -25/6 5/12 1/8 1/48, 125/216 25/432 5/864 1/1728
      compact4,    3, -4 1/3 1/6 0,        1/2 1/12 0 0
      compact4,    2, -10/3 2/3 1/6,       2/3 1/12 0
      central2,    3, -6 1 0 0,            1 0 0 0
      """)
  void thePolynomialsGiveWusWeightsAndBack(String name, int dimension, String left, String right) {
    Stencil stencil = (Stencil) Methods.discover().find(Scheme.class, name);
    for (int corner = 0; corner < 1 << dimension; corner++) {
      List<Integer> offset =
          List.of(corner & 1, corner >> 1 & 1, corner >> 2).subList(0, dimension);
      assertThat(stencil.leftWeights(dimension).getOrDefault(offset, Fraction.ZERO))
          .isEqualTo(fractions(left).get(Integer.bitCount(corner)));
      assertThat(stencil.rightWeights(dimension).getOrDefault(offset, Fraction.ZERO))
          .isEqualTo(fractions(right).get(Integer.bitCount(corner)));
    }
    Stencil rebuilt = Stencil.ofWeights("rebuilt", fractions(left), fractions(right));
    assertThat(rebuilt.left()).isEqualTo(stencil.left().inDimension(dimension).withEqualSpacing());
    assertThat(rebuilt.right())
        .isEqualTo(stencil.right().inDimension(dimension).withEqualSpacing());
    assertThat(rebuilt.order()).isEqualTo(stencil.order());
  }

  @Test
  void theLeadingErrorsAreTheTextbookOnes() {
    assertThat(Stencil.central2().leadingError(2, false))
        .hasToString("hx^2*Dx^2/12 + hy^2*Dy^2/12");
    assertThat(Stencil.compact4().leadingError(1, false))
        .as("Numerov")
        .hasToString("-hx^4*Dx^3/240");
    Stencil wide =
        Stencil.of(
            "wide",
            sum(a -> difference(a).minus(spacing(a).times(difference(a)).power(2).times(1, 12))),
            ONE);
    assertThat(wide.leadingError(1, false)).hasToString("-hx^4*Dx^3/90");
    assertThat(wide.leftWeights(1).values()).containsExactlyElementsOf(fractions("-5/2 4/3 -1/12"));
  }

  @Test
  void theOrderFollowsFromTheSymbol() {
    assertThat(Stencil.compact4().order(3, false)).isEqualTo(4);
    assertThat(Stencil.compact4With27Points().order(3, false)).isEqualTo(4);
    Stencil equalOnly = Stencil.ofWeights("w", fractions("-4 1/3 1/6"), fractions("1/2 1/12"));
    assertThat(equalOnly.order(3, true)).isEqualTo(4);
    assertThat(equalOnly.order(3, false)).isEqualTo(2);
    assertThat(Stencil.ofWeights("w", fractions("-4 1/3 1/6"), fractions("2/5 1/10")).order())
        .isEqualTo(2);
  }

  @Test
  void aCommonFactorCancels() {
    StencilPolynomial factor = spacing(0).power(2).times(12, 1);
    assertThat(Stencil.of("scaled", LAPLACIAN.times(factor), factor).left()).isEqualTo(LAPLACIAN);
  }

  @Test
  void anInconsistentStencilRefusesToSolve() {
    Axis axis = Axis.uniform(0, 1, 8);
    Problem problem =
        Problem.on(Grid.nodes(axis, axis, axis)).otherBoundaries(Condition.dirichlet(0)).build();
    for (Stencil stencil :
        List.of(
            Stencil.of("twice", LAPLACIAN.times(2, 1), ONE),
            Stencil.ofWeights("leaky", fractions("-4 1/3 1/7"), fractions("1")),
            Stencil.ofWeights("flat", fractions("-4 1"), fractions("1")))) {
      assertThat(stencil.refusal(problem))
          .get()
          .asString()
          .contains("inconsistent with the Laplacian in 3D");
    }
  }

  @Test
  void aMalformedStencilIsNamedAsSuch() {
    assertThatThrownBy(() -> Stencil.of("s", LAPLACIAN.plus(difference(0).power(2)), ONE))
        .hasMessageContainingAll("Dx^2", "wrong units", "h^2");
    assertThatThrownBy(() -> Stencil.of("s", LAPLACIAN, difference(0)))
        .hasMessageContaining("no constant term");
    assertThatThrownBy(() -> ONE.plus(spacing(0)).power(-1))
        .hasMessageContaining("can divide only");
    assertThatThrownBy(() -> Stencil.of("s", difference(1).power(7), ONE))
        .hasMessageContaining("limit of 6");
  }
}
