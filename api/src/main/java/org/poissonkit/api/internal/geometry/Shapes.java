package org.poissonkit.api.internal.geometry;

import java.util.Arrays;
import org.poissonkit.api.Domain;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Checks;

/** The level sets of the shapes of {@link Domain}. Near a smooth wall each is a signed distance. */
public final class Shapes {
  private Shapes() {}

  public static SpaceFunction ball(double radius, double[] centre) {
    if (!(radius > 0 && Double.isFinite(radius))) {
      throw new InvalidInputException("a ball needs a finite, positive radius, not " + radius);
    }
    double[] c = point(centre, 1, 3, "the centre of a ball");
    return (x, y, z) -> {
      double dx = x - c[0];
      double dy = c.length > 1 ? y - c[1] : 0;
      double dz = c.length > 2 ? z - c[2] : 0;
      return Math.sqrt(dx * dx + dy * dy + dz * dz) - radius;
    };
  }

  public static SpaceFunction box(double[] min, double[] max) {
    double[] low = point(min, 1, 3, "the lower corner of a box");
    double[] high = point(max, low.length, low.length, "the upper corner of this box");
    for (int axis = 0; axis < low.length; axis++) {
      if (low[axis] >= high[axis]) {
        throw new InvalidInputException(
            "a box needs min < max, but along "
                + Checks.axisName(axis)
                + " it runs from "
                + low[axis]
                + " to "
                + high[axis]);
      }
    }
    return (x, y, z) -> {
      double beyond = Double.NEGATIVE_INFINITY;
      for (int axis = 0; axis < low.length; axis++) {
        double at = axis == 0 ? x : axis == 1 ? y : z;
        beyond = Math.max(beyond, Math.max(low[axis] - at, at - high[axis]));
      }
      return beyond;
    };
  }

  public static SpaceFunction polygon(double[][] vertices) {
    if (vertices.length < 3) {
      throw new InvalidInputException(
          "a polygon needs at least 3 vertices, not " + vertices.length);
    }
    double[][] corners = new double[vertices.length][];
    Arrays.setAll(corners, v -> point(vertices[v], 2, 2, "vertex " + v + " (from 0) of a polygon"));
    return (x, y, z) -> signedDistance(corners, x, y);
  }

  private static double signedDistance(double[][] corners, double x, double y) {
    double nearest = Double.POSITIVE_INFINITY;
    boolean inside = false;
    double[] from = corners[corners.length - 1];
    for (double[] to : corners) {
      double edgeX = to[0] - from[0];
      double edgeY = to[1] - from[1];
      double dx = x - from[0];
      double dy = y - from[1];
      double along = dx * edgeX + dy * edgeY;
      double across = dx * edgeY - dy * edgeX;
      double squaredLength = edgeX * edgeX + edgeY * edgeY;
      // Beyond the ends of an edge only its start is measured, as its end is the start of the next
      // edge.
      boolean besideEdge = along > 0 && along < squaredLength;
      nearest = Math.min(nearest, besideEdge ? across * across / squaredLength : dx * dx + dy * dy);
      if ((from[1] > y) != (to[1] > y) && (across < 0) == (edgeY > 0)) {
        inside = !inside; // A ray from the point towards +x crosses this edge.
      }
      from = to;
    }
    return inside ? -Math.sqrt(nearest) : Math.sqrt(nearest);
  }

  private static double[] point(double[] coordinates, int fewest, int most, String role) {
    if (coordinates.length < fewest
        || coordinates.length > most
        || !Arrays.stream(coordinates).allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          role
              + " needs "
              + (fewest == most ? "" : fewest + " to ")
              + most
              + " finite coordinates, not "
              + Arrays.toString(coordinates));
    }
    return coordinates.clone();
  }
}
