package org.poissonkit.spi.internal;

import java.util.Optional;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Workers;

/** A plan whose work can be partly reused in the plan of a similar system. */
public interface ReusablePlan extends Backend.Plan {
  /**
   * A plan for a changed system, which this plan's backend does not refuse; empty if nothing can be
   * reused. The new plan may take over this plan's arrays, so this plan is used again only if the
   * result is empty or the call fails.
   */
  Optional<Backend.Plan> reusedFor(DiscreteSystem changed, Workers workers);
}
