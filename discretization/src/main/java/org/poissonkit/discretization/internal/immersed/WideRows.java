package org.poissonkit.discretization.internal.immersed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.discretization.internal.volumes.VolumeGrid;
import org.poissonkit.numerics.internal.Lagrange;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.PointSet;

/**
 * The rows {@code k ∇²u + ∇k·∇u + λu} by central differences of some order. They read an extended
 * array: u at the grid's points, followed by the ghost values beyond each crossing. Rows that read
 * only the grid, in a straight line, are not stored.
 */
final class WideRows {
  /** Consecutive unknowns on an x line, whose rows are not stored. */
  private record Run(int point, int row, int length) {}

  /** A row that reads a ghost, or wraps around a periodic axis. */
  private record Stored(int row, Weights weights) {}

  private final ImmersedDomain region;
  private final VolumeGrid grid;
  private final Coefficients coefficients;
  private final int reach;

  /** The weights of the second and the first difference, by distance from the centre, for h = 1. */
  private final double[] second;

  private final double[] first;

  /** By x line. */
  private final List<List<Run>> runs;

  private final List<List<Stored>> stored;

  WideRows(ImmersedDomain region, Coefficients coefficients, int order, Workers workers) {
    this.region = region;
    this.coefficients = coefficients;
    grid = region.grid();
    reach = order / 2;
    second = Arrays.copyOfRange(Lagrange.weights(order + 1, reach, 2), reach, order + 1);
    first = Arrays.copyOfRange(Lagrange.weights(order + 1, reach, 1), reach, order + 1);
    Grid shape = grid.grid();
    runs = new ArrayList<>(Collections.nCopies(shape.size(1) * shape.size(2), List.of()));
    stored = new ArrayList<>(Collections.nCopies(runs.size(), List.of()));
    BitSet irregular = irregularPoints();
    GridLines.forEach(
        shape::size, workers, (j, k, worker) -> scanLine(j + shape.size(1) * k, irregular));
  }

  /** The unknowns within reach of a crossing, or of the seam of a periodic axis. */
  private BitSet irregularPoints() {
    BitSet irregular = new BitSet();
    for (Crossing crossing : region.crossings()) {
      Face back = grid.opposite(crossing.side());
      for (int n = 0, point = crossing.point();
          n < reach && point >= 0;
          n++, point = region.linked(point, back)) {
        irregular.set(point);
      }
    }
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int size = grid.grid().size(axis);
      for (int point = 0; grid.grid().axis(axis).isPeriodic() && point < grid.size(); point++) {
        if (grid.index(point, axis) < reach || grid.index(point, axis) >= size - reach) {
          irregular.set(point);
        }
      }
    }
    return irregular;
  }

  private void scanLine(int line, BitSet irregular) {
    PointSet unknowns = region.unknowns();
    int end = (line + 1) * grid.grid().size(0);
    List<Run> plain = new ArrayList<>(0);
    List<Stored> others = new ArrayList<>(0);
    for (int point = line * grid.grid().size(0); point < end; point++) {
      if (unknowns.contains(point) && irregular.get(point)) {
        others.add(new Stored(unknowns.numberOf(point), row(point)));
      } else if (unknowns.contains(point)) {
        int start = point;
        while (point + 1 < end && unknowns.contains(point + 1) && !irregular.get(point + 1)) {
          point++;
        }
        plain.add(new Run(start, unknowns.numberOf(start), point + 1 - start));
      }
    }
    runs.set(line, plain);
    stored.set(line, others);
  }

  /** The row of any unknown, on the extended array. */
  Weights row(int point) {
    int[] places = new int[1 + 2 * reach * grid.dimension()];
    double[] weights = new double[places.length];
    places[0] = point;
    weights[0] = coefficients.lambda(point);
    for (Face side : grid.sides()) {
      int at = point;
      for (int n = 1; n <= reach; n++) {
        int next = at >= grid.size() ? at + 1 : region.linked(at, side);
        at = next >= 0 ? next : grid.size() + reach * region.crossingOn(at, side);
        places[VolumeGrid.number(side) * reach + n] = at;
      }
    }
    double[] slopes = conductivitySlopes(point, places);
    for (Face side : grid.sides()) {
      int axis = side.axis();
      double k = coefficients.hasConductivity() ? coefficients.conductivity(axis)[point] : 1;
      double squared = region.spacings()[axis] * region.spacings()[axis];
      for (int n = 1; n <= reach; n++) {
        double weight = (k * second[n] + side.normal() * slopes[axis] * first[n]) / squared;
        weights[VolumeGrid.number(side) * reach + n] = weight;
        weights[0] -= weight;
      }
    }
    return new Weights(places, weights, 0);
  }

  /**
   * The slope of k along each axis, per cell. Where the stencil meets a wall, it comes from a fit.
   */
  private double[] conductivitySlopes(int point, int[] places) {
    double[] slopes = new double[grid.dimension()];
    if (!coefficients.hasConductivity()) {
      return slopes;
    }
    if (Arrays.stream(places).allMatch(place -> place < grid.size())) {
      for (Face side : grid.sides()) {
        for (int n = 1; n <= reach; n++) {
          slopes[side.axis()] +=
              side.normal()
                  * first[n]
                  * coefficients
                      .conductivity(side.axis())[places[VolumeGrid.number(side) * reach + n]];
        }
      }
      return slopes;
    }
    LocalFit fit = LocalFit.around(region, point, new double[3], 2 * reach);
    Arrays.setAll(
        slopes,
        axis ->
            fit.apply(coefficients.conductivity(axis), new double[3], 0, Vectors.along(axis, 1)));
    return slopes;
  }

  /** Writes the rows' values, by unknown. */
  void apply(double[] extended, double[] into, Workers workers) {
    Grid shape = grid.grid();
    GridLines.forEach(
        shape::size,
        workers,
        (j, k, worker) -> {
          int line = j + shape.size(1) * k;
          runs.get(line).forEach(run -> apply(run, extended, into));
          stored.get(line).forEach(row -> into[row.row()] = row.weights().of(extended));
        });
  }

  private void apply(Run run, double[] u, double[] into) {
    int shift = run.row() - run.point();
    int end = run.point() + run.length();
    for (int p = run.point(); p < end; p++) {
      into[p + shift] = coefficients.lambda(p) * u[p];
    }
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int stride = grid.grid().stride(axis);
      double scale = 1 / (region.spacings()[axis] * region.spacings()[axis]);
      double[] k = coefficients.hasConductivity() ? coefficients.conductivity(axis) : null;
      for (int p = run.point(); p < end; p++) {
        double curvature = secondDifference(u, p, stride);
        into[p + shift] +=
            scale
                * (k == null
                    ? curvature
                    : k[p] * curvature
                        + firstDifference(k, p, stride) * firstDifference(u, p, stride));
      }
    }
  }

  private double secondDifference(double[] u, int p, int stride) {
    double twice = 2 * u[p];
    double sum =
        second[1] * (u[p - stride] + u[p + stride] - twice)
            + second[2] * (u[p - 2 * stride] + u[p + 2 * stride] - twice);
    return reach == 2 ? sum : sum + second[3] * (u[p - 3 * stride] + u[p + 3 * stride] - twice);
  }

  private double firstDifference(double[] u, int p, int stride) {
    double sum =
        first[1] * (u[p + stride] - u[p - stride])
            + first[2] * (u[p + 2 * stride] - u[p - 2 * stride]);
    return reach == 2 ? sum : sum + first[3] * (u[p + 3 * stride] - u[p - 3 * stride]);
  }
}
