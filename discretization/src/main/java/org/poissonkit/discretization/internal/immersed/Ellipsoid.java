package org.poissonkit.discretization.internal.immersed;

import java.util.Arrays;
import org.poissonkit.discretization.internal.volumes.VolumeGrid;
import org.poissonkit.numerics.internal.Dense;

/**
 * A spheroid about a position. Lengths are in cells, and offsets are from some unknown.
 *
 * @param normal a unit vector along its own axis, or zero for a ball
 * @param along its semi-axis in that direction
 * @param across its other semi-axes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Ellipsoid(double[] centre, double[] normal, double along, double across) {
  /** Some unknowns, by their positions in a field's array, and their offsets axis by axis. */
  record Members(int[] points, double[][] offsets) {}

  /** The unknowns inside that are joined to the origin through the domain, x line by x line. */
  Members members(ImmersedDomain region, int origin, boolean withOrigin) {
    VolumeGrid grid = region.grid();
    int half = (int) Math.max(along, across) + 3;
    int width = 2 * half + 1;
    int[] strides = {1, width, width * width};
    boolean[] seen = new boolean[strides[grid.dimension() - 1] * width];
    seen[seen.length / 2] = true;
    // A breadth-first search. Each member takes four entries: its three offsets and its point.
    int[] found = new int[1024];
    found[3] = origin;
    int end = 4;
    for (int n = 0; n < end; n += 4) {
      int place = seen.length / 2 + found[n] + width * (found[n + 1] + width * found[n + 2]);
      int unseen = 0;
      for (int s = 0; s < 2 * grid.dimension(); s++) {
        unseen |= seen[place + (s % 2 * 2 - 1) * strides[s / 2]] ? 0 : 1 << s;
      }
      for (int arms = region.links(found[n + 3]) & unseen; arms != 0; arms &= arms - 1) {
        int s = Integer.numberOfTrailingZeros(arms);
        int step = s % 2 * 2 - 1;
        seen[place + step * strides[s / 2]] = true;
        found = end < found.length ? found : Arrays.copyOf(found, 2 * end);
        found[end] = found[n];
        found[end + 1] = found[n + 1];
        found[end + 2] = found[n + 2];
        found[end + s / 2] += step;
        found[end + 3] = grid.neighbour(found[n + 3], grid.sides().get(s));
        end += contains(found[end], found[end + 1], found[end + 2]) ? 4 : 0;
      }
    }
    return byLine(found, withOrigin ? 0 : 4, end, width);
  }

  /** A counting sort of a range of such entries, which lie in a cube of some odd width. */
  private static Members byLine(int[] found, int from, int to, int width) {
    int[] starts = new int[width * width + 1];
    int middle = width * width / 2;
    for (int n = from; n < to; n += 4) {
      starts[middle + found[n + 1] + width * found[n + 2] + 1]++;
    }
    for (int line = 1; line < starts.length; line++) {
      starts[line] += starts[line - 1];
    }
    int[] points = new int[(to - from) / 4];
    double[][] offsets = Dense.zeros(3, points.length);
    for (int n = from; n < to; n += 4) {
      int member = starts[middle + found[n + 1] + width * found[n + 2]]++;
      offsets[0][member] = found[n];
      offsets[1][member] = found[n + 1];
      offsets[2][member] = found[n + 2];
      points[member] = found[n + 3];
    }
    return new Members(points, offsets);
  }

  private boolean contains(int i, int j, int k) {
    double x = i - centre[0];
    double y = j - centre[1];
    double z = k - centre[2];
    double height = x * normal[0] + y * normal[1] + z * normal[2];
    double sideways = x * x + y * y + z * z - height * height;
    return height * height / (along * along) + sideways / (across * across) <= 1;
  }
}
