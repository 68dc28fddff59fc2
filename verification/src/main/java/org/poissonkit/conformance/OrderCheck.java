package org.poissonkit.conformance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.conformance.Trial.Side;
import org.poissonkit.formula.Formula;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Scheme;

/**
 * Measures the order on each kind of wall, from the finest pair of grids whose errors are well
 * above round-off. It must reach the claimed order on every problem. It may exceed the claim on
 * some problems, but not on all.
 */
final class OrderCheck {
  private static final double SHORTFALL = 0.4;
  private static final double EXCESS = 0.7;

  /** An error below this may be partly round-off, and so shows no order. */
  private static final double FLOOR = 2e-11;

  /**
   * The tolerance when a scheme is tested. It keeps the error of an iteration well below {@link
   * #FLOOR}.
   */
  private static final double SCHEME_TOLERANCE = 1e-13;

  /** Walls as in a case's boundary code. A tilde stretches an axis, and O is a ball in the box. */
  private static final List<String> WALLS =
      List.of(
          "DN",
          "DD,DD",
          "NN,NN",
          "PP,PP",
          "DN,ND",
          "PP,DN",
          "RR,DR",
          "~DN,ND",
          "FF,FF",
          "O,O",
          "DN,ND,PP");

  private static final double[] LENGTHS = {1, 0.8, 1.2};

  private record Observation(double excess, Trial trial, Method method) {}

  private final TestedComponent tested;
  private final Tally tally;
  private final List<Observation> observations = new ArrayList<>();

  OrderCheck(TestedComponent tested, Tally tally) {
    this.tested = tested;
    this.tally = tally;
  }

  void check() {
    for (String walls : WALLS) {
      for (Layout layout : Layout.values()) {
        for (Method method : tested.choices()) {
          // A stencil that has its order only at equal spacing refuses the first of these.
          boolean accepted =
              attempt(trial(walls, layout, false), method)
                  || attempt(trial(walls, layout, true), method);
          // A backend needs to be tested with only one scheme that it accepts.
          if (accepted && tested.component() instanceof Backend) {
            break;
          }
        }
      }
    }
    observations.stream()
        .min(Comparator.comparingDouble(Observation::excess))
        .filter(least -> least.excess() > EXCESS)
        .ifPresent(
            least ->
                tally.fail(
                    Rule.ORDER,
                    least.trial(),
                    least.method(),
                    String.format(
                        Locale.ROOT,
                        "the claimed order %d is too low: the least observed is %.2f",
                        tested.order(least.method()),
                        tested.order(least.method()) + least.excess())));
  }

  private boolean attempt(Trial coarsest, Method method) {
    return tally.attempt(Rule.ORDER, coarsest, method, () -> observe(coarsest, method));
  }

  private static Trial trial(String walls, Layout layout, boolean equalSpacing) {
    String[] pairs = walls.split(",", -1);
    List<Side> sides = new ArrayList<>();
    for (int axis = 0; axis < pairs.length; axis++) {
      String pair = pairs[axis].replace("~", "").replace("O", "DD");
      int cells = pairs.length == 3 ? 8 : walls.matches("[FO].*") ? 32 : 12;
      sides.add(
          new Side(
              axis, pair, cells, equalSpacing ? 1 : LENGTHS[axis], pairs[axis].startsWith("~")));
    }
    return new Trial(sides, layout, walls.contains("ND") ? -3 : 0, walls.startsWith("O"), 0);
  }

  /**
   * Measures the order on one problem. An order that falls short may not be asymptotic yet, so the
   * grid is then refined once more.
   */
  private void observe(Trial coarsest, Method method) {
    int claimed = tested.order(method);
    Formula u = solution(coarsest, claimed);
    int usual = coarsest.sides().size() == 3 ? 2 : 4;
    double error = error(coarsest, method, u);
    double order = Double.NaN;
    int factor = 1;
    while (factor < usual || (factor == usual && order < claimed - SHORTFALL)) {
      double finer = error(refined(coarsest, 2 * factor), method, u);
      if (finer < FLOOR && factor > 1) {
        break;
      }
      order = Math.log(error / finer) / Math.log(2);
      error = finer;
      factor *= 2;
    }
    if (error < FLOOR) {
      return;
    }
    observations.add(new Observation(order - claimed, coarsest, method));
    if (!(order >= claimed - SHORTFALL)) {
      throw new Tally.Violation(
          String.format(
              Locale.ROOT,
              "the observed order is %.2f, not %d, on the way to an error of %.3g on %s",
              order,
              claimed,
              error,
              refined(coarsest, factor).grid()));
    }
  }

  private double error(Trial trial, Method method, Formula u) {
    Method closely =
        tested.component() instanceof Scheme ? method.withTolerance(SCHEME_TOLERANCE) : method;
    try (Solver solver = tested.methods().plan(trial.solvedBy(u), closely)) {
      return error(solver, solver.solve(), u);
    }
  }

  private static Trial refined(Trial coarsest, int factor) {
    return coarsest.withSides(
        coarsest.sides().stream().map(side -> side.withCells(factor * side.cells())).toList());
  }

  /**
   * An exact solution with no symmetry. A higher order gets shorter waves, to keep its error above
   * round-off.
   */
  private static Formula solution(Trial trial, int order) {
    List<Side> sides = trial.sides();
    if (sides.get(0).walls().equals("FF")) {
      return Formula.parse("exp(-190*((x - 0.52)^2 + (y - 0.43)^2))");
    }
    String[] s = {"0", "0", "0"};
    for (Side side : sides) {
      String x = Checks.axisName(side.variable());
      s[side.variable()] =
          side.isPeriodic() ? "0.1*sin(2*pi*" + x + "/" + side.length() + " + 1)" : x;
    }
    return Formula.parse(
        String.format(
            Locale.ROOT,
            "exp(0.6*%1$s - 0.5*%2$s + 0.4*%3$s) * sin(%4$s*(2.1*%1$s + 1.7*%2$s - 1.3*%3$s) + 0.3)",
            s[0],
            s[1],
            s[2],
            Math.max(1, order / 4.0)));
  }

  /** The largest error, as the commands report it. */
  static double error(Solver solver, Solution solution, Formula exact) {
    return ErrorNorms.of(solution.u(), Data.of(exact), solver.system()).max();
  }
}
