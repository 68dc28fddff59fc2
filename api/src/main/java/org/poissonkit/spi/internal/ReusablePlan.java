package org.poissonkit.spi.internal;

import java.util.Optional;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Workers;

/** A plan that can spare the plan of a similar system some work. */
public interface ReusablePlan extends Backend.Plan {
  /**
   * A plan for a system that this plan's backend does not refuse; empty if nothing of this one
   * holds for it. Unless it is empty or fails, this plan is not used again, and may give up its
   * arrays.
   */
  Optional<Backend.Plan> reusedFor(DiscreteSystem changed, Workers workers);
}
