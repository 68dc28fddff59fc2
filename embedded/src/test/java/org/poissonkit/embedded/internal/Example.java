package org.poissonkit.embedded.internal;

import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Collections;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;

/** A problem with its exact solution, and what the tests share to solve and judge one. */
record Example(Problem problem, SpaceFunction exact) {
  static final Methods METHODS = Methods.discover();
  static final Method MULTIGRID = Method.of("shortley-weller").withBackend("multigrid");
  static final Method DIRECT = MULTIGRID.withBackend("direct-sparse");

  /** A solution with no symmetry. */
  static final SpaceFunction WAVE = (x, y, z) -> exp(x / 2) * sin(x + 2 * y - z + 0.4);

  static final SpaceFunction ONE = SpaceFunction.constant(1);

  static Grid cube(int dimension, double min, double max, int cells) {
    return Grid.of(Layout.NODES, Collections.nCopies(dimension, Axis.uniform(min, max, cells)));
  }

  /** Jomaa and Macaskill's star, with u = r⁴ cos 3θ. */
  static Example star(int cells) {
    SpaceFunction u = (x, y, z) -> sqrt(x * x + y * y) * x * (x * x - 3 * y * y);
    return new Example(
        Problem.on(cube(2, -0.5, 0.5, cells))
            .rhs((x, y, z) -> 7 * (x * x + y * y) * cos(3 * atan2(y, x)))
            .domain(
                Domain.where((x, y, z) -> sqrt(x * x + y * y) - 0.3 - 0.15 * cos(6 * atan2(y, x))),
                u)
            .build(),
        u);
  }

  static Example ball(int cells) {
    return wave(cube(3, -1.2, 1.2, cells), Domain.ball(1, 0, 0, 0));
  }

  static Example wave(Grid grid, Domain domain) {
    return new Example(waveOn(grid, 0).domain(domain, WAVE).build(), WAVE);
  }

  /** The equation that {@link #WAVE} solves, with no boundary yet. */
  static Problem.Builder waveOn(Grid grid, double lambda) {
    double factor = lambda - new double[] {0.75, 4.75, 5.75}[grid.dimension() - 1];
    return Problem.on(grid)
        .lambda(lambda)
        .rhs((x, y, z) -> factor * WAVE.at(x, y, z) + waveCosine(x, y, z));
  }

  /** The outward derivative of {@link #WAVE}. */
  static SpaceFunction waveFlux(Face face) {
    double wavenumber = new double[] {1, 2, -1}[face.axis()];
    double growth = face.axis() == 0 ? 0.5 : 0;
    return (x, y, z) ->
        face.normal() * (wavenumber * waveCosine(x, y, z) + growth * WAVE.at(x, y, z));
  }

  private static double waveCosine(double x, double y, double z) {
    return exp(x / 2) * cos(x + 2 * y - z + 0.4);
  }

  static Solution solve(Problem problem, Method method) {
    try (Solver solver = METHODS.plan(problem, method)) {
      return solver.solve();
    }
  }

  double error(Method method) {
    return error(solve(problem, method));
  }

  /** The largest error; NaN if a point of the domain has no value. */
  double error(Solution solution) {
    double[] u = solution.u().values();
    double[] expected = Field.sample(problem.grid(), exact).values();
    double[] phi =
        Field.sample(problem.grid(), problem.domain().map(Domain::levelSet).orElse((x, y, z) -> -1))
            .values();
    double largest = 0;
    for (int p = 0; p < u.length; p++) {
      if (phi[p] < -1e-14 || !Double.isNaN(u[p])) {
        largest = Math.max(largest, Math.abs(u[p] - expected[p]));
      }
    }
    return largest;
  }

  /** The largest difference; NaN if the two are not NaN at the same points. */
  static double distance(Solution first, Solution second) {
    double[] a = first.u().values();
    double[] b = second.u().values();
    double largest = 0;
    for (int p = 0; p < a.length; p++) {
      if (!Double.isNaN(a[p]) || !Double.isNaN(b[p])) {
        largest = Math.max(largest, Math.abs(a[p] - b[p]));
      }
    }
    return largest;
  }
}
