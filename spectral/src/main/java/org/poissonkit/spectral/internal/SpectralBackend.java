package org.poissonkit.spectral.internal;

import java.util.Optional;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.internal.BuiltInBackend;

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
  public Optional<String> refusal(DiscreteSystem system) {
    return system.structure(Separable.class).isEmpty()
        ? Optional.of("needs a separable system")
        : Strategy.of(system).refusal();
  }

  @Override
  public double cost(DiscreteSystem system) {
    return system.structure(Separable.class).isEmpty()
        ? Double.POSITIVE_INFINITY
        : Strategy.of(system).nanoseconds();
  }

  @Override
  public Plan plan(DiscreteSystem system, Context context) {
    Separable separable = system.structure(Separable.class).orElseThrow();
    Engine engine = Strategy.engine(separable, context.method(), 1);
    return new SpectralPlan(system, engine, context.workers());
  }
}
