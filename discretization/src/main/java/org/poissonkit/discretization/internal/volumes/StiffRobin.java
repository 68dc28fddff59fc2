package org.poissonkit.discretization.internal.volumes;

import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Body;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.geometry.Positions;

/**
 * A Robin wall whose length {@code δ = b/a} is shorter than a cell. Cut volumes would pin the
 * points beyond it to g/a, which is of first order. But to second order the condition says {@code u
 * = g/a} at the distance δ beyond the wall, so it is treated as a Dirichlet wall there.
 */
record StiffRobin(VolumeGrid grid, Body body) {
  /** Whether a body's condition is so stiff that {@code a d + b} could vanish in some volume. */
  static boolean isStiff(Condition condition, Grid grid) {
    double diagonal =
        Math.sqrt(grid.axes().stream().mapToDouble(axis -> Math.pow(widest(axis), 2)).sum());
    double length = condition.b() / condition.a();
    return condition.kind() == Condition.Kind.ROBIN && length > 0 && length < 0.6 * diagonal;
  }

  private static double widest(Axis axis) {
    return IntStream.range(0, axis.cells()).mapToDouble(axis::width).max().orElseThrow();
  }

  /** The body, shrunk by δ. */
  Body shrunk() {
    SpaceFunction levelSet = grid.confined(body.solid().levelSet());
    return new Body(
        body.name(),
        Domain.where((x, y, z) -> Positions.value(levelSet, foot(x, y, z))),
        body.condition());
  }

  /**
   * The position a distance δ further out along the normal. For a point on the shrunk body, that is
   * on the true surface, where the data is evaluated.
   */
  double[] foot(double... x) {
    double step = 1e-3 * grid.narrowest(0);
    double[] normal =
        Vectors.gradient(grid.confined(body.solid().levelSet()), x, grid.dimension(), step);
    double reach = body.condition().b() / body.condition().a() / Vectors.norm(normal);
    return Double.isFinite(reach) && reach > 0 ? Vectors.plus(x, reach, normal) : x;
  }
}
