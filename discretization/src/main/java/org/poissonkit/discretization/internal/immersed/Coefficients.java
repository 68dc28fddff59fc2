package org.poissonkit.discretization.internal.immersed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Face;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Field;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.discretization.internal.volumes.Conductances;
import org.poissonkit.spi.internal.PointSet;

/**
 * k and λ at the unknowns. Like u, k is known between them by polynomials alone, so it is never
 * read outside the domain.
 */
final class Coefficients {
  /**
   * k jumps where its fourth difference exceeds this share of its largest first difference, plus a
   * {@link #NOISE} share of its value.
   */
  private static final double ROUGH = 0.5;

  private static final double NOISE = 1e-4;

  /** A thin layer lies between two points if the mean k there is this far outside their range. */
  private static final double LAYER = 0.05;

  private final ImmersedDomain region;

  /** By axis; empty if k is 1. */
  private final double[][] k;

  private final IntToDoubleFunction lambda;

  Coefficients(Problem problem, ImmersedDomain region) {
    this.region = region;
    Map<SpaceFunction, double[]> sampled = new HashMap<>();
    k =
        new double
            [problem.features().contains(Feature.CONDUCTIVITY) ? problem.grid().dimension() : 0][];
    Arrays.setAll(
        k,
        axis ->
            sampled.computeIfAbsent(
                problem.conductivity(axis),
                function -> Field.sample(problem.grid(), function).values()));
    if (problem.features().contains(Feature.VARIABLE_LAMBDA)) {
      double[] values = Field.sample(problem.grid(), problem.lambdaFunction()).values();
      lambda = point -> values[point];
    } else {
      double constant = problem.lambda();
      lambda = point -> constant;
    }
  }

  boolean hasConductivity() {
    return k.length > 0;
  }

  /** k along an axis, at the grid's points, if there is any. Not a copy. */
  double[] conductivity(int axis) {
    return k[axis];
  }

  double lambda(int point) {
    return lambda.applyAsDouble(point);
  }

  /**
   * The sides of a cell over the shortest, with each axis scaled so that k is the same along all.
   * On flat cells the equations join the points of a column far more strongly than the columns, and
   * a fit must do the same, or it turns a Neumann wall into a Robin wall for short waves along it.
   */
  double[] aspect(int point) {
    double[] sides = {1, 1, 1};
    int dimension = region.grid().dimension();
    double shortest = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < dimension; axis++) {
      sides[axis] = region.spacings()[axis] / (hasConductivity() ? Math.sqrt(k[axis][point]) : 1);
      shortest = Math.min(shortest, sides[axis]);
    }
    for (int axis = 0; axis < dimension; axis++) {
      sides[axis] /= shortest;
    }
    return sides;
  }

  /** k n on a wall, along each of three axes. */
  double[] conormal(LocalFit fit, Crossing crossing) {
    double[] conormal = crossing.normal().clone();
    for (int axis = 0; axis < k.length; axis++) {
      conormal[axis] *= fit.apply(k[axis], crossing.offsets(), 1, new double[3]);
    }
    return conormal;
  }

  /** An unknown at which k is too rough for a polynomial, if there is one. */
  OptionalInt firstJump(Conductances arms) {
    PointSet unknowns = region.unknowns();
    return IntStream.range(0, k.length == 0 ? 0 : region.grid().size())
        .filter(unknowns::contains)
        .filter(
            point ->
                IntStream.range(0, k.length)
                    .anyMatch(axis -> isRough(point, axis) || hidesLayer(arms, point, axis)))
        .findFirst();
  }

  /** Whether a layer of another k lies between a point and the next, away from the bodies. */
  private boolean hidesLayer(Conductances arms, int point, int axis) {
    Face up = region.grid().side(axis, true);
    int next = region.linked(point, up);
    if (next < 0
        || next == point
        || arms.geometry().isNearBody(point)
        || arms.geometry().isNearBody(next)) {
      return false;
    }
    double found = arms.link(point, up) * region.spacings()[axis] / region.grid().area(point, axis);
    return found < (1 - LAYER) * Math.min(k[axis][point], k[axis][next])
        || found > (1 + LAYER) * Math.max(k[axis][point], k[axis][next]);
  }

  private boolean isRough(int point, int axis) {
    Face up = region.grid().side(axis, true);
    double[] line = new double[5];
    double steepest = 0;
    for (int n = 0, at = point; n < line.length; n++, at = region.linked(at, up)) {
      if (at < 0) {
        return false;
      }
      line[n] = k[axis][at];
      steepest = n == 0 ? 0 : Math.max(steepest, Math.abs(line[n] - line[n - 1]));
    }
    double fourth = Math.abs(line[0] - 4 * line[1] + 6 * line[2] - 4 * line[3] + line[4]);
    return fourth > ROUGH * steepest + NOISE * line[2];
  }
}
