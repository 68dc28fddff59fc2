package org.poissonkit.conformance;

import static org.poissonkit.conformance.Tally.requireAtMost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.Stepper;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.conformance.Trial.Side;
import org.poissonkit.formula.Formula;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.internal.ControlVolumes;

/** The rules that are checked on one problem at a time. */
record Invariants(TestedComponent tested) {
  /**
   * The round-off that is allowed in a direct solve of these small problems, relative to the
   * largest value.
   */
  private static final double DIRECT = 1e-9;

  /**
   * The error that is allowed in an iterative solve: the kit's tolerance times the condition number
   * of its problems.
   */
  private static final double ITERATIVE = 1e-7;

  void check(Rule rule, Trial trial, Method method) {
    switch (rule) {
      case POLYNOMIAL_EXACTNESS -> polynomialExactness(trial, method);
      case LINEARITY -> linearity(trial, method);
      case INPUTS_UNCHANGED -> inputsUnchanged(trial.rough(), method);
      case AXIS_PERMUTATION -> axisPermutation(trial, method);
      case AGREEMENT -> agreement(trial.rough(), method);
      case SINGULAR_PROBLEMS -> singular(trial.rough(), method);
      case THREAD_COUNTS -> threadCounts(trial.rough(), method);
      case HEAT_EQUATION -> heatEquation(trial, method);
      case ORDER, FEATURES -> throw new IllegalArgumentException("an order takes several grids");
    }
  }

  private void polynomialExactness(Trial trial, Method method) {
    int degree = tested.order(method) - 1;
    Formula u =
        Formula.parse(plane(trial, 0) + "^" + degree + " + " + plane(trial, 1) + "^" + degree);
    try (Solver solver = tested.methods().plan(trial.solvedBy(u), method)) {
      Solution solution = solver.solve();
      // A ball of a few cells may be too small for a polynomial fit. The scheme is excused if it
      // warns.
      if (trial.round() && !solver.system().warnings().isEmpty()) {
        return;
      }
      requireAtMost(
          allowance(solution),
          OrderCheck.error(solver, solution, u) / largest(Field.sample(trial.grid(), u).values()),
          "the relative error on a polynomial of degree " + degree);
    }
  }

  /** A linear function of the coordinates, with no symmetry. */
  private static String plane(Trial trial, int number) {
    SplittableRandom random = new SplittableRandom(2 * trial.salt() + number);
    return IntStream.range(0, trial.sides().size())
        .mapToObj(axis -> random.nextDouble(-1, 1) + "*" + Checks.axisName(axis))
        .collect(Collectors.joining(" + ", "(0.4 + ", ")"));
  }

  /**
   * The closure taylor has a limiter, which makes it non-linear on rough data, so it is tested on
   * smooth data. The other components are then tested on rough data under mirror, which has no
   * limiter.
   */
  private void linearity(Trial trial, Method method) {
    Trial other = trial.withOtherData();
    boolean limited = method.closure().equals("taylor") && tested.order(method) > 2;
    if (limited) {
      linearity(trial, smooth(trial), smooth(other), method);
    }
    linearity(trial, trial.rough(), other.rough(), limited ? method.withClosure("mirror") : method);
  }

  /** A problem whose solution is a quadratic, and constant along any periodic axis. */
  private static Problem smooth(Trial trial) {
    String plane = plane(trial, 0);
    for (int axis = 0; axis < trial.sides().size(); axis++) {
      if (trial.sides().get(axis).isPeriodic()) {
        plane = plane.replace(Checks.axisName(axis), "0");
      }
    }
    return trial.solvedBy(Formula.parse(plane + "^2"));
  }

  private void linearity(Trial trial, Problem one, Problem other, Method method) {
    Grid grid = one.grid();
    BoundaryData g = one.sampleBoundary();
    BoundaryData otherG = other.sampleBoundary();
    BoundaryData mixedG = one.sampleBoundary();
    g.faces().forEach(face -> mixedG.set(face, mix(g.values(face), otherG.values(face))));
    if (trial.round()) {
      mixedG.setEmbedded((x, y, z) -> mix(g.embedded().at(x, y, z), otherG.embedded().at(x, y, z)));
    }
    Field mixedF = Field.wrap(grid, mix(one.sampleRhs().values(), other.sampleRhs().values()));
    try (Solver solver = tested.methods().plan(one, method)) {
      Solution first = solver.solve();
      Solution second = solver.solve(other.sampleRhs(), otherG, one.sampleRhs());
      Solution mixed = solver.solve(mixedF, mixedG, Field.sample(grid, (x, y, z) -> Double.NaN));
      requireAtMost(
          allowance(first),
          difference(mixed.u().values(), mix(first.u().values(), second.u().values())),
          "the relative difference between the solution for a sum of data and the sum of solutions");
    }
  }

  private static double mix(double a, double b) {
    return 2 * a - 0.7 * b;
  }

