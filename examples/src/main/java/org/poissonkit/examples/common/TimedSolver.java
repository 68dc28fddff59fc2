package org.poissonkit.examples.common;

import java.util.List;
import java.util.function.Supplier;
import org.poissonkit.api.Field;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;

/** A {@link Solver} that keeps count of its solves, their time and their warnings. */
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

  private final Solver solver;
  private Cost cost = new Cost(0, 0, 0);
  private List<String> warnings = List.of();

  /** Plans the problem, once for the whole run. */
  public TimedSolver(Problem problem, Method method) {
    solver = Methods.discover().plan(problem, method);
  }

  /** See {@link Solver#solve(Field, Field)}. */
  public void solve(Field rhs, Field into) {
    timed(() -> solver.solve(rhs, into));
  }

  /** See {@link Solver#improve(Field, Field)}. */
  public void improve(Field rhs, Field u) {
    timed(() -> solver.improve(rhs, u));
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
    solver.close();
  }

  @Override
  public String toString() {
    Method method = solver.method();
    return method.scheme() + " by " + method.backend() + " on " + solver.problem().grid();
  }
}
