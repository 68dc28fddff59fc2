package org.poissonkit.cases;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;

/**
 * The coefficients of a case's equation. Immutable.
 *
 * @param conductivity k, or κ in the heat equation: one, or one for each axis; none leaves it
 *     constant
 * @param isDiffusivity whether that was given as κ
 */
record Materials(List<Data> conductivity, boolean isDiffusivity, Data lambda, Data capacity) {
  static final Materials PLAIN = new Materials(List.of(), false, Data.of(0), Data.of(1));

  Materials withConductivity(List<Data> k, boolean asDiffusivity) {
    boolean isOne = k.size() == 1 && k.get(0).constant().equals(OptionalDouble.of(1));
    return isOne && isDiffusivity != asDiffusivity
        ? this
        : new Materials(isOne ? List.of() : k, asDiffusivity, lambda, capacity);
  }

  Materials withLambda(Data other) {
    return new Materials(conductivity, isDiffusivity, other, capacity);
  }

  Materials withCapacity(Data other) {
    return new Materials(conductivity, isDiffusivity, lambda, other);
  }

  /** Whether the equation is the Helmholtz or the heat equation with constant coefficients. */
  boolean isPlain() {
    return conductivity.isEmpty()
        && lambda.constant().isPresent()
        && capacity.constant().isPresent();
  }

  Stream<Data> all() {
    return Stream.concat(conductivity.stream(), Stream.of(lambda, capacity));
  }

  String conductivityName() {
    return isDiffusivity ? Subjects.DIFFUSIVITY : Subjects.CONDUCTIVITY;
  }

  /** Those that differ from their defaults, by their symbols. */
  Map<String, Data> bySymbol() {
    Map<String, Data> named = new LinkedHashMap<>();
    for (int axis = 0; axis < conductivity.size(); axis++) {
      named.put(
          (isDiffusivity ? "κ" : "k") + (conductivity.size() > 1 ? Checks.axisName(axis) : ""),
          conductivity.get(axis));
    }
    if (!Consistency.isZero(lambda)) {
      named.put("λ", lambda);
    }
    if (!capacity.constant().equals(OptionalDouble.of(1))) {
      named.put("c", capacity);
    }
    return named;
  }

  Problem.Builder steady(Grid grid) {
    Problem.Builder problem = Problem.on(grid);
    lambda
        .constant()
        .ifPresentOrElse(problem::lambda, () -> problem.lambda(lambda.on(grid).atTime(0)));
    if (conductivity.isEmpty()) {
      return problem;
    }
    OptionalDouble k =
        conductivity.size() == 1 ? conductivity.get(0).constant() : OptionalDouble.empty();
    return k.isPresent()
        ? problem.conductivity(k.getAsDouble())
        : problem.conductivity(conductivity(grid));
  }

  HeatProblem.Builder heat(Grid grid, double constantDiffusivity) {
    HeatProblem.Builder problem = HeatProblem.on(grid);
    capacity
        .constant()
        .ifPresentOrElse(problem::capacity, () -> problem.capacity(capacity.on(grid).atTime(0)));
    return conductivity.isEmpty()
        ? problem.diffusivity(constantDiffusivity)
        : problem.diffusivity(conductivity(grid));
  }

  private SpaceFunction[] conductivity(Grid grid) {
    return conductivity.stream().map(k -> k.on(grid).atTime(0)).toArray(SpaceFunction[]::new);
  }
}
