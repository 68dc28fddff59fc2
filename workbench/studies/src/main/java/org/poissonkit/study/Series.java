package org.poissonkit.study;

import java.util.List;
import java.util.stream.Stream;
import org.poissonkit.api.Method;

/** One method on one case, from the coarsest level to the finest. Immutable. */
public final class Series {
  private final String label;
  private final String boundary;
  private final int formalOrder;
  private final List<Level> levels;
  private final List<String> notes;

  Series(String label, String boundary, int formalOrder, List<Level> levels, List<String> notes) {
    this.label = label;
    this.boundary = boundary;
    this.formalOrder = formalOrder;
    this.levels = List.copyOf(levels);
    this.notes = List.copyOf(notes);
  }

  /** Its name among the series of its study, as in a chart's legend. */
  public String label() {
    return label;
  }

  /** The faces, such as {@code DD,ND,PP}, if they replace the case's own; or empty. */
  public String boundary() {
    return boundary;
  }

  /** The order of the scheme, or of the integrator if only Δt is refined. */
  public int formalOrder() {
    return formalOrder;
  }

  /** At least one, coarsest first. */
  public List<Level> levels() {
    return levels;
  }

  /** How to read the levels, a sentence each. */
  public List<String> notes() {
    return notes;
  }

  /** The last level. */
  public Level finest() {
    return levels.get(levels.size() - 1);
  }

  /** The method as it ran on the finest level. */
  public Method method() {
    return finest().run().method();
  }

  /** Whether the rms error falls while the maximum does not, as it does around a singularity. */
  boolean convergesOnlyOnAverage() {
    return finest().order(Norm.MAX) < OrderAnalysis.SLOWEST_ORDER
        && finest().order(Norm.RMS) >= 2 * OrderAnalysis.SLOWEST_ORDER;
  }

  /** This series with more notes. */
  Series withNotes(List<String> more) {
    return new Series(
        label,
        boundary,
        formalOrder,
        levels,
        Stream.concat(notes.stream(), more.stream()).toList());
  }

  /** Whether the errors are Richardson's estimates, because there is no exact solution. */
  public boolean isEstimated() {
    return finest().run().error().isEmpty();
  }
}
