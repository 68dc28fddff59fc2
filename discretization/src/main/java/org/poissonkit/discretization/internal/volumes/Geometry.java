package org.poissonkit.discretization.internal.volumes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.poissonkit.api.Body;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.discretization.internal.embedded.BoundaryValue.Term;
import org.poissonkit.spi.Workers;

/**
 * The control volumes of a problem, the open areas between them, and their walls. It does not
 * depend on k or λ. Immutable.
 */
public final class Geometry {
  /**
   * A piece of the domain that holds no grid point earns a warning if it is larger than this
   * fraction of a cell.
   */
  private static final double NOTABLE = 0.01;

  private final Problem problem;
  private final VolumeGrid grid;
  private final Solids solids;
  private final boolean isBox;

  /** The volume of each point, unless the domain is the box. */
  private final double[] volumes;

  /** For each point, a bit for each side whose arm ends on a body. */
  private final byte[] shortArms;

  private final List<Wall> walls = new ArrayList<>();
  private final List<Term> knownNodes = new ArrayList<>();
  private final BitSet unknowns = new BitSet();
  private final BitSet outside = new BitSet();
  private final Extrapolation extrapolation;
  private final Map<String, Integer> conductors;
  private final List<String> warnings;

  /** Finds the geometry of a problem with no free face. */
  public Geometry(Problem problem, Workers workers) {
    this.problem = problem;
    grid = new VolumeGrid(problem.grid());
    isBox = problem.bodies().isEmpty();
    solids = new Solids(grid, problem.bodies(), workers);
    warnings = new ArrayList<>(solids.warnings());
    volumes = Memory.doubles(isBox ? 0 : grid.size(), "the volumes on " + grid.grid());
    shortArms = new byte[volumes.length];
    findWalls(workers);

    unknowns.set(0, grid.size());
    for (int point = 0; point < volumes.length; point++) {
      unknowns.set(point, volumes[point] > 0);
      outside.set(point, volumes[point] > 0 && solids.isNear(point) && !solids.isInside(point));
    }
    extrapolation = new Extrapolation(grid, outside, this::linked);
    extrapolation.unreached().stream().forEach(this::leaveOut);
    walls.removeIf(wall -> wall.area() == 0 || volume(wall.point()) == 0);
    knownNodes.removeIf(node -> extrapolation.unreached().get(node.point()));
    knownNodes.forEach(node -> unknowns.clear(node.point()));
    outside.stream().filter(solids::isOnFluxWall).forEach(outside::clear);
    requireUnknowns();
    conductors = FloatingConductors.points(problem, grid, solids);
    conductors.values().forEach(unknowns::set);
    conductors.values().forEach(outside::set);
    warnOfIdleBodies();
  }

  private void findWalls(Workers workers) {
    Grid points = grid.grid();
    int length = points.size(0);
    WallFinder[] finders = new WallFinder[points.size(1) * points.size(2)];
    GridLines.forEach(
        points::size,
        workers,
        (j, k, worker) -> {
          WallFinder finder = new WallFinder(problem, grid, solids);
          int first = points.index(0, j, k);
          boolean onFace =
              grid.sides().stream()
                  .anyMatch(side -> side.axis() > 0 && grid.neighbour(first, side) < 0);
          for (int point = first; point < first + length; point++) {
            boolean walled =
                onFace || point == first || point == first + length - 1 || solids.isNear(point);
            if (!isBox && !solids.hasVolume(point)) {
              finder.addSurfaceNode(point);
            } else if (!isBox) {
              volumes[point] = walled ? finder.addWalls(point) : grid.volume(point);
            } else if (walled) {
              finder.addWalls(point);
            }
          }
          finders[first / length] = finder;
        });
    for (WallFinder finder : finders) {
      walls.addAll(finder.walls);
      knownNodes.addAll(finder.knownNodes);
    }
    for (Wall wall : walls) {
      if (!isBox && wall.side() != null) {
        shortArms[wall.point()] |= (byte) (1 << VolumeGrid.number(wall.side()));
      }
    }
  }

  private void leaveOut(int point) {
    if (volumes[point] > NOTABLE * grid.volume(point) && warnings.isEmpty()) {
      warnings.add(
          "a part of the domain near "
              + grid.describe(grid.position(point))
              + " is thinner than a cell and holds no grid point, so it is left out; refine the grid");
    }
    volumes[point] = 0;
    unknowns.clear(point);
    outside.clear(point);
  }

  private void requireUnknowns() {
    if (unknowns.isEmpty()) {
      throw Subjects.invalid(
          Subjects.DOMAIN,
          " is empty on "
              + grid.grid()
              + ": "
              + (warnings.isEmpty()
                  ? "it holds no point where u is unknown; check the sign of a level set, the values of a mask and the box, or refine the grid"
                  : warnings.get(warnings.size() - 1)));
    }
  }

  private void warnOfIdleBodies() {
    Set<String> met = walls.stream().map(wall -> wall.data().owner()).collect(Collectors.toSet());
    for (Body body : problem.bodies()) {
      // A mask of the domain may well have no solid at all. But a level set that never changes sign
      // is usually a mistake.
      boolean mayBeIdle = body.name().equals(Body.DOMAIN) && body.solid().isMask();
      if (!met.contains(body.name()) && conductors.containsKey(body.name())) {
        throw Subjects.invalid(
            Subjects.body(body.name()), " is floating, but does not touch the domain");
      }
      if (!met.contains(body.name()) && !mayBeIdle && !solids.foundThinFeatures()) {
        warnings.add(
            Subjects.body(body.name())
                + " has no effect, as its boundary meets no point's volume; check its sign and position, or refine the grid");
      }
    }
  }

