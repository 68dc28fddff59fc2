package org.poissonkit.study;

import java.util.List;
import org.poissonkit.api.Method;
import org.poissonkit.cases.Case;

/**
 * One method on one case, from the coarsest level to the finest.
 *
 * @param label tells it from the other series of its study, as in a chart's legend
 * @param boundary the faces, such as {@code DD,ND,PP}, if they replace the case's own; or empty
 * @param posed the case on the finest level, with the method
 * @param formalOrder the order of the scheme, or of the integrator if only Δt is refined
 * @param levels at least one
 * @param notes how to read the levels, a sentence each
 */
public record Series(
    String label,
    String boundary,
    Case posed,
    int formalOrder,
    List<Level> levels,
    List<String> notes) {
  /** Copies the lists. */
  public Series {
    levels = List.copyOf(levels);
    notes = List.copyOf(notes);
  }

  /** The last level. */
  public Level finest() {
    return levels.get(levels.size() - 1);
  }

  /** The method as it ran on the finest level. */
  public Method method() {
    return finest().run().method();
  }

  /** Whether the errors are Richardson's estimates, for want of an exact solution. */
  public boolean isEstimated() {
    return posed.exact().isEmpty();
  }
}
