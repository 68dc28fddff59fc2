package org.poissonkit.discretization.internal.volumes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.poissonkit.api.Face;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.spi.Workers;

/**
 * The conductances between the control volumes of a geometry, and through their walls, for a given
 * k. Immutable.
 */
public final class Conductances {
  /** k on a wall is read this fraction of a cell inside the domain. */
  private static final double SKIN = 1e-6;

  /** The conductance from a Dirichlet node to a neighbour, which may be a Dirichlet node too. */
  public record Tie(int known, int other, int axis, double conductance) {}

  private final Geometry geometry;
  private final VolumeGrid grid;
  private final double[][] links;
  private final List<Tie> ties = new ArrayList<>();
  private final double[] wallWeights;

  public Conductances(Problem problem, Geometry geometry, Workers workers) {
    this.geometry = geometry;
    grid = geometry.grid();
    List<Material> materials = Material.of(problem, geometry, workers);
    links =
        Memory.vectors(grid.size(), workers, "the conductances on " + grid.grid())
            .allocate(grid.dimension());
    GridLines.forEach(
        grid.grid()::size,
        workers,
        (j, k, worker) -> {
          for (int axis = 0; axis < links.length; axis++) {
            linkLine(materials.get(axis), axis, grid.grid().index(0, j, k));
          }
        });
    tieKnownNodes();
    List<Wall> walls = geometry.walls();
    wallWeights = new double[walls.size()];
    GridLines.forEach(
        axis -> axis == 0 ? 64 : axis == 1 ? walls.size() : 1,
        workers,
        (w, k, worker) -> wallWeights[w] = weight(walls.get(w), materials));
  }

  /** Joins each point of an x line to the next one along an axis, by two resistors in series. */
  private void linkLine(Material material, int axis, int first) {
    Face up = grid.side(axis, true);
    Face down = grid.opposite(up);
    int length = grid.grid().size(0);
    double area = grid.area(first, axis) / (axis == 0 ? 1 : grid.width(0, 0));
    int above = grid.neighbour(axis == 0 ? first + length - 1 : first, up);
    int index = grid.index(first, axis);
    for (int i = 0; i < length; i++) {
      int point = first + i;
      int next = axis == 0 ? (i < length - 1 ? point + 1 : above) : above < 0 ? -1 : above + i;
      double open =
          next < 0 || next == point ? 0 : geometry.isBox() ? 1 : geometry.aperture(point, up);
      if (open > 0) {
        int own = axis == 0 ? i : index;
        int beyond = own + 1 < grid.halves(up).length ? own + 1 : 0;
        double resistance =
            grid.halves(up)[own] / material.half(point, up)
                + grid.halves(down)[beyond] / material.half(next, down);
        links[axis][point] = open * area * (axis == 0 ? 1 : grid.width(0, i)) / resistance;
      }
    }
  }

  /** Moves the conductances of the Dirichlet nodes from the arrays to the list of ties. */
  private void tieKnownNodes() {
    int[] known =
        geometry.knownNodes().stream().mapToInt(BoundaryValue.Term::point).distinct().toArray();
    for (int point : known) {
      for (Face side : grid.sides()) {
        if (link(point, side) > 0) {
          ties.add(new Tie(point, grid.neighbour(point, side), side.axis(), link(point, side)));
        }
      }
    }
    for (int point : known) {
      for (Face side : grid.sides()) {
        int lower = side.isHigh() ? point : grid.neighbour(point, side);
        if (lower >= 0) {
          links[side.axis()][lower] = 0;
        }
      }
    }
  }

  private double weight(Wall wall, List<Material> materials) {
    Wall.Law law = wall.law();
    int point = wall.point();
    double distance = wall.distance();
    Face side = wall.side();
    double skin =
        SKIN
            * (side == null
                ? grid.narrowest(point)
                : grid.width(side.axis(), grid.index(point, side.axis())));
    double resistance;
    if (side != null) {
      Material material = materials.get(side.axis());
      double way =
          law.a() * distance == 0
              ? 0
              : distance
                  / (distance == grid.half(point, side)
                      ? material.half(point, side)
                      : material.slab(point, side, 0, distance));
      double surface =
          law.holds()
              ? 0
              : law.isFlux() ? 1 : 1 / material.slab(point, side, distance - skin, distance);
      resistance = law.a() * way + law.b() * surface;
      if (Math.abs(resistance) <= 1e-12 * Math.abs(law.b() * surface)) {
        throw new InvalidInputException(
                "the Robin condition on "
                    + wall.data().owner()
                    + " has a h/2 + b = 0, and so says nothing on this grid")
            .advise("change the number of cells");
      }
    } else {
      // The factor 1 + a d/b is bounded below, so that the resistance keeps its sign even on a
      // stiff Robin wall whose a and b differ in sign.
      double length = law.b() * Math.max(0.1, 1 + law.a() / law.b() * distance);
      resistance = law.isFlux() ? 1 : length / normalConductivity(wall, materials, skin);
    }
    return wall.area() / resistance;
  }

  /** {@code Σ k n²} over the axes, just inside a facet. */
  private static double normalConductivity(Wall facet, List<Material> materials, double skin) {
    double[] normal = Objects.requireNonNull(facet.normal());
    double[] x = Vectors.plus(((BoundaryValue.Embedded) facet.data()).position(), -skin, normal);
    double sum = 0;
    for (int axis = 0; axis < materials.size(); axis++) {
      sum += normal[axis] * normal[axis] * materials.get(axis).at(facet.point(), x);
    }
    return sum;
  }

  public Geometry geometry() {
    return geometry;
  }

  /** By axis and point, the conductance to the next point, where both are unknowns. Not a copy. */
  double[][] links() {
    return links;
  }

  /** The conductance across a side, where both points are unknowns. */
  public double link(int point, Face side) {
    int lower = side.isHigh() ? point : grid.neighbour(point, side);
    return lower < 0 ? 0 : links[side.axis()][lower];
  }

  public List<Tie> ties() {
    return ties;
  }

  /** The flux through a wall, by its number, is this weight times {@code g − a u}. */
  public double wallWeight(int wall) {
    return wallWeights[wall];
  }
}
