package org.poissonkit.io.internal;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Grid;

/**
 * Which axis a name in a file stands for: x, y, z, r, theta, phi, lat, lon or t. The empty name
 * stands for an axis that is not known.
 */
final class AxisNames {
  private static final Map<String, Pattern> SYNONYMS =
      Map.of(
          "x", dressed("x|west_east"),
          "y", dressed("y|south_north"),
          "z", dressed("z|bottom_top|lev|level|plev|depth|height|alt|altitude"),
          "r", dressed("(?<!_)r|radius"),
          "theta", dressed("theta|colat|colatitude"),
          "phi", dressed("phi"),
          "lat", dressed("lat|latitude"),
          "lon", dressed("lon|long|longitude"),
          "t", dressed("(?<!_)t(?![a-z])|time"));

  private AxisNames() {}

  /** Names as models dress them: nx, xc, x_rho, lat_0, grid_xt, valid_time. */
  private static Pattern dressed(String names) {
    return Pattern.compile(
        "(?:n|[a-z0-9]+_)?(" + names + ")(?:[cfghqstuv]|coord|dim|\\d)?(?:_.*)?",
        Pattern.CASE_INSENSITIVE);
  }

  /** The axis of a name. Of two, as in x_t, the first counts. */
  static String of(String name) {
    String axis = "";
    int start = Integer.MAX_VALUE;
    for (Map.Entry<String, Pattern> synonyms : SYNONYMS.entrySet()) {
      Matcher match = synonyms.getValue().matcher(name);
      if (match.matches() && match.start(1) < start) {
        axis = synonyms.getKey();
        start = match.start(1);
      }
    }
    return axis;
  }

  /** Whether dimensions that name these axes may lie along the axes of some points, in order. */
  static boolean allow(List<String> named, Points points) {
    Grid grid = points.grid();
    if (!grid.coordinateSystem().isCartesian()) {
      for (int d = 0; d < named.size(); d++) {
        String axis = curved(named.get(d), grid.coordinateSystem());
        if (!axis.isEmpty() && !axis.equals(points.axisName(d))) {
          return false;
        }
      }
      return true;
    }
    // A section such as (y, z) serves a 2D grid as its x and y, so there only the order counts.
    boolean section = named.stream().anyMatch(axis -> cartesian(axis) >= grid.dimension());
    int previous = -1;
    for (int d = 0; d < named.size(); d++) {
      int axis = cartesian(named.get(d));
      if (axis >= 0 && (section ? axis < previous : axis != points.axes().get(d))) {
        return false;
      }
      previous = Math.max(previous, axis);
    }
    return true;
  }

  /** Whether two names may stand for one axis, as y and lat do. */
  static boolean mayBeOne(String one, String other) {
    return one.isEmpty()
        || one.equals(other)
        || (cartesian(one) >= 0 && cartesian(one) == cartesian(other));
  }

  private static int cartesian(String axis) {
    return switch (axis) {
      case "x", "lon" -> 0;
      case "y", "lat" -> 1;
      case "z" -> 2;
      default -> -1;
    };
  }

  private static String curved(String axis, Coordinates system) {
    boolean geographic = system.axes().contains("lat");
    return switch (axis) {
      case "x" -> geographic ? "lon" : axis;
      case "y" -> geographic ? "lat" : axis;
      case "z" -> system.isSpherical() ? "r" : axis;
      case "phi" -> system.isSpherical() ? axis : "theta";
      default -> axis;
    };
  }
}
