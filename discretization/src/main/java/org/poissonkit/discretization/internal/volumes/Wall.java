package org.poissonkit.discretization.internal.volumes;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;

/**
 * A piece of the boundary through which one point's volume exchanges a flux. Per unit area, that is
 * {@code k ∂u/∂n = (g − a u)/(a R + b/k)}, with u the point's value and R the resistance on the way
 * to the wall.
 *
 * @param side the side whose arm ends at this wall; null if the wall is a facet
 * @param normal a facet's unit normal
 * @param distance from the point, along the arm or the normal; negative if the point is beyond it
 * @param strip the volume between the point's own and the wall, whose source is counted directly in
 *     the flux through the wall
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Wall(
    int point,
    Law law,
    BoundaryValue data,
    double area,
    double distance,
    @Nullable Face side,
    double @Nullable [] normal,
    double strip) {
  /** {@code a u + b ∂u/∂n = g}; if it is a flux, {@code k ∂u/∂n = g}. */
  public record Law(double a, double b, boolean isFlux) {
    public static Law of(Condition condition) {
      return condition.kind() == Condition.Kind.FLOATING
          ? new Law(1, 0, false)
          : new Law(condition.a(), condition.b(), condition.isFlux());
    }

    /** Whether the condition prescribes u itself, as a Dirichlet one does. */
    public boolean holds() {
      return b == 0;
    }
  }

  /** The unit vector along which its distance is measured. */
  public double[] direction() {
    if (side == null) {
      return Objects.requireNonNull(normal);
    }
    double[] along = new double[3];
    along[side.axis()] = side.normal();
    return along;
  }

  /** g, or the value of the floating conductor that this wall belongs to. */
  public double value(BoundaryData boundary, Map<String, Double> conductors) {
    Double floating = conductors.get(data.owner());
    return floating != null ? floating : data.in(boundary);
  }

  static Wall onArm(
      int point, Law law, BoundaryValue data, double area, double distance, Face side) {
    return new Wall(point, law, data, area, distance, side, null, 0);
  }
}
