package org.poissonkit.discretization.internal.immersed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.discretization.internal.volumes.SampledSolid;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.discretization.internal.volumes.VolumeGrid;

/**
 * The polynomial that serves a position near a wall: that of the nearest crossing, or else a plain
 * fit.
 *
 * @param point the unknown that it belongs to
 * @param offsets of the position from that point, in cells
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Nearby(ImmersedDomain region, int point, double[] offsets, @Nullable Crossing crossing) {
  /** The line of sight to a point is tested against the solids at so many places. */
  private static final int SIGHTINGS = 8;

  /** Distances in cells that differ by less are equal. */
  private static final double TIE = 1e-9;

  /**
   * The nearest, of which there are several where they tie, as at a corner of the box. Empty if no
   * unknown within two cells is in sight of the position.
   */
  static List<Nearby> of(ImmersedDomain region, double[] x) {
    VolumeGrid grid = region.grid();
    List<Nearby> candidates = new ArrayList<>();
    for (int number = 0; number < Math.pow(5, grid.dimension()); number++) {
      int[] indices = new int[3];
      double[] offsets = new double[3];
      boolean inBox = true;
      for (int axis = 0, digits = number; axis < grid.dimension(); axis++, digits /= 5) {
        indices[axis] = grid.nearest(axis, x[axis]) + digits % 5 - 2;
        inBox &=
            grid.grid().axis(axis).isPeriodic()
                || (indices[axis] >= 0 && indices[axis] < grid.grid().size(axis));
        offsets[axis] = (x[axis] - grid.coordinate(axis, indices[axis])) / region.spacings()[axis];
      }
      int point = grid.point(indices);
      if (inBox && region.unknowns().contains(point)) {
        candidates.add(new Nearby(region, point, offsets, null));
        region
            .crossings()
            .subList(region.firstCrossing(point), region.firstCrossing(point + 1))
            .forEach(crossing -> candidates.add(new Nearby(region, point, offsets, crossing)));
      }
    }
    candidates.sort(Comparator.comparingDouble(Nearby::remoteness));
    List<Nearby> nearest = new ArrayList<>();
    for (Nearby candidate : candidates) {
      if ((nearest.isEmpty() || candidate.remoteness() < nearest.get(0).remoteness() + TIE)
          && candidate.isInSight(x)) {
        nearest.add(candidate);
      }
    }
    return nearest;
  }

  /** A crossing is preferred unless it is well over a cell further than the nearest point. */
  private double remoteness() {
    return crossing == null
        ? 1.5 + Vectors.norm(offsets)
        : Vectors.norm(Vectors.minus(offsets, crossing.offsets()));
  }

  /**
   * Whether the straight way to the point is in the domain, but for its start, which may graze a
   * wall.
   */
  private boolean isInSight(double[] x) {
    SampledSolid solid = region.solid();
    double[] h = region.spacings();
    double[] way = {-offsets[0] * h[0], -offsets[1] * h[1], -offsets[2] * h[2]};
    return solid == null
        || IntStream.range(0, SIGHTINGS)
            .allMatch(
                n ->
                    Positions.value(solid.function(), Vectors.plus(x, (n + 0.5) / SIGHTINGS, way))
                        <= 0);
  }

  @Nullable BoundaryValue data() {
    return crossing == null ? null : crossing.data();
  }

  /**
   * Makes the fit, and gives the weights of {@code ofValue · u + ofSlopes · ∇u} at the position,
   * with slopes per cell.
   */
  BiFunction<Double, double[], Weights> weights(Coefficients coefficients, int order) {
    if (crossing != null) {
      WallPolynomial polynomial = new WallPolynomial(region, coefficients, crossing, order);
      return (ofValue, ofSlopes) -> polynomial.at(offsets, ofValue, ofSlopes);
    }
    LocalFit fit = LocalFit.around(region, point, offsets, order);
    return (ofValue, ofSlopes) ->
        new Weights(fit.points(), fit.weights(offsets, ofValue, ofSlopes), 0);
  }
}
