package org.poissonkit.discretization.internal.volumes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.poissonkit.api.Body;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.discretization.internal.embedded.BoundaryValue.Embedded;
import org.poissonkit.discretization.internal.embedded.BoundaryValue.OnFace;
import org.poissonkit.discretization.internal.embedded.BoundaryValue.Term;
import org.poissonkit.discretization.internal.volumes.CutVolume.Facet;
import org.poissonkit.discretization.internal.volumes.Wall.Law;

/** Collects the walls of some points' volumes, and the nodes among them whose values are given. */
final class WallFinder {
  /** In cells: the step by which data that jumps at a surface is read on the solid's side. */
  private static final double STEP = 1e-3;

  /**
   * The same step on a mask. It is shorter, as a mask's walls are known exactly, but still long
   * enough for a normal to be found.
   */
  private static final double VOXEL_STEP = 1e-5;

  /**
   * An arm that ends on a floating conductor keeps at least this fraction of its length. Otherwise
   * round-off would swamp the conductor's row.
   */
  private static final double SHORTEST_FLOATING = 1e-5;

  /** The least share of its volume that shortened arms leave a point. */
  private static final double LEAST_VOLUME = 1e-3;

  /** A Robin wall is strong if b/a is less than the box's length divided by this. */
  private static final double STRONG = 10;

  private final Problem problem;
  private final VolumeGrid grid;
  private final Solids solids;
  private final Map<Condition, Law> laws = new HashMap<>();

  final List<Wall> walls = new ArrayList<>();

  /** u at the nodes on Dirichlet faces and on the surfaces of Dirichlet bodies. */
  final List<Term> knownNodes = new ArrayList<>();

  WallFinder(Problem problem, VolumeGrid grid, Solids solids) {
    this.problem = problem;
    this.grid = grid;
    this.solids = solids;
  }

  /** Finds the walls of a point that has a volume, and returns that volume. */
  double addWalls(int point) {
    List<OnFace> fixing = new ArrayList<>(0);
    double share = 1;
    for (Face side : grid.sides()) {
      double theta = crossing(point, side);
      int next = grid.neighbour(point, side);
      Body mask = solids.maskAt(next);
      double area = solids.aperture(point, side) * grid.area(point, side.axis());
      if (!Double.isNaN(theta)) {
        share -= shortenArm(point, side, theta, area);
      } else if (mask != null && area > 0) {
        addMaskWall(point, side, mask, area);
      } else if (next < 0 && area > 0) {
        addBoxWall(point, side, area, fixing);
      }
    }
    fixing.forEach(data -> knownNodes.add(new Term(point, 1.0 / fixing.size(), data)));
    CutVolume cut = solids.cut(point);
    cut.facets().forEach(facet -> addFacet(point, facet));
    return Math.max(share, LEAST_VOLUME) * cut.share() * grid.volume(point);
  }

  /** Gives a point with no volume its value, if it lies on the surface of a Dirichlet body. */
  void addSurfaceNode(int point) {
    SampledSolid solid = solids.holding();
    if (solid != null
        && solid.isOnSurface(point)
        && solids.maskAt(point) == null
        && solids.cut(point).share() > 0) {
      double[] x = grid.position(point);
      Body body = solid.owner(x);
      if (body.condition().kind() == Condition.Kind.DIRICHLET) {
        knownNodes.add(
            new Term(point, 1, Embedded.at(body.name(), x, solid.stepIn(x, Face.X_MAX))));
      }
    }
  }

  private double crossing(int point, Face side) {
    SampledSolid solid = solids.holding();
    return solid == null || !solids.isNear(point) ? Double.NaN : solid.crossing(point, side);
  }

