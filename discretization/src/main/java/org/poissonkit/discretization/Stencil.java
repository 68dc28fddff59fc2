package org.poissonkit.discretization;

import static org.poissonkit.discretization.StencilPolynomial.ONE;
import static org.poissonkit.discretization.StencilPolynomial.difference;
import static org.poissonkit.discretization.StencilPolynomial.spacing;
import static org.poissonkit.discretization.StencilPolynomial.sum;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.discretization.internal.LineSumSystem;
import org.poissonkit.discretization.internal.SeparableSystem;
import org.poissonkit.discretization.internal.StencilSystem;
import org.poissonkit.discretization.internal.curved.CurvedSystem;
import org.poissonkit.discretization.internal.volumes.VolumeSystem;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Workers;

/**
 * {@code (L + λM) u = M f}: a symmetric stencil, given as two polynomials in the second
 * differences. They define the scheme completely: its weights and its order are derived from them,
 * and it works with every closure and with the spectral backend. Immutable.
 *
 * <pre>{@code
 * StencilPolynomial left =
 *     sum(a -> difference(a).minus(spacing(a).times(difference(a)).power(2).times(1, 12)));
 * Methods methods = Methods.discover().with(Stencil.of("wide4", left, ONE));
 * }</pre>
 */
public final class Stencil implements Scheme {
  /** The highest power of one second difference, and so the farthest neighbour. */
  public static final int LONGEST_REACH = 6;

  private static final StencilPolynomial LAPLACIAN = sum(StencilPolynomial::difference);

  private final String name;
  private final String description;
  private final StencilPolynomial left;
  private final StencilPolynomial right;
  private final Map<Integer, StencilPolynomial> leadingErrors = new ConcurrentHashMap<>();

  private Stencil(
      String name, String description, StencilPolynomial left, StencilPolynomial right) {
    this.name = name;
    this.description = description;
    this.left = left;
    this.right = right;
  }

  /**
   * The stencil with L on the left and M on the right. Both are divided by M's constant term. An
   * inconsistent stencil can be made and studied, but refuses to solve.
   *
   * @throws InvalidInputException if M has no constant term, or some term has the wrong units
   */
  public static Stencil of(String name, StencilPolynomial left, StencilPolynomial right) {
    if (name.isBlank()) {
      throw new InvalidInputException("a stencil needs a name");
    }
    StencilPolynomial constant = right.where(m -> m.degree() == 0);
    if (constant.terms().isEmpty()) {
      throw new InvalidInputException(
          "the right side of stencil '"
              + name
              + "' has no constant term, so it would not see a constant f");
    }
    StencilPolynomial scale = constant.power(-1);
    return new Stencil(
        name,
        "a symmetric stencil",
        checked(name, "left", left.times(scale), -2),
        checked(name, "right", right.times(scale), 0));
  }

  private static StencilPolynomial checked(
      String name, String side, StencilPolynomial polynomial, int units) {
    for (StencilPolynomial.Monomial term : polynomial.terms().keySet()) {
      String where = "the term " + term + " on the " + side + " side of stencil '" + name + "'";
      if (Math.max(term.dx(), Math.max(term.dy(), term.dz())) > LONGEST_REACH) {
        throw new InvalidInputException(
            where + " reaches beyond the limit of " + LONGEST_REACH + " neighbours");
      }
      if (term.units() != units) {
        throw new InvalidInputException(
            where + " has the wrong units: it needs a further factor h^" + (units - term.units()));
      }
    }
    return polynomial;
  }

  /**
   * The compact stencil for equal spacing with these weights for the centre and for each face, edge
   * and corner neighbour; trailing zeros may be left out. The left weights are those of {@code h²
   * L}. They are taken as 3D weights, unless they sum to zero only as those of a 2D or 1D stencil.
   */
  public static Stencil ofWeights(String name, List<Fraction> left, List<Fraction> right) {
    int dimension = CompactWeights.dimensionOf(left, right);
    return of(
        name,
        CompactWeights.toPolynomial(left, dimension).times(spacing(0).power(-2)),
        CompactWeights.toPolynomial(right, dimension));
  }

  /** The second-order stencil of 3, 5 or 7 points. */
  public static Stencil central2() {
    return new Stencil(
        "central2", "second order; also stretched axes and Robin walls", LAPLACIAN, ONE);
  }

  /** The fourth-order compact stencil of 9 or 19 points, which is type 2 in Wu (2025). */
  public static Stencil compact4() {
    StencilPolynomial left =
        sum(a -> difference(a).times(ONE.plus(twelfth(a + 1)).plus(twelfth(a + 2))));
    return new Stencil(
        "compact4",
        "fourth order, compact: 9 points in 2D, 19 in 3D",
        left,
        ONE.plus(sum(Stencil::twelfth)));
  }

  /**
   * The fourth-order compact stencil of 27 points, Numerov's along each axis, which is type 1 in Wu
   * (2025).
   */
  public static Stencil compact4With27Points() {
    StencilPolynomial left =
        sum(a -> difference(a).times(ONE.plus(twelfth(a + 1))).times(ONE.plus(twelfth(a + 2))));
    return new Stencil(
        "compact4-27",
        "fourth order, compact: 27 points in 3D",
        left,
        StencilPolynomial.product(a -> ONE.plus(twelfth(a))));
  }

