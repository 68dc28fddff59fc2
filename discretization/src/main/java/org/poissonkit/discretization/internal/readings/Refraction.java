package org.poissonkit.discretization.internal.readings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Face;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.api.internal.geometry.Voxels;
import org.poissonkit.discretization.internal.volumes.Geometry;
import org.poissonkit.discretization.internal.volumes.Jumps;
import org.poissonkit.discretization.internal.volumes.VolumeGrid;

/**
 * Where k jumps, the slope of u jumps the other way, and a polynomial across the kink is of first
 * order. So offsets beyond a jump are stretched by the ratio of the two values. In such offsets u
 * has no kink, and across layers it is a straight line.
 */
final class Refraction {
  private final Problem problem;
  private final Geometry geometry;
  private final VolumeGrid grid;

  /** A search for each axis; none if k is 1. */
  private final List<Jumps> jumps;

  Refraction(Problem problem, Geometry geometry) {
    this.problem = problem;
    this.geometry = geometry;
    grid = geometry.grid();
    int axes = problem.features().contains(Feature.CONDUCTIVITY) ? grid.dimension() : 0;
    jumps =
        IntStream.range(0, axes)
            .mapToObj(axis -> new Jumps(grid, problem.conductivity(axis)))
            .toList();
  }

  /**
   * The offsets of some coordinates from a position.
   *
   * @param point a point near that position
   */
  double[] offsets(double[] x, int point, int axis, double[] coordinates) {
    double[] offsets = new double[coordinates.length];
    Arrays.setAll(offsets, i -> coordinates[i] - x[axis]);
    if (jumps.isEmpty()) {
      return offsets;
    }
    SpaceFunction k = geometry.fromInside(problem.conductivity(axis), point);
    double from = Math.min(x[axis], Arrays.stream(coordinates).min().orElseThrow());
    double to = Math.max(x[axis], Arrays.stream(coordinates).max().orElseThrow());
    double[] found =
        Voxels.valuesOn(grid.grid(), problem.conductivity(axis)).isPresent()
            ? sidesBetween(axis, x[axis], from, to)
            : jumps.get(axis).along(k, x, axis, from, to);
    double gap = Math.max(1e-9 * (to - from), 8 * Math.ulp(Math.abs(from) + Math.abs(to)));
    for (int direction : new int[] {-1, 1}) {
      double slope = 1;
      for (int n = 0; n < found.length; n++) {
        double jump = found[direction > 0 ? n : found.length - 1 - n];
        double ratio =
            (jump > x[axis]) == (direction > 0)
                ? at(k, x, axis, jump - direction * gap) / at(k, x, axis, jump + direction * gap)
                : 1;
        if (ratio > 0 && Double.isFinite(ratio)) {
          for (int i = 0; i < offsets.length; i++) {
            offsets[i] +=
                direction * (coordinates[i] - jump) > 0
                    ? slope * (ratio - 1) * (coordinates[i] - jump)
                    : 0;
          }
          slope *= ratio;
        }
      }
    }
    return offsets;
  }

  /** An array may jump at every side of a volume. */
  private double[] sidesBetween(int axis, double x, double from, double to) {
    int nearest = grid.nearest(axis, x);
    Face up = grid.side(axis, true);
    boolean periodic = grid.grid().axis(axis).isPeriodic();
    return IntStream.rangeClosed(nearest - Interpolation.FARTHEST, nearest + Interpolation.FARTHEST)
        .filter(i -> periodic || (i >= 0 && i < grid.grid().size(axis)))
        .mapToDouble(
            i ->
                grid.coordinate(axis, i)
                    + grid.half(
                        Math.floorMod(i, grid.grid().size(axis)) * grid.grid().stride(axis), up))
        .filter(side -> side > from && side < to)
        .toArray();
  }

  private static double at(SpaceFunction k, double[] x, int axis, double coordinate) {
    double[] moved = x.clone();
    moved[axis] = coordinate;
    return Positions.value(k, moved);
  }
}
