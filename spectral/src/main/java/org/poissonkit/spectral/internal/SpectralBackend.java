package org.poissonkit.spectral.internal;

import java.util.Optional;
import java.util.Set;
import org.poissonkit.api.Feature;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.internal.BuiltInBackend;
import org.poissonkit.spi.internal.Layered;

/**
 * Solves {@code P(Dx, Dy, Dz) u = b} by matrix decomposition: expands b in the eigenvectors of all
 * axes but one, solves what is left along that one, and sums the expansion.
 */
final class SpectralBackend implements BuiltInBackend {

  @Override
  public String name() {
    return "spectral";
  }

  @Override
  public String description() {
    return "matrix decomposition by fast transforms and elimination, for separable systems";
  }

  @Override
  public boolean supports(Feature feature) {
    return Set.of(Feature.CONDUCTIVITY, Feature.VARIABLE_LAMBDA, Feature.CURVED_COORDINATES)
        .contains(feature);
  }

  private static boolean hasStructure(DiscreteSystem system) {
    return system.structure(Separable.class).isPresent()
        || system.structure(Layered.class).isPresent();
  }

  @Override
  public Optional<String> refusal(DiscreteSystem system) {
    return !hasStructure(system)
        ? Optional.of(
            system.problem().features().isEmpty()
                ? "needs a separable system"
                : "needs a box whose k and lambda vary along one axis only, with no Robin wall across an angle")
        : Strategy.of(system).refusal();
  }

  @Override
  public double cost(DiscreteSystem system) {
    return !hasStructure(system) ? Double.POSITIVE_INFINITY : Strategy.of(system).nanoseconds();
  }

  @Override
  public Plan plan(DiscreteSystem system, Context context) {
    return new SpectralPlan(system, context.method(), context.workers());
  }
}
