package org.poissonkit.spi.internal;

import java.util.Optional;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Workers;

/** A system that can lend its geometry to that of another problem under the same scheme. */
public interface ReusableSystem {
  /** The system of a problem that the scheme does not refuse; empty if its geometry differs. */
  Optional<DiscreteSystem> reusedFor(Problem changed, Workers workers);
}
