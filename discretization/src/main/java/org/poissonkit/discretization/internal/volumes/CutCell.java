package org.poissonkit.discretization.internal.volumes;

import java.util.Optional;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Workers;

/**
 * Finite volumes that the boundary cuts. At a Neumann or Robin wall, the conductance through each
 * side of a volume is scaled by the fraction of that side that lies in the domain, after Purvis and
 * Burkhalter; Ng, Min and Gibou; and Papac, Gibou and Ratsch. A Dirichlet wall shortens the arms of
 * the stencil, after Gibou, Fedkiw, Cheng and Kang.
 */
public final class CutCell implements Scheme {
  @Override
  public String name() {
    return "cut-cell";
  }

  @Override
  public String description() {
    return "second order and conservative on irregular domains and masks, with any kind of wall";
  }

  @Override
  public int order() {
    return 2;
  }

  @Override
  public boolean supports(Feature feature) {
    return feature != Feature.CURVED_COORDINATES;
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    return problem.has(Condition.Kind.FREE)
        ? Optional.of("takes no free boundaries")
        : Optional.empty();
  }

  @Override
  public DiscreteSystem discretize(Problem problem, Closure closure, Workers workers) {
    return new VolumeSystem(problem, workers);
  }
}
