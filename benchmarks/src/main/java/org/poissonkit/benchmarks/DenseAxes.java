package org.poissonkit.benchmarks;

import java.util.List;
import java.util.Map;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;

/**
 * The whole plan of a square grid with one dense axis, against SciPy's call for the eigenvectors of
 * that axis alone. Its two walls differ, so the axis has no mirror symmetry.
 */
record DenseAxes(ResultTable table) {
  private static final int ROUNDS = 5;

  void run() {
    table.compare(ROUNDS, stretched(4096), scipy("eigh_tridiagonal", "stretched", 4096), 3);
    table.compare(ROUNDS, ccd6(1024), scipy("eig", "ccd6", 1024), 3);
  }

  /** Both axes are stretched, so one is eliminated and the other is dense. */
  private static Contender stretched(int cells) {
    Axis axis =
        Axis.stretched(0, 1, cells, s -> 0.5 + Math.tanh(4 * (s - 0.5)) / (2 * Math.tanh(2)));
    SpaceFunction exact = (x, y, z) -> 1 + 2 * x - y;
    Problem problem =
        Problem.on(Grid.cells(axis, axis))
            .boundary(Face.high(0), Condition.neumann(2))
            .boundary(Face.high(1), Condition.neumann(-1))
            .otherBoundaries(Condition.dirichlet(exact))
            .build();
    return planning("plan, stretched " + cells + "²", problem, "central2", exact);
  }

  /** The other axis is periodic, and has a fast transform. */
  private static Contender ccd6(int cells) {
    Axis axis = Axis.uniform(0, 1, cells);
    SpaceFunction exact = (x, y, z) -> Math.sin(Math.PI * x / 2) * Math.cos(2 * Math.PI * y);
    Problem problem =
        Problem.on(Grid.cells(axis, axis.periodic()))
            .rhs((x, y, z) -> -4.25 * Math.PI * Math.PI * exact.at(x, y, z))
            .boundary(Face.low(0), Condition.dirichlet(0))
            .boundary(Face.high(0), Condition.neumann(0))
            .build();
    return planning("plan, ccd6 " + cells + "²", problem, "ccd6", exact);
  }

  /**
   * Checks one plan by solving with it. A plan is the same every time, and a solve takes longer.
   */
  private static Contender planning(
      String label, Problem problem, String scheme, SpaceFunction exact) {
    Methods methods = Methods.discover();
    Method method = Method.of(scheme).withBackend("spectral").withThreads(Workloads.THREADS);
    try (Solver solver = methods.plan(problem, method)) {
      double error = Errors.largest(solver.solve().u(), exact, (int) problem.grid().pointCount());
      if (!(error <= 1e-11)) {
        throw new IllegalStateException(label + " has an error of " + error);
      }
    }
    return new Contender(
        label,
        () -> {
          long start = System.nanoTime();
          methods.plan(problem, method).close();
          return 1e-9 * (double) (System.nanoTime() - start);
        });
  }

  private static Contender scipy(String function, String kind, int cells) {
    List<String> command =
        List.of(Programs.PYTHON, "benchmarks/baselines/scipy_eigen.py", kind, "" + cells);
    Map<String, String> threads = Map.of("OMP_NUM_THREADS", "" + Workloads.THREADS);
    return new Contender(
        "SciPy's `" + function + "`",
        () -> Programs.number(Programs.output(command, threads), "seconds"));
  }
}
