package org.poissonkit.discretization.internal.volumes;

import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.spi.SparseRows;

/**
 * The two factors of a {@link VolumeSystem}'s operator on cells: the flux through the cell faces,
 * and the divergence of a vector that is given on them. Where a Dirichlet wall cuts the arm that
 * crosses a face, the face holds the difference along the shortened arm.
 */
public final class FaceOperators {
  private final Problem problem;
  private final Conductances conductances;
  private final Geometry geometry;
  private final VolumeGrid grid;

  public FaceOperators(Problem problem, Conductances conductances) {
    this.problem = problem;
    this.conductances = conductances;
    geometry = conductances.geometry();
    grid = geometry.grid();
  }

  /** Writes the derivative along an axis; zero on a closed face. */
  public Field gradient(Field u, BoundaryData boundary, int axis, Field into) {
    return differentiate(u, boundary, axis, into, false);
  }

  /** Writes k times the derivative along an axis, per unit of open area. */
  public Field flux(Field u, BoundaryData boundary, int axis, Field into) {
    return differentiate(u, boundary, axis, into, true);
  }

  private Field differentiate(
      Field u, BoundaryData boundary, int axis, Field into, boolean timesK) {
    double[] values = u.values();
    double[] faces = into.values();
    Arrays.fill(faces, 0);
    Face up = grid.side(axis, true);
    forEachOpenSide(
        up,
        (point, area) -> {
          double rise = values[grid.neighbour(point, up)] - values[point];
          faces[face(into.grid(), point, up)] =
              rise * (timesK ? conductances.link(point, up) / area : 1 / grid.arm(point, up));
        });
    for (int w = 0; w < geometry.walls().size(); w++) {
      Wall wall = geometry.walls().get(w);
      Face side = wall.side();
      if (side != null && side.axis() == axis) {
        Integer conductor = geometry.conductors().get(wall.data().owner());
        double drive =
            (conductor == null ? wall.data().in(boundary) : values[conductor])
                - wall.law().a() * values[wall.point()];
        double flux = conductances.wallWeight(w) * drive / wall.area();
        faces[face(into.grid(), wall.point(), side)] =
            side.normal()
                * (timesK
                    ? flux
                    : wall.law().holds()
                        ? drive / wall.law().a() / wall.distance()
                        : flux / conductivity(wall, side));
      }
    }
    return into;
  }

  private double conductivity(Wall wall, Face side) {
    SpaceFunction k = geometry.fromInside(problem.conductivity(side.axis()), wall.point());
    return Positions.value(k, grid.position(wall.point(), side, (1 - 1e-6) * wall.distance()));
  }

  /**
   * Writes the net outflow of each control volume divided by its size; NaN at a point that has no
   * volume. Nothing flows through a facet.
   */
  public Field divergence(List<Field> vector, Field into) {
    double[] sums = into.values();
    Arrays.fill(sums, 0);
    for (int axis = 0; axis < grid.dimension(); axis++) {
      Field component = vector.get(axis);
      Face up = grid.side(axis, true);
      forEachOpenSide(
          up,
          (point, area) -> {
            double flow = area * component.values()[face(component.grid(), point, up)];
            sums[point] += flow;
            sums[grid.neighbour(point, up)] -= flow;
          });
    }
    for (Wall wall : geometry.walls()) {
      Face side = wall.side();
      if (side != null && (wall.law().holds() || wall.data() instanceof BoundaryValue.OnFace)) {
        Field component = vector.get(side.axis());
        sums[wall.point()] +=
            side.normal()
                * wall.area()
                * component.values()[face(component.grid(), wall.point(), side)];
      }
    }
    Arrays.setAll(
        sums,
        point -> geometry.volume(point) > 0 ? sums[point] / geometry.volume(point) : Double.NaN);
    return into;
  }

  /** Writes the open share of each face across an axis. */
  public Field apertures(int axis, Field into) {
    Face up = grid.side(axis, true);
    forEachOpenSide(
        up,
        (point, area) ->
            into.values()[face(into.grid(), point, up)] = area / grid.area(point, axis));
    for (Wall wall : geometry.walls()) {
      Face side = wall.side();
      if (side != null
          && side.axis() == axis
          && (wall.law().holds() || wall.data() instanceof BoundaryValue.OnFace)) {
        into.values()[face(into.grid(), wall.point(), side)] =
            wall.area() / grid.area(wall.point(), axis);
      }
    }
    return into;
  }

  /**
   * Throws if some face would need two values, as a Dirichlet solid passes between its two cells.
   */
  public FaceOperators requireOneValuePerFace() {
    for (Wall wall : geometry.walls()) {
      int next = wall.side() == null ? -1 : grid.neighbour(wall.point(), wall.side());
      if (next >= 0 && geometry.volume(next) > 0) {
        throw new UnsupportedProblemException(
                "a staggered gradient needs every solid to be a cell thick, but one is thinner near "
                    + Checks.position(grid.grid(), next))
            .advise("refine the grid");
      }
    }
    return this;
  }

  /** Passes each point that is open to the next one, with the open area. */
  private void forEachOpenSide(Face side, SparseRows.Entries action) {
    for (int point = 0; point < grid.size(); point++) {
      double aperture = geometry.aperture(point, side);
      if (aperture > 0) {
        action.add(point, aperture * grid.area(point, side.axis()));
      }
    }
  }

  private int face(Grid faces, int point, Face side) {
    int[] at = {grid.index(point, 0), grid.index(point, 1), grid.index(point, 2)};
    at[side.axis()] = (at[side.axis()] + (side.isHigh() ? 1 : 0)) % faces.size(side.axis());
    return faces.index(at[0], at[1], at[2]);
  }
}
