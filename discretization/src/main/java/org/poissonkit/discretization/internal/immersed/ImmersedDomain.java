package org.poissonkit.discretization.internal.immersed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Body;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Normals;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.discretization.internal.volumes.SampledSolid;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.discretization.internal.volumes.VolumeGrid;
import org.poissonkit.discretization.internal.volumes.Wall;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.PointSet;

/**
 * The unknowns of a problem, which are the grid's points strictly inside the domain. An arm is the
 * piece of a grid line from one of them to its neighbour, or to a wall that comes first. Immutable.
 */
final class ImmersedDomain {
  private final Problem problem;
  private final VolumeGrid grid;
  private final @Nullable SampledSolid solid;
  private final double[] spacings = {1, 1, 1};
  private final BitSet points = new BitSet();
  private final PointSet unknowns;

  /** For each point, a bit for each side whose arm ends at an unknown. */
  private final byte[] links;

  private final List<Crossing> crossings = new ArrayList<>();

  ImmersedDomain(Problem problem, Workers workers) {
    this.problem = problem;
    grid = new VolumeGrid(problem.grid());
    solid = problem.bodies().isEmpty() ? null : new SampledSolid(grid, problem.bodies(), workers);
    Grid shape = problem.grid();
    IntStream.range(0, grid.dimension())
        .forEach(axis -> spacings[axis] = shape.axis(axis).spacing());
    links = new byte[grid.size()];
    BitSet near = solid == null ? new BitSet() : solid.nearPoints();
    List<List<Crossing>> byLine =
        new ArrayList<>(Collections.nCopies(shape.size(1) * shape.size(2), List.of()));
    BitSet[] inLine = new BitSet[byLine.size()];
    GridLines.forEach(
        shape::size,
        workers,
        (j, k, worker) -> {
          int line = j + shape.size(1) * k;
          inLine[line] = new BitSet();
          byLine.set(line, scanLine(shape.index(0, j, k), near, inLine[line]));
        });
    for (int line = 0; line < inLine.length; line++) {
      int first = line * shape.size(0);
      inLine[line].stream().forEach(i -> points.set(first + i));
      crossings.addAll(byLine.get(line));
    }
    unknowns = new PointSet(points);
  }

  private List<Crossing> scanLine(int first, BitSet near, BitSet found) {
    List<Crossing> cut = new ArrayList<>(0);
    int length = grid.grid().size(0);
    boolean byFace =
        grid.sides().stream()
            .anyMatch(
                side -> side.axis() > 0 && !isInBox(grid.neighbour(first, side), side.axis()));
    for (int point = first; point < first + length; point++) {
      boolean plain =
          !byFace && point > first + 1 && point < first + length - 2 && !near.get(point);
      if ((solid == null || solid.isClear(point)) && (plain || isInBox(point))) {
        found.set(point - first);
        links[point] = (byte) ((1 << grid.sides().size()) - 1);
        for (int s = 0; s < grid.sides().size() && !plain; s++) {
          Crossing crossing = crossing(point, grid.sides().get(s));
          if (crossing != null) {
            cut.add(crossing);
            links[point] &= (byte) ~(1 << s);
          }
        }
      }
    }
    return cut;
  }

  private boolean isInBox(int point) {
    return IntStream.range(0, grid.dimension()).allMatch(axis -> isInBox(point, axis));
  }

  /** Whether a point exists, and lies on neither face across an axis. */
  private boolean isInBox(int point, int axis) {
    return point >= 0
        && grid.half(point, grid.side(axis, false)) > 0
        && grid.half(point, grid.side(axis, true)) > 0;
  }

  private @Nullable Crossing crossing(int point, Face side) {
    double arm = grid.arm(point, side);
    double theta = solid == null ? Double.NaN : solid.crossing(point, side);
    if (solid != null && !Double.isNaN(theta)) {
      double[] x = grid.position(point, side, theta * arm);
      Body body = solid.owner(x);
      double[] normal =
          Vectors.times(-1, Normals.of(body.solid().levelSet(), grid.grid(), grid.inBox(x)));
      return new Crossing(
          point,
          side,
          theta * arm / spacings[side.axis()],
          Double.isNaN(normal[0]) ? Vectors.along(side.axis(), side.normal()) : normal,
          Wall.Law.of(body.condition()),
          BoundaryValue.Embedded.at(body.name(), grid.inBox(x), solid.stepIn(x, side)));
    }
    if (isInBox(grid.neighbour(point, side), side.axis())) {
      return null;
    }
    BoundaryValue.OnFace data = new BoundaryValue.OnFace(side, grid.indexOn(side, point));
    return new Crossing(
        point,
        side,
        arm / spacings[side.axis()],
        Vectors.along(side.axis(), side.normal()),
        Wall.Law.of(condition(side)),
        data);
  }

  Condition condition(Face face) {
    if (!problem.conditions().containsKey(face)) {
      throw Subjects.invalid(
              Subjects.DOMAIN, " reaches " + face + ", which has no boundary condition")
          .advise("give it one, or enlarge the box");
    }
    return problem.condition(face);
  }

  /** Whether the level set jumps on some wall that needs its normal. */
  boolean isBlurred() {
    SampledSolid bodies = solid;
    return bodies != null
        && crossings.stream()
            .filter(crossing -> crossing.isOnBody() && !crossing.law().holds())
            .anyMatch(crossing -> rise(bodies, crossing, 1e-7) > rise(bodies, crossing, 1e-3) / 2);
  }

  /** The change of the level set across a wall, over some share of a cell on either side. */
  private double rise(SampledSolid bodies, Crossing crossing, double share) {
    double[] x = ((BoundaryValue.Embedded) crossing.data()).position();
    double step = share * spacings[crossing.side().axis()];
    return Positions.value(bodies.function(), Vectors.plus(x, step, crossing.normal()))
        - Positions.value(bodies.function(), Vectors.plus(x, -step, crossing.normal()));
  }

  VolumeGrid grid() {
    return grid;
  }

  /** The bodies, or null if there are none. */
  @Nullable SampledSolid solid() {
    return solid;
  }

  /** The spacing along each of three axes. Not a copy. */
  double[] spacings() {
    return spacings;
  }

  PointSet unknowns() {
    return unknowns;
  }

  /** The unknown that an arm leads to, or −1 if it meets a wall. */
  int linked(int point, Face side) {
    return isLinked(point, side) ? grid.neighbour(point, side) : -1;
  }

  boolean isLinked(int point, Face side) {
    return (links[point] >> VolumeGrid.number(side) & 1) != 0;
  }

  /**
   * A bit for each arm of a point that ends at an unknown: the low and high sides of x, of y, and
   * of z.
   */
  int links(int point) {
    return links[point];
  }

  /** In the order of their points. */
  List<Crossing> crossings() {
    return crossings;
  }

  /** The number of the first crossing that belongs to a point, or to a later one. */
  int firstCrossing(int point) {
    int low = 0;
    for (int high = crossings.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (crossings.get(middle).point() < point) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The number of the crossing on an arm that meets a wall. */
  int crossingOn(int point, Face side) {
    int number = firstCrossing(point);
    while (crossings.get(number).side() != side) {
      number++;
    }
    return number;
  }
}
