package org.poissonkit.api.internal.stepping;

import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;

/**
 * Measures how much a Crank–Nicolson step rings, that is, makes u oscillate from one step to the
 * next, and damps it.
 *
 * <p>Take a wave that should decay by {@code exp(−z)} over the step, and let {@code S = 1/(1 +
 * z/2)}. Crank–Nicolson multiplies the wave by {@code 2S − 1}, which tends to −1 as z grows.
 * Rannacher's remedy is to take two backward Euler half steps instead, which multiply it by {@code
 * S²}. The difference d between the two results holds the waves that ring.
 *
 * <p>The half steps are of first order, and their error in the slow waves is d too. So the damped
 * step adds only {@code d − S²d} to the Crank–Nicolson step, and multiplies a wave by {@code 2S³ −
 * S⁴}. That is positive, falls as {@code 1/z³}, and is of second order however many steps are
 * damped. Between insulated walls it changes the total heat exactly as Crank–Nicolson does.
 */
final class Damping {
  private final ThetaMethod crankNicolson;
  private final Pointwise points;
  private final Forcing forcing;
  private final BoundaryData midpointSamples;
  private final BoundaryBuffer meanWalls;
  private final BoundaryBuffer endWalls;
  private final BoundaryBuffer curvatures;
  private final BoundaryData homogeneous;
  private final Field difference;
  private final Field scratch;

  /** The two work fields must be left alone between {@link #ringing} and {@link #damp}. */
  Damping(ThetaMethod crankNicolson, Field difference, Field scratch) {
    this.crankNicolson = crankNicolson;
    this.difference = difference;
    this.scratch = scratch;
    points = crankNicolson.points();
    forcing = crankNicolson.forcing();
    midpointSamples = crankNicolson.equations().system().problem().sampleBoundary();
    meanWalls = crankNicolson.newBoundaryBuffer();
    endWalls = crankNicolson.newBoundaryBuffer();
    curvatures = crankNicolson.newBoundaryBuffer();
    homogeneous = crankNicolson.newBoundaryBuffer().zero();
  }

  /**
   * The amplitude of the ringing after a step from {@code start} to u: the largest part of d whose
   * sign one more step would reverse. It costs two solves, or up to four if the boundary data
   * changes in time.
   *
   * <p>For smooth data, d is the second difference in time of u over the half steps. But d is zero
   * on the walls, which makes it look rough if the boundary data changes. So d is first computed
   * with the second difference of the boundary data on the walls. Ringing would still change in one
   * more step, so half of that change bounds its amplitude.
   *
   * @param negligible the amplitude below which that bound is returned, and no more is computed
   */
  double ringing(Step step, Field start, Field u, double negligible) {
    double bound = Double.POSITIVE_INFINITY;
    if (step.wallsMove()) {
      BoundaryData midpoint = forcing.boundary(step.end() - step.length() / 2, midpointSamples);
      findDifference(
          step,
          start,
          u,
          curvatures.combine(meanWalls(step), midpoint, (mean, g) -> 2 * (mean - g)));
      bound = points.distance(difference, scratch) / 2;
    }
    if (bound <= negligible) {
      return bound;
    }
    findDifference(step, start, u, homogeneous);
    return Math.min(bound, points.reduce(this::largestReversal, Math::max));
  }

  private BoundaryData meanWalls(Step step) {
    return meanWalls.interpolate(step.before(), step.after(), 0.5);
  }

  /**
   * Computes d with the given data on the walls, and leaves in the scratch field the result of one
   * more step from d.
   */
  private void findDifference(Step step, Field start, Field u, BoundaryData walls) {
    // The mean of u at the two ends of the step equals the first backward Euler half step.
    points.interpolate(start, u, 0.5, difference);
    crankNicolson.backwardEuler(
        difference,
        step.length(),
        crankNicolson.sourceUpTo(step.end()),
        meanWalls(step),
        step.wallsMove() ? endWalls.combine(step.after(), walls, Double::sum) : step.after(),
        scratch);
    points.add(difference, -1, u, difference);
    points.copy(difference, scratch);
    crankNicolson.advance(scratch, step.length(), null, walls, walls);
  }

  private double largestReversal(int from, int to) {
    double[] now = difference.values();
    double[] next = scratch.values();
    double largest = 0;
    for (int i = from; i < to; i++) {
      double reversed = Math.min(Math.abs(now[i]), now[i] > 0 ? -next[i] : next[i]);
      largest = reversed > largest ? reversed : largest;
    }
    return largest;
  }

  /** Damps the step that {@link #ringing} has just measured and found not to be negligible. */
  void damp(Step step, Field u) {
    points.add(u, 1, difference, u);
    points.interpolate(difference, scratch, 0.5, difference);
    crankNicolson.backwardEuler(difference, step.length(), null, homogeneous, homogeneous, scratch);
    points.add(u, -1, difference, u);
  }
}
