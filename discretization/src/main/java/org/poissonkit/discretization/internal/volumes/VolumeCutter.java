package org.poissonkit.discretization.internal.volumes;

import static org.poissonkit.discretization.internal.volumes.Vectors.minus;
import static org.poissonkit.discretization.internal.volumes.Vectors.norm;
import static org.poissonkit.discretization.internal.volumes.Vectors.plus;
import static org.poissonkit.discretization.internal.volumes.Vectors.times;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.poissonkit.api.Face;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.discretization.internal.volumes.CutVolume.Facet;
import org.poissonkit.discretization.internal.volumes.Simplex.Vertex;
import org.poissonkit.numerics.internal.Illinois;

/**
 * Measures one {@link CutVolume}. A box is divided into orthants, and each of those into the
 * simplices that run from the box's centre over a side and an edge to a corner. The wall is flat in
 * a simplex, and meets its edges exactly where the level set is zero. An orthant in which that is a
 * poor fit, as at a corner of the solid, is treated as a box in its turn.
 *
 * <p>Coordinates are measured from the point, so that a distant origin costs no digits.
 */
final class VolumeCutter {
  /** Less than this share of a volume or a side counts as none. */
  private static final double NEGLIGIBLE = 1e-12;

  /** A corner that is nearer the wall than this share of its box lies on it. */
  private static final double SNAP = 1e-11;

  /**
   * By dimension, the tolerance for flatness. A wall counts as flat if it passes within this
   * fraction of the orthant's diagonal from the facet's centroid.
   */
  private static final double[] FLAT = {0, 0.02, 0.001, 0.02};

  /** The most boxes for one volume, by dimension. */
  private static final int[] MOST_BOXES = {0, 1, 32, 64};

  /** The orders in which a simplex's vertices may leave the centre along the axes, by dimension. */
  private static final int[][][] ORDERS = {
    {}, {{0}}, {{0, 1}, {1, 0}}, {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}
  };

  /** The strides of a box's 3 × 3 × 3 vertices. */
  private static final int[] STRIDES = {1, 3, 9, 27};

  private final VolumeGrid grid;
  private final int dimension;
  private final SpaceFunction levelSet;
  private final double[] origin;
  private final double[] least = new double[3];
  private final double[] greatest = new double[3];
  private final Queue<Box> waiting = new ArrayDeque<>();
  private int boxes = 1;

  private double volume;
  private final double[] openAreas = new double[6];
  private final List<Facet> facets = new ArrayList<>();

  private VolumeCutter(VolumeGrid grid, SpaceFunction levelSet, int point) {
    this.grid = grid;
    this.levelSet = levelSet;
    dimension = grid.dimension();
    origin = grid.position(point);
    for (Face side : grid.sides()) {
      (side.isHigh() ? greatest : least)[side.axis()] = side.normal() * grid.half(point, side);
    }
  }

  /** Cuts a point's volume by a level set that is negative in the domain. */
  static CutVolume cut(VolumeGrid grid, SpaceFunction levelSet, int point) {
    return new VolumeCutter(grid, levelSet, point).measure(point);
  }

  private CutVolume measure(int point) {
    Box whole = new Box(least, greatest);
    if (whole.highest < 0 || whole.lowest >= 0) {
      return whole.highest < 0 ? CutVolume.OPEN : CutVolume.CLOSED;
    }
    for (Box box = whole; box != null; box = waiting.poll()) {
      for (int orthant = 0; orthant < 1 << dimension; orthant++) {
        new Orthant(box, orthant).measure();
      }
    }
    double[] apertures = new double[6];
    for (Face side : grid.sides()) {
      double share = openAreas[VolumeGrid.number(side)] / grid.area(point, side.axis());
      apertures[VolumeGrid.number(side)] = share < NEGLIGIBLE ? 0 : share;
    }
    double share = volume / grid.volume(point);
    return share < NEGLIGIBLE && Arrays.stream(apertures).sum() == 0
        ? CutVolume.CLOSED
        : new CutVolume(share, apertures, List.copyOf(facets));
  }

  private double level(double[] x) {
    double level = levelSet.at(origin[0] + x[0], origin[1] + x[1], origin[2] + x[2]);
    if (Double.isNaN(level)) {
      throw Subjects.invalid(Subjects.LEVEL_SET, " is NaN at " + grid.describe(plus(origin, 1, x)));
    }
    return Math.max(-1e300, Math.min(level, 1e300));
  }

  /** Where the wall lies between a position inside and one that is not. */
  private double[] wallBetween(
      double[] inside, double atInside, double[] outside, double atOutside) {
    double[] way = minus(outside, inside);
    double roundOff = Math.ulp(1.0) + Math.ulp(norm(origin)) / norm(way);
    double t =
        Illinois.firstNonNegative(
            s -> level(plus(inside, s, way)), 1, atInside, atOutside, roundOff);
    // A facet takes its orientation from a vertex inside, so the crossing must not coincide with
    // that vertex.
    return plus(inside, Math.max(t, SNAP), way);
  }

