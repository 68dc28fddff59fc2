package org.poissonkit.api.internal.geometry;

import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.Body;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;

/** Questions about several bodies together. */
public final class Bodies {
  private Bodies() {}

  /**
   * The body whose level set is least at a position. On a surface, that is the body to which the
   * surface belongs.
   */
  public static Body nearest(List<Body> bodies, double... x) {
    Body nearest = bodies.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (int b = 0; bodies.size() > 1 && b < bodies.size(); b++) {
      double level = Positions.value(bodies.get(b).solid().levelSet(), x);
      if (level < least) {
        least = level;
        nearest = bodies.get(b);
      }
    }
    return nearest;
  }

  /**
   * Throws, with the position, if a grid point lies in two bodies whose conditions differ there.
   */
  public static void requireNoConflict(Problem problem) {
    List<Body> bodies =
        problem.bodies().stream().filter(body -> !body.name().equals(Body.DOMAIN)).toList();
    if (bodies.size() < 2) {
      return;
    }
    Grid grid = problem.grid();
    BoundaryData data = problem.sampleBoundary();
    double[] plane = Memory.doubles((long) grid.size(0) * grid.size(1), "the level set on " + grid);
    Body[] owners = new Body[plane.length];
    for (int k = 0; k < grid.size(2); k++) {
      Arrays.fill(owners, null);
      for (Body body : bodies) {
        body.solid()
            .levelSet()
            .sample(
                grid.coordinates(0),
                grid.coordinates(1),
                new double[] {grid.coordinate(2, k)},
                plane);
        for (int p = 0; p < plane.length; p++) {
          if (plane[p] < 0 && owners[p] != null) {
            requireAgree(owners[p], body, data, Positions.of(grid, k * plane.length + p));
          }
          owners[p] = plane[p] < 0 ? body : owners[p];
        }
      }
    }
  }

  private static void requireAgree(Body first, Body second, BoundaryData data, double[] x) {
    Condition one = first.condition();
    Condition other = second.condition();
    double g = Positions.value(data.onBody(first.name()), x);
    double gap = Math.abs(g - Positions.value(data.onBody(second.name()), x));
    boolean alike =
        one.kind() == other.kind()
            && one.a() == other.a()
            && one.b() == other.b()
            && (one.isFlux() == other.isFlux() || g == 0);
    if (!alike || gap > 1e-9 * Math.abs(g) || one.kind() == Condition.Kind.FLOATING) {
      throw Subjects.invalid(
              Subjects.body(second.name()),
              " overlaps "
                  + Subjects.body(first.name())
                  + " at "
                  + Positions.describe(data.grid(), x)
                  + ", where their conditions differ")
          .advise("move them apart, or make them one body");
    }
  }
}