  /** Whether another problem has this geometry, whatever its materials and its data. */
  boolean fits(Problem other) {
    return other.grid().equals(problem.grid())
        && shapes(other).equals(shapes(problem))
        && other.conditions().keySet().equals(problem.conditions().keySet())
        && Stream.concat(walls.stream().map(Wall::data), knownNodes.stream().map(Term::value))
            .allMatch(
                data ->
                    !(data instanceof BoundaryValue.OnFace at)
                        || Wall.Law.of(other.condition(at.face(), at.index()))
                            .equals(Wall.Law.of(problem.condition(at.face(), at.index()))));
  }

  private static List<?> shapes(Problem problem) {
    return problem.bodies().stream()
        .map(
            body ->
                List.of(
                    body.name(),
                    body.solid(),
                    body.condition().kind(),
                    Wall.Law.of(body.condition())))
        .toList();
  }

  public VolumeGrid grid() {
    return grid;
  }

  /** Whether there are no bodies. */
  public boolean isBox() {
    return isBox;
  }

  /** The volume by which a point's f is multiplied; zero if it takes no part. */
  public double volume(int point) {
    return isBox ? grid.volume(point) : volumes[point];
  }

  /** The share of a side that is open to the next point's volume. */
  public double aperture(int point, Face side) {
    int next = grid.neighbour(point, side);
    if (next < 0 || next == point || isBox) {
      return next < 0 || next == point ? 0 : 1;
    }
    boolean open = isWhole(point, side) && isWhole(next, grid.opposite(side));
    return open ? solids.aperture(point, side) : 0;
  }

  private boolean isWhole(int point, Face side) {
    return volumes[point] > 0 && (shortArms[point] >> VolumeGrid.number(side) & 1) == 0;
  }

  /** The point that an open arm leads to, or −1. */
  public int linked(int point, Face side) {
    return aperture(point, side) > 0 ? grid.neighbour(point, side) : -1;
  }

  /** Whether a body may reach into a point's volume, or cut one of its arms. */
  public boolean isNearBody(int point) {
    return solids.isNear(point);
  }

  /** The walls, in the order of their points. */
  public List<Wall> walls() {
    return walls;
  }

  /** The walls of one point. */
  public List<Wall> wallsOf(int point) {
    return walls.subList(firstWall(point), firstWall(point + 1));
  }

  /** The number of the first wall that belongs to a point, or to a later one. */
  public int firstWall(int point) {
    int low = 0;
    for (int high = walls.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (walls.get(middle).point() < point) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether a point has a volume, and lies in the domain itself. */
  public boolean isInside(int point) {
    return isBox || (volumes[point] > 0 && !outside.get(point));
  }

  /** u at the nodes where it is given, as sums of terms, in the order of their points. */
  public List<Term> knownNodes() {
    return knownNodes;
  }

  /** The points at which u is unknown. Not a copy. */
  public BitSet unknowns() {
    return unknowns;
  }

  /** The points that lie outside the domain but still have a value of u. Not a copy. */
  public BitSet outside() {
    return outside;
  }

  public Extrapolation extrapolation() {
    return extrapolation;
  }

  /** The point whose unknown is the value of each floating conductor. */
  public Map<String, Integer> conductors() {
    return conductors;
  }

  List<String> warnings() {
    return warnings;
  }

  boolean foundThinFeatures() {
    return solids.foundThinFeatures();
  }

  /**
   * A function restricted to the domain, for use around a point that has a volume. A position
   * outside the domain takes the value just inside the nearest wall, so the function's own values
   * outside do not matter.
   */
  public SpaceFunction fromInside(SpaceFunction function, int point) {
    SpaceFunction confined = grid.confined(function);
    if (!solids.isNear(point)) {
      return confined;
    }
    SpaceFunction levelSet = grid.confined(problem.domain().orElseThrow().levelSet());
    return (x, y, z) ->
        Positions.value(confined, projected(levelSet, new double[] {x, y, z}, point));
  }

  /**
   * Moves a position into the domain by a few steps of Newton's method. Where those fail, as on a
   * mask, it returns a grid point inside that is close by.
   */
  private double[] projected(SpaceFunction levelSet, double[] position, int point) {
    double h = grid.narrowest(point);
    double reach =
        2 * Vectors.norm(Vectors.minus(grid.corner(point, true), grid.corner(point, false)));
    double[] x = position;
    for (int step = 0; step < 5; step++) {
      double level = Positions.value(levelSet, x);
      if (level < 0) {
        return x;
      }
      double[] slope = Vectors.gradient(levelSet, x, grid.dimension(), 1e-4 * h);
      double steepness = Vectors.norm(slope);
      double distance = level / steepness + 1e-6 * h;
      if (!(distance < reach)) {
        break;
      }
      x = Vectors.plus(x, -distance / steepness, slope);
    }
    return grid.position(extrapolation.source(point));
  }
}