  /** The level set at the corners, the centre and the midpoints of a box. */
  private final class Box {
    private final Vertex[] vertices = new Vertex[STRIDES[dimension]];
    private final Map<Integer, Vertex> crossings = new HashMap<>();
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    Box(double[] from, double[] to) {
      double[][] ticks = {{0}, {0}, {0}};
      for (int axis = 0; axis < dimension; axis++) {
        ticks[axis] = new double[] {from[axis], (from[axis] + to[axis]) / 2, to[axis]};
      }
      double[][] xs = new double[vertices.length][];
      double[] levels = new double[vertices.length];
      double spread = 0;
      for (int v = 0; v < vertices.length; v++) {
        xs[v] = new double[] {ticks[0][v % 3], ticks[1][v / 3 % 3], ticks[2][v / 9]};
        levels[v] = level(xs[v]);
        spread = Math.max(spread, Math.abs(levels[v] - levels[0]));
      }
      for (int v = 0; v < vertices.length; v++) {
        boolean onWall = spread < 1e299 && Math.abs(levels[v]) <= SNAP * spread;
        vertices[v] = new Vertex(xs[v], onWall ? 0 : levels[v], v);
        lowest = Math.min(lowest, vertices[v].level());
        highest = Math.max(highest, vertices[v].level());
      }
    }

    Vertex crossing(Vertex inside, Vertex outside) {
      return crossings.computeIfAbsent(
          inside.number() * vertices.length + outside.number(),
          edge ->
              new Vertex(
                  wallBetween(inside.x(), inside.level(), outside.x(), outside.level()), 0, -1));
    }
  }

  /** The part of a box between its centre and one corner. */
  private final class Orthant {
    private final Box box;
    private final int[] signs = new int[dimension];
    private final int centre = STRIDES[dimension] / 2;
    private final double[] sideAreas = new double[6];
    private double openVolume;
    private double wallArea;
    private double[] moment = new double[3];
    private double[] normal = new double[3];

    /** Each bit of the number says on which side of the centre it lies along an axis. */
    Orthant(Box box, int number) {
      this.box = box;
      Arrays.setAll(signs, axis -> 2 * (number >> axis & 1) - 1);
    }

    void measure() {
      Vertex corner = box.vertices[centre];
      for (int[] order : ORDERS[dimension]) {
        Vertex[] path = new Vertex[dimension + 1];
        path[0] = box.vertices[centre];
        for (int step = 0; step < dimension; step++) {
          path[step + 1] =
              box.vertices[path[step].number() + signs[order[step]] * STRIDES[order[step]]];
        }
        corner = path[dimension];
        add(new Simplex(path), grid.side(order[0], signs[order[0]] > 0), corner);
      }
      double[] from = box.vertices[centre].x().clone();
      double[] to = corner.x().clone();
      for (int axis = 0; axis < dimension; axis++) {
        to[axis] = Math.max(from[axis], to[axis]);
        from[axis] = Math.min(from[axis], corner.x()[axis]);
      }
      if (!addFacet(norm(minus(to, from)))) {
        boxes++;
        waiting.add(new Box(from, to));
        return;
      }
      volume += openVolume;
      Arrays.setAll(openAreas, side -> openAreas[side] + sideAreas[side]);
    }

    /** Takes in a simplex whose base lies on one side of the box. */
    private void add(Simplex simplex, Face side, Vertex corner) {
      if (corner.x()[side.axis()] == (side.isHigh() ? greatest : least)[side.axis()]) {
        simplex
            .without(0)
            .clip(box::crossing, part -> sideAreas[VolumeGrid.number(side)] += part.measure());
      }
      simplex.clip(
          box::crossing,
          part -> {
            openVolume += part.measure();
            int apex = part.apex();
            if (apex >= 0) {
              Simplex wall = part.without(apex);
              wallArea += wall.measure();
              moment = plus(moment, wall.measure(), wall.centroid());
              normal = plus(normal, 1, wall.normalAwayFrom(part.vertices()[apex].x()));
            }
          });
    }

    /**
     * Records the wall in this orthant as a facet. It returns false instead if the wall is not flat
     * and the orthant may still be subdivided.
     */
    private boolean addFacet(double diagonal) {
      if (norm(normal) == 0) {
        return true;
      }
      double[] unit = times(1 / norm(normal), normal);
      double[] centroid = times(1 / wallArea, moment);
      double[] inside = plus(centroid, -FLAT[dimension] * diagonal, unit);
      double[] outside = plus(centroid, FLAT[dimension] * diagonal, unit);
      double atInside = level(inside);
      double atOutside = level(outside);
      boolean flat = atInside < 0 && atOutside >= 0;
      if (!flat && boxes < MOST_BOXES[dimension]) {
        return false;
      }
      double[] position = flat ? wallBetween(inside, atInside, outside, atOutside) : centroid;
      facets.add(new Facet(wallArea, plus(origin, 1, position), unit));
      return true;
    }
  }
}
