package org.poissonkit.distributed;

import java.util.Optional;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.spectral.internal.Strategy;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Divisible;

/** What a distributed solve refuses, by name. */
final class Limits {
  static final String BACKEND = "spectral";

  private Limits() {}

  /** The equations of a problem, which hold no field, if they can be solved across ranks. */
  static DiscreteSystem discretize(
      Methods methods, Problem problem, Method method, Workers workers) {
    Grid grid = problem.grid();
    refuseIf(grid.dimension() != 3, "a " + grid.dimension() + "D grid");
    refuseIf(problem.domain().isPresent(), "an irregular domain");
    refuseIf(problem.has(Condition.Kind.ROBIN), "a Robin face");
    refuseIf(problem.has(Condition.Kind.FREE), "free faces");
    refuseIf(
        grid.axes().stream().filter(axis -> !axis.isUniform()).count() > 1,
        "more than one stretched axis");
    refuseIf(
        !method.backend().equalsIgnoreCase(Method.AUTO)
            && !method.backend().equalsIgnoreCase(BACKEND),
        "the backend " + method.backend());
    Scheme scheme = methods.find(Scheme.class, method.scheme());
    requireNone(scheme.name(), scheme.refusal(problem));
    DiscreteSystem system =
        scheme.discretize(problem, methods.find(Closure.class, method.closure()), workers);
    Optional<Separable> separable = system.structure(Separable.class);
    refuseIf(
        separable.isEmpty() || system.structure(Divisible.class).isEmpty(),
        "the scheme " + scheme.name());
    requireNone(BACKEND, Strategy.cheapest(separable.orElseThrow()).refusal());
    return system;
  }

  private static void requireNone(String name, Optional<String> refusal) {
    if (refusal.isPresent()) {
      throw new UnsupportedProblemException(name + " " + refusal.get());
    }
  }

  private static void refuseIf(boolean found, String what) {
    if (found) {
      throw new UnsupportedProblemException(
          "a solve across MPI ranks cannot take " + what + "; solve this in one process");
    }
  }
}
