package org.poissonkit.distributed;

import java.util.Optional;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.planning.Admission;
import org.poissonkit.api.internal.planning.Planner;
import org.poissonkit.spectral.internal.Strategy;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.internal.Divisible;
import org.poissonkit.spi.internal.Slab;

/** Refuses the problems and methods that a distributed solve cannot take, and names the cause. */
final class Limits {
  static final String BACKEND = "spectral";

  private Limits() {}

  /**
   * The equations of a problem, if they can be solved across ranks. No field is allocated for them.
   */
  static DiscreteSystem discretize(Planner planner, Problem problem) {
    Method method = planner.method();
    Grid grid = problem.grid();
    problem.features().forEach(feature -> refuseIf(true, feature.description()));
    refuseIf(!problem.pointSources().isEmpty(), "a point source");
    refuseIf(grid.dimension() != 3, "a " + grid.dimension() + "D grid");
    refuseIf(problem.domain().isPresent(), "an irregular domain");
    refuseIf(problem.has(Condition.Kind.ROBIN), "a Robin face");

    refuseIf(
        grid.axes().stream().filter(axis -> !axis.isUniform()).count() > 1,
        "more than one stretched axis");
    refuseIf(
        !method.backend().equalsIgnoreCase(Method.AUTO)
            && !method.backend().equalsIgnoreCase(BACKEND),
        "the backend " + method.backend());
    Scheme scheme = planner.methods().find(Scheme.class, method.scheme());
    // Asked here, since the planner would advise schemes that cannot be distributed.
    requireNone(scheme.name(), Admission.refusal(scheme, problem));
    DiscreteSystem system = planner.discretize(problem);
    refuseIf(
        problem.has(Condition.Kind.FREE) && system.structure(Slab.class).isEmpty(),
        "free faces across more than one axis, or under a stencil that is not compact");
    refuseIf(
        system.structure(Separable.class).isEmpty()
            || Slab.enclosing(system).structure(Divisible.class).isEmpty(),
        "the scheme " + scheme.name());
    requireNone(BACKEND, Strategy.of(system).refusal());
    return system;
  }

  private static void requireNone(String name, Optional<String> refusal) {
    if (refusal.isPresent()) {
      throw Admission.refused(name, refusal.get());
    }
  }

  private static void refuseIf(boolean found, String what) {
    if (found) {
      throw new UnsupportedProblemException("a solve across MPI ranks cannot take " + what)
          .advise("solve this in one process");
    }
  }
}
