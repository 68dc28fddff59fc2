package org.poissonkit.study;

import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;

/** A case on one level, and what came of it. */
record Trial(Case posed, Run run) {
  /** Whether the level of u is arbitrary. */
  boolean isSingular(Methods methods) {
    return posed.time().isEmpty()
        && methods.discretize(posed.problem(methods), run.method()).meanWeights().isPresent();
  }
}
