package org.poissonkit.api.internal.stepping;

import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;

/**
 * Estimates the difference between a time step that is split by direction and the unsplit step.
 *
 * <p>The unsplit step solves for {@code v = θ uⁿ⁺¹ + (1 − θ) uⁿ}, which is the steady state of a
 * heat equation with the source {@code q − (v − uⁿ)/(θΔt)}. A split step of that equation corrects
 * the waves whose decay time is close to the length of the step. So one sweep of ever shorter
 * steps, down to the time scale of a cell, removes most of the splitting error from v.
 */
final class SplittingError {
  /** Each step of the sweep is this many times shorter than the one before. */
  private static final double RATIO = 4;

  private final ThetaMethod split;
  private final Pointwise points;
  private final double theta;
  private final double shortest;
  private final BoundaryBuffer walls;
  private final Field blend;
  private final Field pull;

  /** It overwrites the two work fields at every estimate. */
  SplittingError(ThetaMethod split, Field blend, Field pull) {
    this.split = split;
    this.blend = blend;
    this.pull = pull;
    points = split.points();
    StepEquations equations = split.equations();
    theta = equations.theta();
    shortest = Math.pow(equations.narrowestCell(), 2) / (RATIO * equations.diffusivity());
    walls = split.newBoundaryBuffer();
  }

  /** The largest error of a split step from {@code start} to u. */
  double of(Step step, Field start, Field u) {
    points.interpolate(start, u, theta, blend);
    BoundaryData g = walls.interpolate(step.before(), step.after(), theta);
    Field source = split.source(step);
    double implicit = theta * step.length();
    double length = implicit;
    do {
      loadPull(start, implicit, source);
      split.advance(blend, length, pull, g, g);
      length /= RATIO;
    } while (length > shortest);
    points.interpolate(start, blend, 1 / theta, blend);
    return points.distance(blend, u);
  }

  private void loadPull(Field start, double time, @Nullable Field source) {
    double[] old = start.values();
    double[] v = blend.values();
    double[] q = pull.values();
    points.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            q[i] = (source == null ? 0 : source.values()[i]) - (v[i] - old[i]) / time;
          }
        });
  }
}
