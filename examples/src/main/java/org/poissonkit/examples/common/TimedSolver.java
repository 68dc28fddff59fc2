package org.poissonkit.examples.common;

import java.util.List;
import java.util.function.Supplier;
import org.poissonkit.api.Field;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;

/**
 * A {@link Solver}, or several on one grid, with a count of the solves, their time and their
 * warnings.
 */
public final class TimedSolver implements AutoCloseable {
  /** What some solves have cost. */
  public record Cost(long solves, long iterations, long nanoseconds) {
    Cost since(Cost earlier) {
      return new Cost(
          solves - earlier.solves,
          iterations - earlier.iterations,
          nanoseconds - earlier.nanoseconds);
    }
  }

  private final List<Solver> solvers;
  private Cost cost = new Cost(0, 0, 0);
  private List<String> warnings = List.of();

  /** Plans the problem, once for the whole run. */
  public TimedSolver(Problem problem, Method method) {
    this(method, List.of(problem));
  }

  /** Plans several problems. The first is the one that serves unless another is named. */
  public TimedSolver(Method method, List<Problem> problems) {
    Methods methods = Methods.discover();
    solvers = problems.stream().map(problem -> methods.plan(problem, method)).toList();
  }

  /** See {@link Solver#solve(Field, Field)}. */
  public void solve(Field rhs, Field into) {
    solve(0, rhs, into);
  }

  /** The same for the problem of some number. */
  public void solve(int problem, Field rhs, Field into) {
    timed(() -> solvers.get(problem).solve(rhs, into));
  }

  /** See {@link Solver#improve(Field, Field)}. */
  public void improve(Field rhs, Field u) {
    timed(() -> solvers.get(0).improve(rhs, u));
  }

  private void timed(Supplier<Solution> solve) {
    long start = System.nanoTime();
    Solution solution = solve.get();
    cost =
        new Cost(
            cost.solves + 1,
            cost.iterations + solution.iterations(),
            cost.nanoseconds + System.nanoTime() - start);
    if (warnings.isEmpty()) {
      warnings = solution.warnings();
    }
  }

  /** The cost of all solves so far. */
  public Cost cost() {
    return cost;
  }

  /** The warnings of the first solve that gave any. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    solvers.forEach(Solver::close);
  }

  @Override
  public String toString() {
    Solver solver = solvers.get(0);
    Method method = solver.method();
    return method.scheme() + " by " + method.backend() + " on " + solver.problem().grid();
  }
}
