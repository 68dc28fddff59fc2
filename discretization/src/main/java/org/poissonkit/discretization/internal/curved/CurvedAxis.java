package org.poissonkit.discretization.internal.curved;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.internal.geometry.Metric;

/**
 * {@code (1/g) d/dq (g du/dq)} along one axis, as fluxes between volumes. These are the rows of
 * FISHPACK, by Adams, Swarztrauber and Sweet. Indices are the grid's. Immutable.
 */
final class CurvedAxis {
  /**
   * In a shell, and on the nodes of a ball in r and θ, the volumes are FISHPACK's beyond this share
   * of the radius. So on up to 32 cells all rows are those of HWSCSP, and on more the factor ln h
   * in the error at the centre stops growing.
   */
  private static final double FISHPACK_CORE = 1.0 / 64;

  final int size;
  final boolean periodic;
  final boolean onNodes;
  final double[] coordinates;

  /** The integral of g over each point's volume, as the rows take it. */
  final double[] volumes;

  /** The share of each volume that g at the point accounts for, which scales the later axes. */
  final double[] shares;

  /** g over the gap, from each point to the next; zero where there is none. */
  final double[] links;

  /** g on the low and the high wall, as the rows take it; zero at a pole. */
  private final double[] areas = new double[2];

  /** Where the flux through a wall across another axis is taken. At a pole it is off the node. */
  final double[] centres;

  private final boolean[] poles = new boolean[2];
  private final double[] gaps = new double[2];

  /** An absent axis has one point, of unit volume. */
  CurvedAxis(Grid grid, Metric metric, int a) {
    size = grid.size(a);
    coordinates = grid.coordinates(a);
    centres = coordinates.clone();
    volumes = new double[size];
    links = new double[size];
    shares = new double[size];
    Arrays.fill(shares, 1);
    periodic = a >= grid.dimension() || grid.axis(a).isPeriodic();
    onNodes = a < grid.dimension() && grid.layout(a) == Layout.NODES;
    if (a >= grid.dimension()) {
      volumes[0] = 1;
      return;
    }
    Axis axis = grid.axis(a);
    IntToDoubleFunction width = cell -> axis.width(Math.floorMod(cell, axis.cells()));
    for (int i = 0; i < size; i++) {
      volumes[i] =
          metric.density(a, coordinates[i])
              * (onNodes
                  ? (width.applyAsDouble(i - 1) + width.applyAsDouble(i)) / 2
                  : axis.width(i));
      if (size > 1 && (periodic || i < size - 1)) {
        links[i] =
            onNodes
                ? metric.density(a, axis.centre(i)) / axis.width(i)
                : 2
                    * metric.density(a, axis.node(i + 1))
                    / (axis.width(i) + width.applyAsDouble(i + 1));
      }
    }
    for (int side = 0; side < 2 && !periodic; side++) {
      close(axis, metric, a, side);
    }
    if (metric.power(a) == 2) {
      boolean asFishpack = !poles[0] || (onNodes && grid.dimension() == 2);
      useExactVolumes(asFishpack ? FISHPACK_CORE * axis.max() : Double.POSITIVE_INFINITY);
    }
  }

  /**
   * A shell of radius r and thickness h has the volume r²h + h³/12. Without the second term, the
   * error at a ball's centre would be of order h² ln h. This adds it up to some radius.
   */
  private void useExactVolumes(double radius) {
    for (int i = onNodes ? 1 : 0; i < size; i++) {
      double r = coordinates[i];
      double h = volumes[i] / (r * r);
      double within = Math.max(0, Math.min(1, (radius - r) / h + 0.5));
      shares[i] = 1 / (1 + within * h * h / (12 * r * r));
      volumes[i] /= shares[i];
    }
  }

  private void close(Axis axis, Metric metric, int a, int side) {
    double end = side == 0 ? axis.min() : axis.max();
    double outwards = (2 * side - 1) * axis.width(side * (axis.cells() - 1));
    double h = Math.abs(outwards);
    int i = side * (size - 1);
    poles[side] = metric.isPole(a, end);
    areas[side] = poles[side] ? 0 : metric.density(a, end);
    gaps[side] = onNodes ? 0 : h / 2;
    if (!onNodes) {
      return;
    }
    double inner = metric.density(a, end - outwards / 2);
    double outer = metric.density(a, end + outwards / 2);
    if (poles[side]) {
      int power = metric.power(a);
      volumes[i] = inner * h / (2 * (power + 1));
      centres[i] = end - outwards * power / (2 * (power + 1));
    } else if (outer > 0) {
      // A mirror ghost in the full row, which is then scaled to be symmetric.
      volumes[i] = h * areas[side] * inner / (inner + outer);
      areas[side] = 2 * inner * outer / (inner + outer);
    } else {
      // That ghost would lie beyond the pole.
      volumes[i] = h * (areas[side] + inner) / 4;
    }
  }

  double area(Face face) {
    return areas[face.isHigh() ? 1 : 0];
  }

  /** From the last point to a wall. */
  double gap(Face face) {
    return gaps[face.isHigh() ? 1 : 0];
  }

  /** Whether a point is a node on a pole. */
  boolean isOnPole(int i) {
    return onNodes && ((i == 0 && poles[0]) || (i == size - 1 && poles[1]));
  }

  /** The next index one way or the other, which wraps. */
  int next(int i, int step) {
    return Math.floorMod(i + step, size);
  }

  /** The weight in row i of the difference to that point. */
  double towards(int i, int step) {
    return links[step > 0 ? i : next(i, -1)] / volumes[i];
  }
}