  /**
   * Ends an arm on a body that holds u, as Gibou and others do, and returns the fraction of the
   * point's volume that this removes. If the arm were normal to the wall, the volume should end
   * midway along the shortened arm. That change is weighted by the square of the normal's component
   * along the arm, which makes the row exact where u is a parabola across the wall.
   */
  private double shortenArm(int point, Face side, double theta, double openArea) {
    SampledSolid solid = Objects.requireNonNull(solids.holding());
    double arm = grid.arm(point, side);
    double[] x = grid.position(point, side, theta * arm);
    Body body = solid.owner(x);
    double[] step = solid.stepIn(x, side);
    double squares = Vectors.dot(step, step);
    double weight = squares == 0 ? 1 : step[side.axis()] * step[side.axis()] / squares;

    // A Dirichlet coating thinner than half a cell may lie in front of a Neumann body that closes
    // the whole side. The coating then keeps the side's full area.
    SampledSolid flux = solids.flux();
    boolean coats =
        openArea == 0
            && flux != null
            && flux.isClear(point)
            && Positions.value(flux.function(), x) < 0;
    double area = coats ? grid.area(point, side.axis()) : openArea;

    boolean floats = body.condition().kind() == Condition.Kind.FLOATING;
    double half = grid.half(point, side);
    double kept = floats ? theta * arm : theta * half;
    walls.add(
        new Wall(
            point,
            new Law(law(body.condition()).a(), 0, false),
            Embedded.at(body.name(), solids.foot(body, x), step),
            area,
            Math.max(theta, floats ? SHORTEST_FLOATING : 0) * arm,
            side,
            null,
            weight * area * (theta * arm - kept)));
    return area == 0
        ? 0
        : weight * (half - kept) / grid.width(side.axis(), grid.index(point, side.axis()));
  }

  private void addMaskWall(int point, Face side, Body mask, double area) {
    boolean throughNode =
        mask.condition().kind() == Condition.Kind.DIRICHLET
            && grid.grid().layout(side.axis()) == Layout.NODES;
    double distance = throughNode ? grid.arm(point, side) : grid.half(point, side);
    double[] x =
        throughNode
            ? grid.position(grid.neighbour(point, side))
            : grid.inBox(grid.position(point, side, distance));
    // On the seam of a periodic axis, the solid lies at the other end.
    boolean onSeam =
        !throughNode
            && grid.grid().layout(side.axis()) == Layout.CELLS
            && (grid.neighbour(point, side) > point) != side.isHigh();
    x[side.axis()] -= onSeam ? side.normal() * grid.grid().axis(side.axis()).length() : 0;
    BoundaryValue data =
        new BoundaryValue.OnVoxel(
            mask.name(), x[0], x[1], x[2], side, throughNode ? 0 : VOXEL_STEP * distance);
    walls.add(Wall.onArm(point, law(mask.condition()), data, area, distance, side));
  }

  private void addBoxWall(int point, Face face, double area, List<OnFace> fixing) {
    if (!problem.conditions().containsKey(face)) {
      throw Subjects.invalid(
              Subjects.DOMAIN, " reaches " + face + ", which has no boundary condition")
          .advise("give it one, or enlarge the box");
    }
    OnFace data = new OnFace(face, grid.indexOn(face, point));
    Law law = law(problem.condition(face, data.index()));
    if (law.holds() && grid.half(point, face) == 0) {
      fixing.add(data);
    } else {
      walls.add(Wall.onArm(point, law, data, area, grid.half(point, face), face));
    }
  }

  /**
   * Adds the wall of a facet. A Robin condition needs u on the wall, and the point's value gives
   * that only at the foot of the normal from the point. So the data of a strong Robin condition is
   * read there. Other data is read at the facet's centre, where the flux is wanted.
   */
  private void addFacet(int point, Facet facet) {
    Body body = Objects.requireNonNull(solids.flux()).owner(facet.position());
    Law law = law(body.condition());
    double[] own = grid.position(point);
    double distance = Vectors.dot(Vectors.minus(facet.position(), own), facet.normal());
    boolean strong =
        grid.grid().axes().stream().anyMatch(axis -> law.a() / law.b() * axis.length() > STRONG);
    double[] x = strong ? Vectors.plus(own, distance, facet.normal()) : facet.position();
    double[] step = Vectors.times(STEP * grid.narrowest(point), facet.normal());
    walls.add(
        new Wall(
            point,
            law,
            Embedded.at(body.name(), grid.inBox(x), step),
            facet.area(),
            distance,
            null,
            facet.normal(),
            0));
  }

  private Law law(Condition condition) {
    return laws.computeIfAbsent(condition, Law::of);
  }
}
