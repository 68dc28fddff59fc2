package org.poissonkit.api.internal.diagnostics;

import java.util.Locale;
import java.util.Optional;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Field;
import org.poissonkit.api.Problem;
import org.poissonkit.numerics.internal.Extremes;

/**
 * The bounds that the maximum principle sets on the true solution of a heat problem. It stays
 * between the extremes of its initial and boundary values, except for what the source and the
 * boundary fluxes add. A computed u that lies outside these bounds is wrong by at least the excess,
 * whatever the cause.
 */
public final class MaximumPrinciple {
  /** An overshoot beyond this share of the range of u earns a warning. */
  private static final double NOTABLE = 0.05;

  private static final Extremes UNBOUNDED =
      new Extremes(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final Problem problem;
  private Extremes values;
  private Extremes sources = Extremes.NONE.with(0);

  /** The data on an irregular boundary is never sampled here, so a domain leaves u unbounded. */
  public MaximumPrinciple(Problem problem, Field initial) {
    this.problem = problem;
    values = problem.domain().isPresent() ? UNBOUNDED : Extremes.NONE.with(initial.values());
  }

  /** Takes note of samples of the source. */
  public void includeSource(Field q) {
    sources = sources.with(q.values());
  }

  /** Takes note of samples of the boundary data. */
  public void includeWalls(BoundaryData boundary) {
    for (Face face : boundary.faces()) {
      double[] g = boundary.values(face);
      Condition whole = problem.condition(face);
      if (whole.kind() != Condition.Kind.PATCHES) {
        include(whole, Extremes.NONE.with(g));
      } else if (problem.domain().isEmpty()) {
        for (int i = 0; i < g.length; i++) {
          include(problem.condition(face, i), Extremes.NONE.with(g[i], g[i]));
        }
      }
    }
  }

  private void include(Condition wall, Extremes g) {
    if (Conditioning.feeds(wall)) {
      values = UNBOUNDED;
    }
    // A wall draws u towards g/a. On a Neumann wall that is infinite, or NaN if g is zero, and NaN
    // leaves the bounds unchanged.
    double a = wall.a() == 0 ? Math.copySign(0, wall.b()) : wall.a();
    values = values.with(g.least() / a, g.greatest() / a);
  }

  /** The warning, if any, about u at a time. */
  public Optional<String> warning(Field u, double time) {
    Extremes found = Extremes.NONE.with(u.values());
    // The rate at which a source heats is not known here if the capacity varies.
    double span = problem.features().contains(Feature.VARIABLE_LAMBDA) ? Double.MAX_VALUE : time;
    double lower = values.least() + span * sources.least();
    double upper = values.greatest() + span * sources.greatest();
    boolean tooLow = lower - found.least() > found.greatest() - upper;
    double bound = tooLow ? lower : upper;
    double overshoot = tooLow ? bound - found.least() : found.greatest() - bound;
    double range =
        Double.isFinite(upper - lower) ? upper - lower : found.greatest() - found.least();
    if (!(overshoot > NOTABLE * range + 1e-9 * Math.abs(bound))) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "u overshoots by %.2g, as its data keep the true solution %s %.6g; rough data does that under a scheme of high order until heat has crossed a cell, and in the first long steps of tr-bdf2; use a second-order scheme, and name no integrator",
            overshoot,
            tooLow ? "above" : "below",
            bound));
  }
}