  private static double[] mix(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> mix(a[i], b[i])).toArray();
  }

  private void inputsUnchanged(Problem problem, Method method) {
    Field f = problem.sampleRhs();
    BoundaryData g = problem.sampleBoundary();
    try (Solver solver = tested.methods().plan(problem, method)) {
      solver.solve(f, g, Field.zeros(problem.grid()));
    }
    requireAtMost(
        0, difference(f.values(), problem.sampleRhs().values()), "the relative change of f");
    BoundaryData fresh = problem.sampleBoundary();
    for (Face face : g.faces()) {
      requireAtMost(
          0,
          difference(g.values(face), fresh.values(face)),
          "the relative change of the data on " + face);
    }
  }

  private void axisPermutation(Trial trial, Method method) {
    List<Side> sides = new ArrayList<>(trial.sides());
    Collections.swap(sides, 0, 1 + Math.floorMod(trial.salt(), sides.size() - 1));
    Solution plain = tested.solve(trial.rough(), method);
    Field swapped = tested.solve(trial.withSides(sides).rough(), method).u();
    double[] expected = new double[swapped.values().length];
    for (int point = 0; point < expected.length; point++) {
      int[] at = new int[3];
      for (int axis = 0; axis < sides.size(); axis++) {
        at[sides.get(axis).variable()] = swapped.grid().indexAlong(axis, point);
      }
      expected[point] = plain.u().get(at[0], at[1], at[2]);
    }
    requireAtMost(
        allowance(plain),
        difference(swapped.values(), expected),
        "the relative change on swapping two axes");
  }

  private void agreement(Problem problem, Method method) {
    try (Solver solver = tested.methods().plan(problem, method)) {
      Solution solution = solver.solve();
      Solution reference = tested.solve(problem, method.withBackend("direct-sparse"));
      requireAtMost(
          allowance(solution),
          difference(solution.u().values(), reference.u().values()),
          "the relative difference from direct-sparse");
      requireAtMost(allowance(solution), solution.residual(), "the relative residual");
    }
  }

  private void singular(Problem problem, Method method) {
    try (Solver solver = tested.methods().plan(problem, method)) {
      IntToDoubleFunction weights =
          solver
              .system()
              .meanWeights()
              .or(() -> volumeWeights(solver.system()))
              .orElseThrow(
                  () -> new Tally.Violation("the system is singular, but has no mean weights"));
      Solution plain = solver.solve();
      double[] u = plain.u().values();
      Unknowns unknowns = solver.system().unknowns();
      double mean =
          IntStream.range(0, unknowns.count())
              .mapToDouble(i -> weights.applyAsDouble(i) * u[unknowns.point(i)])
              .sum();
      requireAtMost(allowance(plain), Math.abs(mean) / largest(u), "the relative mean of u");
      requireAtMost(allowance(plain), plain.residual(), "the relative residual, less the defect,");
      double[] raised = DoubleStream.of(problem.sampleRhs().values()).map(f -> f + 1).toArray();
      Solution shifted =
          solver.solve(Field.wrap(problem.grid(), raised), Field.zeros(problem.grid()));
      requireAtMost(
          allowance(plain),
          Math.abs(shifted.defect() - plain.defect() - 1),
          "on adding 1 to f, the defect's miss");
      requireAtMost(
          allowance(plain),
          difference(shifted.u().values(), u),
          "on adding 1 to f, the relative change of u");
    }
  }

  /**
   * The weights of the mean in a finite-volume system. It has no {@code meanWeights}, because it
   * makes its matrix regular by grounding one point, and removes the mean itself.
   */
  private static Optional<IntToDoubleFunction> volumeWeights(DiscreteSystem system) {
    double whole =
        system.problem().grid().axes().stream()
            .mapToDouble(Axis::length)
            .reduce(1, (a, b) -> a * b);
    return system
        .structure(ControlVolumes.class)
        .filter(volumes -> volumes.freePieces() == 1)
        .map(volumes -> unknown -> volumes.volume(system.unknowns().point(unknown)) / whole);
  }

  private void threadCounts(Problem problem, Method method) {
    double[] serial = tested.solve(problem, method).u().values();
    for (int threads : List.of(2, 5)) {
      requireAtMost(
          0,
          difference(tested.solve(problem, method.withThreads(threads)).u().values(), serial),
          "the relative difference between 1 thread and " + threads);
    }
  }

  private void heatEquation(Trial trial, Method method) {
    Formula u = Formula.parse(plane(trial, 0) + " + t*" + plane(trial, 1));
    Grid grid = trial.grid();
    HeatProblem.Builder problem =
        HeatProblem.on(grid)
            .diffusivity(0.7)
            .initial(u.atTime(0))
            .source(u.derivative("t").inTime());
    for (Face face : grid.walls()) {
      SpaceTimeFunction g = trial.data(u, face).inTime();
      problem.boundary(
          face, trial.wall(face) == 'D' ? Condition.dirichlet(g) : Condition.neumann(g));
    }
    if (trial.round()) {
      problem.domain(trial.ball(), u.inTime());
    }
    try (Stepper stepper =
        tested.methods().plan(problem.build(), method, Integrator.CRANK_NICOLSON, 0.02)) {
      stepper.advanceTo(0.05);
      double[] actual = stepper.u().values();
      double[] exact = Field.sample(grid, u.atTime(0.05)).values();
      Arrays.setAll(exact, i -> trial.round() && Double.isNaN(actual[i]) ? Double.NaN : exact[i]);
      requireAtMost(ITERATIVE, difference(actual, exact), "the relative error after three steps");
    }
  }

  private static double allowance(Solution solution) {
    return solution.iterations() > 0 ? ITERATIVE : DIRECT;
  }

  /**
   * The relative difference in the maximum norm. Points outside a domain are NaN in both arrays,
   * and are skipped.
   */
  private static double difference(double[] actual, double[] expected) {
    double most =
        IntStream.range(0, actual.length)
            .filter(i -> !(Double.isNaN(actual[i]) && Double.isNaN(expected[i])))
            .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
            .max()
            .orElse(Double.NaN);
    return most == 0 ? 0 : most / largest(expected);
  }

  private static double largest(double[] values) {
    return DoubleStream.of(values)
        .filter(v -> !Double.isNaN(v))
        .map(Math::abs)
        .max()
        .orElse(Double.NaN);
  }
}
