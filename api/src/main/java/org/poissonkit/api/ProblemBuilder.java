package org.poissonkit.api;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Subjects;

/**
 * Collects the parts that a {@link Problem} and a {@link HeatProblem} have in common, so that one
 * piece of code can describe either. Not thread-safe.
 *
 * @param <B> the builder itself
 */
public abstract class ProblemBuilder<B extends ProblemBuilder<B>> {
  final Grid grid;
  private final Description parts;
  private @Nullable Condition otherwise;

  ProblemBuilder(Description parts) {
    this.grid = parts.grid;
    this.parts = parts;
  }

  abstract B self();

  /**
   * Sets the condition on one wall. In a heat problem, its data may depend on time.
   *
   * @throws InvalidInputException if the grid lacks that axis, or it is periodic
   */
  public B boundary(Face face, Condition condition) {
    if (!grid.walls().contains(face)) {
      throw Subjects.invalid(
          face,
          " takes no boundary condition: "
              + (face.axis() < grid.dimension()
                  ? "its axis is periodic"
                  : "the grid is " + grid.dimension() + "D"));
    }
    parts.conditions.put(face, Objects.requireNonNull(condition));
    return self();
  }

  /** Sets the condition on every wall that is given none of its own. */
  public B otherBoundaries(Condition condition) {
    otherwise = condition;
    return self();
  }

  /**
   * Confines the equation to a region, with a condition on the region's boundary.
   *
   * @throws InvalidInputException if the condition is free, or its data is an array
   */
  public B domain(Domain domain, Condition condition) {
    condition.requireFitsDomain();
    parts.domain = Objects.requireNonNull(domain);
    parts.domainCondition = condition;
    return self();
  }

  /** The parts so far, in a copy that later calls leave alone. */
  final Description description() {
    Description all = parts.copy(grid, UnaryOperator.identity());
    Condition rest = otherwise;
    if (rest != null) {
      grid.walls().forEach(face -> all.conditions.putIfAbsent(face, rest));
    }
    return all;
  }
}
