package org.poissonkit.examples.channel;

import java.util.Arrays;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.examples.common.Loops;

/**
 * A mean or a difference of the two neighbours along an axis. It takes values at cell centres to
 * the cell edges, or back. Values at centres are taken to vanish on a wall: the fluid does not
 * slip.
 */
final class TwoPoint {
  private final Grid from;
  private final Grid to;
  private final int axis;
  private final Tap[] taps;

  /** Two weights, and the distances in the array to the values that they multiply. */
  private record Tap(int below, double belowWeight, int above, double aboveWeight) {
    double at(double[] f, int p) {
      return belowWeight * f[p + below] + aboveWeight * f[p + above];
    }
  }

  private TwoPoint(Grid from, int axis, boolean difference) {
    this.from = from;
    this.axis = axis;
    boolean toEdges = from.layout(axis) == Layout.CELLS;
    to = from.withLayout(axis, toEdges ? Layout.NODES : Layout.CELLS);
    taps = new Tap[to.size(axis)];
    Arrays.setAll(taps, i -> tap(i, toEdges ? i - 1 : i, difference));
  }

  static TwoPoint mean(Grid from, int axis) {
    return new TwoPoint(from, axis, false);
  }

  static TwoPoint difference(Grid from, int axis) {
    return new TwoPoint(from, axis, true);
  }

  private Tap tap(int i, int first, boolean difference) {
    Axis line = from.axis(axis);
    int below = inside(first);
    int above = inside(first + 1);
    double gap =
        from.layout(axis) == Layout.CELLS
            ? (line.width(below) + line.width(above)) / 2
            : line.width(i);
    return new Tap(
        (below - i) * from.stride(axis),
        sign(first) * (difference ? -1 / gap : 0.5),
        (above - i) * from.stride(axis),
        sign(first + 1) * (difference ? 1 / gap : 0.5));
  }

  /** The point itself, or its periodic copy, or its mirror image in a wall. */
  private int inside(int i) {
    int size = from.size(axis);
    return from.axis(axis).isPeriodic()
        ? Math.floorMod(i, size)
        : Math.max(0, Math.min(size - 1, i));
  }

  private double sign(int i) {
    return from.axis(axis).isPeriodic() || i == inside(i) ? 1 : -1;
  }

  /** The points at which the result lives. */
  Grid target() {
    return to;
  }

  /** Overwrites {@code out} with the result, and returns it. */
  Field apply(Field in, Field out) {
    return accumulate(in, 0, out);
  }

  /** Adds the result to {@code out}. */
  void addTo(Field in, Field out) {
    accumulate(in, 1, out);
  }

  private Field accumulate(Field in, double keep, Field out) {
    double[] source = in.values();
    double[] target = out.values();
    int length = to.size(0);
    Loops.rows(
        to,
        (j, k, start) -> {
          int origin = from.index(0, j, k);
          if (axis == 0) {
            for (int i = 0; i < length; i++) {
              target[start + i] = keep * target[start + i] + taps[i].at(source, origin + i);
            }
          } else {
            // One tap serves the whole row, and stays in registers.
            Tap tap = taps[axis == 1 ? j : k];
            for (int i = 0; i < length; i++) {
              target[start + i] = keep * target[start + i] + tap.at(source, origin + i);
            }
          }
        });
    return out;
  }
}