  /**
   * The sixth-order compact stencil of 9 or 27 points, for equal spacings. Its M reaches two
   * points.
   */
  public static Stencil compact6() {
    StencilPolynomial squared = spacing(0).power(2);
    StencilPolynomial pairs = sum(a -> difference(a).times(difference((a + 1) % 3)));
    StencilPolynomial left =
        LAPLACIAN
            .plus(squared.times(pairs).times(1, 6))
            .plus(
                squared
                    .power(2)
                    .times(StencilPolynomial.product(StencilPolynomial::difference))
                    .times(1, 30));
    StencilPolynomial fourth =
        pairs.times(1, 90).minus(sum(a -> difference(a).power(2)).times(1, 240));
    return new Stencil(
        "compact6",
        "sixth order, compact, for equal spacings: 27 points in 3D",
        left,
        ONE.plus(squared.times(LAPLACIAN).times(1, 12)).plus(squared.power(2).times(fourth)));
  }

  /** {@code h² D / 12} along an axis, counted cyclically. */
  private static StencilPolynomial twelfth(int axis) {
    return spacing(axis % 3).power(2).times(difference(axis % 3)).times(1, 12);
  }

  /** This stencil with another description, which is shown in the list of installed components. */
  public Stencil withDescription(String text) {
    return new Stencil(name, text, left, right);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  /** L, which stands for the Laplacian. */
  public StencilPolynomial left() {
    return left;
  }

  /** M, which averages f. Its constant term is 1. */
  public StencilPolynomial right() {
    return right;
  }

  /** The weights of {@code h² L} at equal spacing, by offset: see {@link #rightWeights}. */
  public Map<List<Integer>, Fraction> leftWeights(int dimension) {
    return CompactWeights.of(left, possible(dimension));
  }

  /**
   * The non-zero weights of M at equal spacing, by offset from the centre, nearest first. An offset
   * has one entry for each axis, none negative, and stands for its mirror images too.
   */
  public Map<List<Integer>, Fraction> rightWeights(int dimension) {
    return CompactWeights.of(right, possible(dimension));
  }

  /** The leading term of {@code L − M ∇²}, with Dx standing for the exact ∂²/∂x², and so on. */
  public StencilPolynomial leadingError(int dimension, boolean equalSpacing) {

    return leadingErrors.computeIfAbsent(
        possible(dimension) * (equalSpacing ? 1 : -1),
        key -> Truncation.leadingTerm(this, dimension, equalSpacing));
  }

  private static int possible(int dimension) {
    if (dimension < 1 || dimension > 3) {
      throw new InvalidInputException("a stencil has 1, 2 or 3 dimensions, not " + dimension);
    }
    return dimension;
  }

  /** The formal order; zero or less where the stencil is inconsistent with the Laplacian. */
  public int order(int dimension, boolean equalSpacing) {
    return 2 * (leadingError(dimension, equalSpacing).degree() - 1);
  }

  /**
   * The formal order at equal spacing, in as many dimensions as the stencil has differences for.
   */
  @Override
  public int order() {
    int dimension =
        !left.equals(left.inDimension(2)) ? 3 : !left.equals(left.inDimension(1)) ? 2 : 1;
    return order(dimension, true);
  }

  /**
   * Only the plain second difference has a flux form, which materials, patches and curved
   * coordinates need.
   */
  @Override
  public boolean supports(Feature feature) {
    return isCentral(3)
        && Set.of(
                Feature.CONDUCTIVITY,
                Feature.VARIABLE_LAMBDA,
                Feature.PATCHES,
                Feature.CURVED_COORDINATES)
            .contains(feature);
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    return StencilLimits.refusal(this, problem);
  }

  @Override
  public DiscreteSystem discretize(Problem problem, Closure closure, Workers workers) {
    if (problem.features().contains(Feature.CURVED_COORDINATES)) {
      return new CurvedSystem(problem);
    }
    if (!problem.features().isEmpty()) {
      return new VolumeSystem(problem, workers);
    }
    Grid grid = problem.grid();
    boolean staggered =
        isCentral(grid.dimension())
            && grid.isLaidOutOn(Layout.CELLS)
            && !problem.has(Condition.Kind.FREE);
    SeparableSystem.Gradient gradient =
        staggered ? (u, g, axis) -> Staggered.of(problem).gradient(u, g, axis) : null;
    if (!grid.isUniform() || problem.has(Condition.Kind.ROBIN)) {
      return LineSumSystem.ofThreePointLines(problem, gradient);
    }
    Polynomial source = right.on(grid);
    Polynomial operator = left.on(grid).plus(problem.lambda(), source);
    return new StencilSystem(
        problem, operator, source, order(grid.dimension(), true), closure, gradient);
  }

  /** Whether this is the plain second difference, the one stencil that has a flux form. */
  boolean isCentral(int dimension) {
    return left.inDimension(dimension).equals(LAPLACIAN.inDimension(dimension))
        && right.inDimension(dimension).equals(ONE);
  }

  @Override
  public String toString() {
    return name + ": L = " + left + ", M = " + right;
  }
}
