package org.poissonkit.benchmarks;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.Solver;

/** A solve from a sampled right side into a field that exists, with or without its plan. */
final class Solving implements Workload {
  private final SteadyProblem posed;
  private final Supplier<Solver> planner;
  private final boolean plansEachTime;
  private final Field rhs;
  private final Field u;
  private @Nullable Solver solver;

  Solving(SteadyProblem posed, Supplier<Solver> planner, boolean plansEachTime) {
    this.posed = posed;
    this.planner = planner;
    this.plansEachTime = plansEachTime;
    rhs = posed.problem().sampleRhs();
    u = Field.zeros(rhs.grid());
  }

  @Override
  public void run() {
    if (plansEachTime) {
      close();
    }
    solver().solve(rhs, u);
  }

  Solver solver() {
    if (solver == null) {
      solver = planner.get();
    }
    return solver;
  }

  Field rhs() {
    return rhs;
  }

  Field u() {
    return u;
  }

  @Override
  public void forget() {
    Arrays.fill(u.values(), Double.NaN);
  }

  @Override
  public double error() {
    int numbers = posed.problem().domain().isPresent() ? unknowns() : points();
    return Errors.largest(u, posed.exact(), numbers) / posed.limit();
  }

  @Override
  public int points() {
    return u.values().length;
  }

  @Override
  public int unknowns() {
    return solver().system().unknowns().count();
  }

  @Override
  public void close() {
    if (solver != null) {
      solver.close();
      solver = null;
    }
  }
}
