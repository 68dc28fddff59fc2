package org.poissonkit.api.internal.diagnostics;

import java.util.Locale;
import java.util.Optional;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Problem;

/**
 * The bounds that the data of a march set on the true solution. It stays between the extremes of
 * its initial and wall values, except for what the source adds and what a wall's flux brings in. A
 * u that lies well outside them is wrong by at least that much, whatever the cause.
 */
public final class MaximumPrinciple {
  /** An overshoot beyond this share of the range of u earns a warning. */
  private static final double NOTABLE = 0.05;

  private final Problem problem;
  private final Extremes values = new Extremes();
  private final Extremes sources = new Extremes();

  /** The data on an irregular boundary is never sampled here, so a domain leaves u unbounded. */
  public MaximumPrinciple(Problem problem, Field initial) {
    this.problem = problem;
    values.include(initial.values());
    sources.include(0);
    if (problem.domain().isPresent()) {
      values.unbound();
    }
  }

  /** Takes note of samples of the source. */
  public void includeSource(Field q) {
    sources.include(q.values());
  }

  /** Takes note of samples of the boundary data. */
  public void includeWalls(BoundaryData boundary) {
    for (Face face : boundary.faces()) {
      Condition wall = problem.condition(face);
      if (Math.signum(wall.a()) * wall.b() < 0) {
        values.unbound();
      }
      // A wall draws u towards g/a. For a flux that is infinite, and for no flux it is NaN.
      double a = wall.a() == 0 ? Math.copySign(0, wall.b()) : wall.a();
      for (double g : boundary.values(face)) {
        values.include(g / a);
      }
    }
  }

  /** The warning, if any, about u at a time. */
  public Optional<String> warning(Field u, double time) {
    Extremes found = new Extremes();
    found.include(u.values());
    double lower = values.least + time * sources.least;
    double upper = values.greatest + time * sources.greatest;
    boolean tooLow = lower - found.least > found.greatest - upper;
    double bound = tooLow ? lower : upper;
    double overshoot = tooLow ? bound - found.least : found.greatest - bound;
    double range = Double.isFinite(upper - lower) ? upper - lower : found.greatest - found.least;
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

  /** The least and the greatest of some numbers. NaN is passed over. */
  private static final class Extremes {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;

    void include(double value) {
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }

    void include(double[] all) {
      for (double value : all) {
        include(value);
      }
    }

    void unbound() {
      least = Double.NEGATIVE_INFINITY;
      greatest = Double.POSITIVE_INFINITY;
    }
  }
}
