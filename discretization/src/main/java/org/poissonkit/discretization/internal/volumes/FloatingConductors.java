package org.poissonkit.discretization.internal.volumes;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.poissonkit.api.Body;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Positions;

/**
 * Finds a grid point inside each floating conductor. The unknown at that point holds the
 * conductor's value of u.
 */
final class FloatingConductors {
  private FloatingConductors() {}

  /** The points, by the names of the bodies. */
  static Map<String, Integer> points(Problem problem, VolumeGrid grid, Solids solids) {
    Map<String, Integer> points = new LinkedHashMap<>();
    for (Body body : problem.bodies()) {
      if (body.condition().kind() == Condition.Kind.FLOATING) {
        double[] levels = Field.sample(grid.grid(), body.solid().levelSet()).values();
        int[] inside =
            IntStream.range(0, levels.length)
                .filter(point -> levels[point] <= 0 && !solids.hasVolume(point))
                .toArray();
        if (inside.length == 0) {
          throw Subjects.invalid(
                  Subjects.body(body.name()), " is floating, but holds no grid point")
              .advise("refine the grid, or thicken it");
        }
        Arrays.stream(inside).forEach(point -> requireAfloat(body, point, problem, grid, solids));
        points.put(body.name(), inside[inside.length / 2]);
      }
    }
    return points;
  }

  private static void requireAfloat(
      Body body, int point, Problem problem, VolumeGrid grid, Solids solids) {
    for (Face face : problem.conditions().keySet()) {
      double[] x = grid.inBox(grid.position(point, face, grid.half(point, face)));
      if (grid.neighbour(point, face) < 0
          && Positions.value(body.solid().levelSet(), x) <= 0
          && problem.condition(face, grid.indexOn(face, point)).b() == 0) {
        throw touches(body, face.toString(), grid.describe(x));
      }
    }
    for (Body other : problem.bodies()) {
      if (!other.equals(body)
          && Wall.Law.of(other.condition()).holds()
          && solids.contains(other, point)) {
        throw touches(
            body,
            "the Dirichlet wall of " + Subjects.body(other.name()),
            grid.describe(grid.position(point)));
      }
    }
  }

  private static PoissonException touches(Body body, String wall, String position) {
    return Subjects.invalid(
            Subjects.body(body.name()),
            " is floating, but touches " + wall + " at " + position + ", which fixes its value")
        .advise("move it away, or give it a Dirichlet condition");
  }
}
