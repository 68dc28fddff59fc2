package org.poissonkit.discretization.internal.immersed;

import java.util.ArrayList;
import java.util.List;
import org.poissonkit.api.Face;
import org.poissonkit.discretization.internal.volumes.VolumeGrid;

/**
 * A spheroid about a position. Lengths are in cells, and offsets are from some unknown.
 *
 * @param normal a unit vector along its own axis, or zero for a ball
 * @param along its semi-axis in that direction
 * @param across its other semi-axes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Ellipsoid(double[] centre, double[] normal, double along, double across) {
  /** An unknown, by its position in a field's array and its offsets. */
  record Member(int point, int x, int y, int z) {}

  /** The unknowns inside that are joined to the origin through the domain, the origin first. */
  List<Member> members(ImmersedDomain region, int origin) {
    VolumeGrid grid = region.grid();
    Face[] sides = grid.sides().toArray(Face[]::new);
    int width = 2 * ((int) Math.max(along, across) + 3) + 1;
    boolean[] seen = new boolean[(int) Math.pow(width, grid.dimension())];
    seen[seen.length / 2] = true;
    List<Member> found = new ArrayList<>(List.of(new Member(origin, 0, 0, 0)));
    for (int n = 0; n < found.size(); n++) {
      Member from = found.get(n);
      int links = region.links(from.point());
      for (int s = 0; s < sides.length; s++) {
        int step = s % 2 == 0 ? -1 : 1;
        int x = from.x() + (s / 2 == 0 ? step : 0);
        int y = from.y() + (s / 2 == 1 ? step : 0);
        int z = from.z() + (s / 2 == 2 ? step : 0);
        int place = seen.length / 2 + x + width * (y + width * z);
        if ((links >> s & 1) != 0 && !seen[place]) {
          seen[place] = true;
          if (contains(x - centre[0], y - centre[1], z - centre[2])) {
            found.add(new Member(grid.neighbour(from.point(), sides[s]), x, y, z));
          }
        }
      }
    }
    return found;
  }

  private boolean contains(double x, double y, double z) {
    double height = x * normal[0] + y * normal[1] + z * normal[2];
    double sideways = x * x + y * y + z * z - height * height;
    return height * height / (along * along) + sideways / (across * across) <= 1;
  }
}
