package org.poissonkit.discretization.internal.volumes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.spi.Workers;

/** A function that may jump, as the volumes see it. It is read inside the domain only. */
final class Coefficient {
  /** What becomes of one volume. Several threads visit at once. */
  interface Visitor {
    /** No jump crosses the point's arms. The values at the volume's sides are by their numbers. */
    void smooth(int point, double value, double[] atSides);

    void jumps(int point, Subdivision pieces);
  }

  private final Geometry geometry;
  private final VolumeGrid grid;
  private final SpaceFunction function;
  private final Validity validity;
  private final Jumps jumps;

  Coefficient(Geometry geometry, SpaceFunction function, Validity validity) {
    this.geometry = geometry;
    this.function = function;
    this.validity = validity;
    grid = geometry.grid();
    jumps = new Jumps(grid, function);
  }

  /** The function around a point, with its values checked. */
  SpaceFunction around(int point) {
    SpaceFunction inside = geometry.fromInside(function, point);
    return (x, y, z) -> {
      double value = inside.at(x, y, z);
      if (!validity.test(value)) {
        throw validity.refusal(value, grid.describe(new double[] {x, y, z}));
      }
      return value;
    };
  }

  /** Cuts a box near a point at the jumps that lie on the lines through a position. */
  Subdivision subdivide(int point, double[] from, double[] through, double[] to) {
    SpaceFunction local = around(point);
    double[] inside = inset(through.clone(), from, to);
    return new Subdivision(local, edges(local, from, inside, to), inside);
  }

  private double[][] edges(SpaceFunction local, double[] from, double[] through, double[] to) {
    double[][] edges = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      double[] found = jumps.along(local, through, axis, from[axis], to[axis]);
      edges[axis] = new double[found.length + 2];
      edges[axis][0] = from[axis];
      System.arraycopy(found, 0, edges[axis], 1, found.length);
      edges[axis][found.length + 1] = to[axis];
    }
    return edges;
  }

  /** Visits every point that has a volume. */
  void scan(Workers workers, Visitor visitor) {
    GridLines.forEach(
        grid.grid()::size,
        workers,
        (j, k, worker) -> scanLine(grid.grid().index(0, j, k), visitor));
  }

  private void scanLine(int first, Visitor visitor) {
    int length = grid.grid().size(0);
    double[] centres = sampleLine(first, null);
    double[][] sides =
        grid.sides().stream().map(side -> sampleLine(first, side)).toArray(double[][]::new);
    BitSet suspect = jumps.suspects(function, first);
    double[] atSides = new double[sides.length];
    for (int i = 0; i < length; i++) {
      int point = first + i;
      if (!geometry.isBox() && geometry.volume(point) == 0) {
        continue;
      }
      boolean plain = validity.test(centres[i]) && !geometry.isNearBody(point) && !suspect.get(i);
      for (int side = 0; side < sides.length; side += 2) {
        atSides[side] = sides[side][i];
        atSides[side + 1] = sides[side + 1][i];
        plain &=
            validity.test(atSides[side])
                && validity.test(atSides[side + 1])
                && !Jumps.isBent(atSides[side], centres[i], atSides[side + 1]);
      }
      if (plain) {
        visitor.smooth(point, centres[i], atSides);
      } else {
        examine(point, visitor);
      }
    }
  }

  /** The function along an x line: at its points, or else at one side of their volumes. */
  private double[] sampleLine(int first, @Nullable Face side) {
    double[] xs = grid.grid().coordinates(0);
    double[] x =
        side == null ? grid.position(first) : grid.position(first, side, grid.half(first, side));
    if (side != null && side.axis() == 0) {
      Arrays.setAll(xs, i -> xs[i] + side.normal() * grid.halves(side)[i]);
    }
    double[] values = new double[xs.length];
    grid.confined(function).sample(xs, new double[] {x[1]}, new double[] {x[2]}, values);
    return values;
  }

  private void examine(int point, Visitor visitor) {
    SpaceFunction local = around(point);
    double[] from = grid.corner(point, false);
    double[] to = grid.corner(point, true);
    double[] own = inset(grid.position(point), from, to);
    double[][] edges = edges(local, from, own, to);
    if (Arrays.stream(edges).anyMatch(along -> along.length > 2)) {
      visitor.jumps(point, new Subdivision(local, edges, own));
      return;
    }
    // The value may jump exactly at a side, and a node on a wall of the box lies on one.
    ToDoubleFunction<double[]> inside = x -> Positions.value(local, inset(x, from, to));
    double[] atSides =
        grid.sides().stream()
            .map(side -> grid.position(point, side, grid.half(point, side)))
            .mapToDouble(inside)
            .toArray();
    visitor.smooth(point, Positions.value(local, own), atSides);
  }

  private double[] inset(double[] x, double[] from, double[] to) {
    for (int axis = 0; axis < grid.dimension(); axis++) {
      double inset = Jumps.inset(from[axis], to[axis]);
      x[axis] = Math.max(from[axis] + inset, Math.min(x[axis], to[axis] - inset));
    }
    return x;
  }

  /** The mean over each volume. Where the function is smooth, that is its value at the point. */
  double[] means(Workers workers) {
    double[] means = Memory.doubles(grid.size(), validity.subject() + " on " + grid.grid());
    scan(
        workers,
        new Visitor() {
          @Override
          public void smooth(int point, double value, double[] atSides) {
            means[point] = value;
          }

          @Override
          public void jumps(int point, Subdivision pieces) {
            means[point] = pieces.mean();
          }
        });
    return means;
  }
}
