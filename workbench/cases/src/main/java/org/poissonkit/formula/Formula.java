package org.poissonkit.formula;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.internal.Spelling;
import org.poissonkit.api.internal.geometry.Piecewise;
import org.poissonkit.formula.internal.Derivative;
import org.poissonkit.formula.internal.ExpressionGraph;
import org.poissonkit.formula.internal.Limit;
import org.poissonkit.formula.internal.Operation;
import org.poissonkit.formula.internal.Program;
import org.poissonkit.formula.internal.RowSampler;

/**
 * A function of x, y, z and t, given as text, with exact derivatives. Immutable and thread-safe.
 *
 * <p>The language has {@code pi}, {@code e}, {@code + - * / ^}, comparisons that give 1 or 0,
 * {@code if(c, a, b)}, and {@code sin cos tan asin acos atan atan2 sinh cosh tanh exp log ln sqrt
 * abs sign erf hypot min max}, in any letter case. A formula may have 20,000 characters and nest
 * 100 deep. Outside its domain it is NaN; NaN in the branch that {@code if} passes over is
 * harmless.
 *
 * <p>A derivative is that of the smooth piece in force: a jump or a kink adds no delta function,
 * and at the kink of {@code abs}, {@code min} or {@code max} the slope is the mean of both sides.
 * Where the chain rule gives 0/0 although the function is finite, as for {@code cos(hypot(x, y))}
 * at the origin, a derivative is its limit from nearby points, or NaN if there is none.
 */
public final class Formula implements SpaceFunction {
  private static final int TIME = 3;

  private final Program program;

  /** What was differentiated on the way to this formula, if anything. */
  private final @Nullable Program origin;

  private final boolean takesLimits;
  private final String text;

  Formula(Program program, @Nullable Program origin, String text) {
    this.program = program;
    this.origin = origin;
    this.takesLimits = origin != null && program.divides();
    this.text = text;
  }

  /**
   * The formula that a text spells. {@link Definitions#parse} adds names of one's own.
   *
   * @throws InvalidInputException with the column and the nearest spelling
   */
  public static Formula parse(String text) {
    return Definitions.none().parse(text);
  }

  /** The same value everywhere and always. */
  public static Formula constant(double value) {
    ExpressionGraph graph = new ExpressionGraph();
    return new Formula(graph.program(graph.constant(value)), null, Double.toString(value));
  }

  /**
   * The value at a point.
   *
   * @throws InvalidInputException if the formula depends on t
   */
  @Override
  public double at(double x, double y, double z) {
    requireSteady();
    return at(x, y, z, 0);
  }

  /** The value at a point and a time. */
  public double at(double x, double y, double z, double t) {
    double value = program.at(x, y, z, t);
    return takesLimits && Double.isNaN(value) ? limit(x, y, z, t) : value;
  }

  @Override
  public void sample(double[] xs, double[] ys, double[] zs, double[] into) {
    requireSteady();
    sample(xs, ys, zs, 0, into);
  }

  private void sample(double[] xs, double[] ys, double[] zs, double t, double[] into) {
    RowSampler.sample(program, new double[][] {xs, ys, zs}, t, into);
    int count = takesLimits ? xs.length * ys.length * zs.length : 0;
    for (int index = 0; index < count; index++) {
      if (Double.isNaN(into[index])) {
        int row = index / xs.length;
        into[index] = limit(xs[index % xs.length], ys[row % ys.length], zs[row / ys.length], t);
      }
    }
  }

  private double limit(double x, double y, double z, double t) {
    boolean defined = origin != null && Double.isFinite(origin.at(x, y, z, t));
    return defined ? Limit.of(program, x, y, z, t) : Double.NaN;
  }

  /**
   * A lower and an upper bound on the values in a box, by interval arithmetic. They hold to
   * round-off wherever the formula is defined, but may be far from tight, or infinite.
   *
   * @param from the least x, y, z and t
   * @param to the greatest
   */
  public double[] bounds(double[] from, double[] to) {
    if (from.length != Program.VARIABLES || to.length != Program.VARIABLES) {
      throw new InvalidInputException("each corner of the box needs x, y, z and t");
    }
    return program.bounds(from, to);
  }

