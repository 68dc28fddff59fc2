package org.poissonkit.box;

import static org.poissonkit.discretization.StencilPolynomial.ONE;
import static org.poissonkit.discretization.StencilPolynomial.difference;
import static org.poissonkit.discretization.StencilPolynomial.spacing;
import static org.poissonkit.discretization.StencilPolynomial.sum;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.formula.Formula;

/** Manufactured problems on boxes, and the plug-in stencils that have deeper ghost layers. */
final class Boxes {
  static final Methods METHODS = Methods.discover().with(wide4(), wide6());
  static final List<String> WALL_PAIRS = List.of("DD", "DN", "ND", "NN", "PP");

  private Boxes() {}

  private static Stencil wide4() {
    return Stencil.of(
        "wide4",
        sum(a -> difference(a).minus(spacing(a).times(difference(a)).power(2).times(1, 12))),
        ONE);
  }

  /** Unlike compact6, it keeps its order at unequal spacings. */
  private static Stencil wide6() {
    return Stencil.of(
        "wide6",
        sum(
            a ->
                difference(a)
                    .minus(spacing(a).times(difference(a)).power(2).times(1, 12))
                    .plus(spacing(a).power(4).times(difference(a).power(3)).times(1, 90))),
        ONE);
  }

  /** Equal cells on [min, max] along each axis, with walls such as "DN,PP,RR". */
  static Grid cube(Layout layout, String walls, double min, double max, int cells) {
    return grid(layout, walls, axis -> Axis.uniform(min, max, cells));
  }

  static Grid grid(Layout layout, String walls, IntFunction<Axis> axes) {
    String[] pairs = walls.split(",");
    return Grid.of(
        layout,
        IntStream.range(0, pairs.length)
            .mapToObj(a -> pairs[a].equals("PP") ? axes.apply(a).periodic() : axes.apply(a))
            .toList());
  }

  /** The problem whose solution is u. */
  static Problem.Builder manufactured(Grid grid, String walls, double lambda, Formula u) {
    Problem.Builder problem =
        Problem.on(grid).lambda(lambda).rhs(u.laplacian().plus(u.times(lambda)));
    for (Face face : grid.walls()) {
      Formula flux =
          u.derivative("xyz".substring(face.axis(), face.axis() + 1)).times(face.normal());
      problem.boundary(
          face,
          switch (walls.charAt(3 * face.axis() + (face.isHigh() ? 1 : 0))) {
            case 'D' -> Condition.dirichlet(u);
            case 'F' -> Condition.free();
            case 'N' -> Condition.neumann(flux);
            default -> Condition.robin(3, 0.5, u.times(3).plus(flux.times(0.5)));
          });
    }
    return problem;
  }

  /** A solution with no symmetry, of period 1 along just the periodic axes. */
  static Formula asymmetric(String walls) {
    String[] pairs = walls.split(",");
    String[] s = {"0", "0", "0"};
    for (int a = 0; a < pairs.length; a++) {
      String x = "xyz".substring(a, a + 1);
      s[a] = pairs[a].equals("PP") ? "(0.3*sin(2*pi*" + x + "+" + (a + 1) + "))" : x;
    }
    return Formula.parse(
        "exp(0.6*%1$s - 0.5*%2$s + 0.4*%3$s) * sin(2.1*%1$s + 1.7*%2$s - 2.6*%3$s + 0.3)"
            .formatted((Object[]) s));
  }

  static Solution solve(Problem problem, Method method) {
    try (Solver solver = METHODS.plan(problem, method)) {
      return solver.solve();
    }
  }

  /** The maximum error, after removing its mean if the problem is singular. */
  static double error(Problem problem, Method method, SpaceFunction exact) {
    try (Solver solver = METHODS.plan(problem, method)) {
      return ErrorNorms.of(solver.solve().u(), Data.of(exact), solver.system()).max();
    }
  }

  /** The observed order from so many cells to twice as many. */
  static double order(IntFunction<Problem> problem, Method method, SpaceFunction exact, int cells) {
    return Math.log(
            error(problem.apply(cells), method, exact)
                / error(problem.apply(2 * cells), method, exact))
        / Math.log(2);
  }

  static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  static double relativeDifference(double[] a, double[] b) {
    double difference =
        IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).max().orElseThrow();
    return difference == 0 ? 0 : difference / largest(b);
  }
}
