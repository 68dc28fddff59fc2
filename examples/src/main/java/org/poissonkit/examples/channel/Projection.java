package org.poissonkit.examples.channel;

import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.discretization.Staggered;
import org.poissonkit.examples.common.Loops;
import org.poissonkit.examples.common.TimedSolver;

/**
 * {@code v ← v − ∇φ} with {@code ∇²φ = ∇·v}, which leaves a velocity without divergence.
 *
 * <p>The divergence of the staggered gradient is exactly the operator of {@code central2}, even on
 * a stretched axis. So what remains is round-off, not truncation error.
 */
final class Projection {
  private final Staggered staggered;
  private final TimedSolver solver;
  private final BoundaryData noFlux;
  private final Field divergence;
  private final Field potential;
  private final List<Field> gradient;

  Projection(Grid cells) {
    Problem problem = Problem.on(cells).otherBoundaries(Condition.neumann(0)).build();
    staggered = Staggered.of(problem, Loops.WORKERS);
    solver = new TimedSolver(problem, Method.of("central2"));
    noFlux = problem.sampleBoundary();
    divergence = Field.zeros(cells);
    potential = Field.zeros(cells);
    gradient = newVector();
  }

  /** A new vector of zeros, each component on the cell faces normal to it. */
  List<Field> newVector() {
    return IntStream.range(0, potential.grid().dimension())
        .mapToObj(axis -> Field.zeros(staggered.faces(axis)))
        .toList();
  }

  void project(List<Field> velocity) {
    solver.solve(staggered.divergence(velocity, divergence), potential);
    for (int axis = 0; axis < velocity.size(); axis++) {
      staggered.gradient(potential, noFlux, axis, gradient.get(axis));
      Loops.combine(1, velocity.get(axis), -1, gradient.get(axis));
    }
  }

  double largestDivergence(List<Field> velocity) {
    return Loops.largest(staggered.divergence(velocity, divergence));
  }

  TimedSolver solver() {
    return solver;
  }
}
