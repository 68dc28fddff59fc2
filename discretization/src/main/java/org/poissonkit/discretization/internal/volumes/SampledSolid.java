package org.poissonkit.discretization.internal.volumes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Body;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.geometry.Bodies;
import org.poissonkit.discretization.internal.embedded.LevelSet;
import org.poissonkit.discretization.internal.embedded.Masks;
import org.poissonkit.discretization.internal.embedded.NodeGrid;
import org.poissonkit.discretization.internal.embedded.StepIntoSolid;
import org.poissonkit.discretization.internal.embedded.ThinFeatures;
import org.poissonkit.spi.Workers;

/**
 * Several bodies as one level set, which is negative outside them all. It is sampled wherever an
 * arm of the stencil ends: at the grid points and, in the cell layout, also on the faces of the
 * box.
 */
public final class SampledSolid {
  private final VolumeGrid grid;
  private final List<Body> bodies;
  private final SpaceFunction function;
  private final Grid ends;
  private final int[] offsets = new int[3];
  private final NodeGrid nodes;
  private final LevelSet levelSet;
  private final ThinFeatures thin;
  private final StepIntoSolid intoSolid;

  public SampledSolid(VolumeGrid grid, List<Body> bodies, Workers workers) {
    this.grid = grid;
    this.bodies = bodies;
    function =
        grid.confined(
            bodies.stream()
                .map(Body::solid)
                .reduce(Domain::union)
                .orElseThrow()
                .complement()
                .levelSet());
    ends =
        Grid.of(
            Layout.NODES, IntStream.range(0, grid.dimension()).mapToObj(this::armEnds).toList());
    for (int axis = 0; axis < grid.dimension(); axis++) {
      offsets[axis] = (ends.size(axis) - grid.grid().size(axis)) / 2;
    }
    nodes = new NodeGrid(ends);
    levelSet = new LevelSet(nodes, function, workers);
    Masks.requireAnInside(levelSet.samples());
    thin = new ThinFeatures(nodes, levelSet, workers);
    intoSolid = new StepIntoSolid(ends, function);
  }

  private Axis armEnds(int a) {
    Axis axis = grid.grid().axis(a);
    if (grid.grid().layout(a) == Layout.NODES) {
      return axis;
    }
    DoubleStream centres = Arrays.stream(grid.grid().coordinates(a));
    return axis.isPeriodic()
        ? Axis.through(
                DoubleStream.concat(centres, DoubleStream.of(axis.centre(0) + axis.length()))
                    .toArray())
            .periodic()
        : Axis.through(
            DoubleStream.concat(centres, DoubleStream.of(axis.min(), axis.max()))
                .sorted()
                .toArray());
  }

  private int end(int point) {
    return ends.index(
        grid.index(point, 0) + offsets[0],
        grid.index(point, 1) + offsets[1],
        grid.index(point, 2) + offsets[2]);
  }

  /** The level set, anywhere. */
  public SpaceFunction function() {
    return function;
  }

  public ThinFeatures thinFeatures() {
    return thin;
  }

  /** The body that owns the surface at a position. */
  public Body owner(double[] position) {
    return Bodies.nearest(bodies, grid.inBox(position));
  }

  /** Whether a point lies clear of the bodies, by more than round-off. */
  public boolean isClear(int point) {
    return levelSet.at(end(point)) < 0;
  }

  /** Whether a point lies on the surface between the bodies and the rest. */
  public boolean isOnSurface(int point) {
    if (levelSet.at(end(point)) != 0) {
      return false;
    }
    NodeGrid.Node node = nodes.node(end(point));
    return nodes.adjacent().stream().anyMatch(step -> levelSet.at(nodes.moved(node, step)) < 0)
        && !levelSet.isZeroAllAround(node);
  }

  /** The points whose volumes the surface may cross. */
  public BitSet nearPoints() {
    BitSet near = new BitSet();
    for (int line = 0; line < ends.size(1) * ends.size(2); line++) {
      int j = pointIndex(1, line % ends.size(1));
      int k = pointIndex(2, line / ends.size(1));
      levelSet.near(line).stream()
          .forEach(i -> grid.forEachAround(grid.grid().index(pointIndex(0, i), j, k), near::set));
    }
    return near;
  }

  private int pointIndex(int axis, int end) {
    return Math.max(0, Math.min(end - offsets[axis], grid.grid().size(axis) - 1));
  }

  /**
   * θ: the fraction of an arm that lies before the surface, for a point outside the bodies; NaN if
   * the arm does not meet the surface.
   */
  public double crossing(int point, Face side) {
    NodeGrid.Node node = nodes.node(end(point));
    int next = nodes.neighbour(node, side.axis(), side.normal());
    if (next < 0) {
      return Double.NaN;
    }
    return levelSet.at(next) < 0
        ? thin.cut(node, side.axis(), side.normal())
        : levelSet.crossing(node, side.axis(), side.normal(), 1, levelSet.at(next));
  }

  /** A short step from the surface into the solid, along the normal if that can be found. */
  public double[] stepIn(double[] position, Face side) {
    return intoSolid.from(position, side.axis(), side.normal());
  }
}
