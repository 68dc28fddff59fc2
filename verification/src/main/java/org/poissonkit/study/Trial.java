package org.poissonkit.study;

import java.util.Optional;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.spi.DiscreteSystem;

/** A case on one level, and what came of it. */
record Trial(Case posed, Run run) {
  /** Present if the level of u is arbitrary: the equations, which know how its mean is taken. */
  Optional<DiscreteSystem> singularSystem(Methods methods) {
    if (posed.time().isPresent() || posed.hasDomain()) {
      return Optional.empty();
    }
    return Optional.of(methods.discretize(posed.problem(methods), run.method()))
        .filter(system -> system.meanWeights().isPresent());
  }
}