  /** This formula at a fixed time. It samples a grid as quickly as the formula itself. */
  public SpaceFunction atTime(double t) {
    return new Piecewise() {
      @Override
      public boolean mayJump(double[] from, double[] to) {
        return program.mayJump(
            new double[] {from[0], from[1], from[2], t}, new double[] {to[0], to[1], to[2], t});
      }

      @Override
      public double at(double x, double y, double z) {
        return Formula.this.at(x, y, z, t);
      }

      @Override
      public void sample(double[] xs, double[] ys, double[] zs, double[] into) {
        Formula.this.sample(xs, ys, zs, t, into);
      }
    };
  }

  /**
   * This formula as a function of position and time. It is a view and not a second interface, so
   * that a call such as {@code Condition.dirichlet(formula)} is not ambiguous.
   */
  public SpaceTimeFunction inTime() {
    return new SpaceTimeFunction() {
      @Override
      public double at(double x, double y, double z, double t) {
        return Formula.this.at(x, y, z, t);
      }

      @Override
      public SpaceFunction atTime(double t) {
        return Formula.this.atTime(t);
      }
    };
  }

  /** Whether "x", "y", "z" or "t" occurs in this formula. */
  public boolean dependsOn(String variable) {
    return program.dependsOn(number(variable));
  }

  /** The partial derivative with respect to "x", "y", "z" or "t". */
  public Formula derivative(String variable) {
    ExpressionGraph graph = new ExpressionGraph();
    int slope = Derivative.of(graph, graph.add(program), number(variable));
    return derived(graph.program(slope), "d/d" + variable + "(" + text + ")");
  }

  /** The sum of the second derivatives in x, y and z. */
  public Formula laplacian() {
    ExpressionGraph graph = new ExpressionGraph();
    int self = graph.add(program);
    int sum = graph.constant(0);
    for (int axis = 0; axis < 3; axis++) {
      sum = graph.sum(sum, Derivative.of(graph, Derivative.of(graph, self, axis), axis));
    }
    return derived(graph.program(sum), "laplacian(" + text + ")");
  }

  /** The sum of this formula and another. */
  public Formula plus(Formula other) {
    ExpressionGraph graph = new ExpressionGraph();
    return new Formula(
        graph.program(graph.sum(graph.add(program), graph.add(other.program))),
        origin != null ? origin : other.origin,
        "(" + text + ") + (" + other.text + ")");
  }

  /** The product of this formula and another. */
  public Formula times(Formula other) {
    ExpressionGraph graph = new ExpressionGraph();
    int product = graph.apply(Operation.MULTIPLY, graph.add(program), graph.add(other.program));
    return new Formula(
        graph.program(product),
        origin != null ? origin : other.origin,
        "(" + text + ")*(" + other.text + ")");
  }

  /** A multiple of this formula. Zero times it is zero, even where it is undefined. */
  public Formula times(double factor) {
    if (factor == 0) {
      return constant(0);
    }
    ExpressionGraph graph = new ExpressionGraph();
    int product = graph.apply(Operation.MULTIPLY, graph.constant(factor), graph.add(program));
    return new Formula(graph.program(product), origin, factor + "*(" + text + ")");
  }

  private Formula derived(Program derivative, String description) {
    return new Formula(derivative, origin != null ? origin : program, description);
  }

  private void requireSteady() {
    if (program.dependsOn(TIME)) {
      throw new InvalidInputException("\"" + text + "\" depends on t, but no time is given");
    }
  }

  private static int number(String variable) {
    int number = Definitions.VARIABLES.indexOf(variable.toLowerCase(Locale.ROOT));
    if (number < 0) {
      throw new InvalidInputException(
          Spelling.unknown("variable", variable, Definitions.VARIABLES));
    }
    return number;
  }

  /** The text that was parsed, or a description of how this formula was derived. */
  @Override
  public String toString() {
    return text;
  }
}
