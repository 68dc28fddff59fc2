package org.poissonkit.discretization.internal.volumes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Face;
import org.poissonkit.spi.SparseRows;

/**
 * Extrapolates values from inside the domain to the points that lie outside it or on its boundary,
 * but whose control volumes reach into it. It extrapolates linearly along grid lines that no wall
 * closes, and limits the slope so that a jump further inside does no harm.
 */
public final class Extrapolation {
  /** A point, and for each arm that leads to values, up to three points along it. */
  private record Target(int point, List<int[]> lines) {}

  private final List<Target> targets = new ArrayList<>();
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final BitSet unreached;

  /**
   * Works outwards, a layer of points at a time.
   *
   * @param outside the points that need values
   * @param linked gives the point that an open arm leads to, or −1
   */
  Extrapolation(VolumeGrid grid, BitSet outside, ToIntBiFunction<Integer, Face> linked) {
    unreached = (BitSet) outside.clone();
    for (int before = -1; before < targets.size(); ) {
      before = targets.size();
      List<Target> layer =
          unreached.stream()
              .mapToObj(
                  point ->
                      new Target(
                          point,
                          grid.sides().stream()
                              .map(side -> line(point, side, linked))
                              .filter(line -> line.length > 0)
                              .toList()))
              .filter(target -> !target.lines().isEmpty())
              .toList();
      for (Target target : layer) {
        numbers.put(target.point(), targets.size());
        targets.add(target);
        unreached.clear(target.point());
      }
    }
  }

  private int[] line(int point, Face side, ToIntBiFunction<Integer, Face> linked) {
    return IntStream.iterate(
            linked.applyAsInt(point, side),
            next -> next >= 0 && !unreached.get(next),
            next -> linked.applyAsInt(next, side))
        .limit(3)
        .toArray();
  }

  /** The points that no open arms join to the inside. */
  BitSet unreached() {
    return unreached;
  }

  /** Whether a point can be given a value. */
  boolean serves(int point) {
    return numbers.containsKey(point);
  }

  /** A point inside the domain near some point: that one itself, if it needs no value. */
  int source(int point) {
    Integer number = numbers.get(point);
    return number == null ? point : source(targets.get(number).lines().get(0)[0]);
  }

  /**
   * Passes each point outside with its value. The array is only read.
   *
   * @param kept tells whether the value that such a point already has is to be kept
   */
  public void forEach(double[] values, DoublePredicate kept, SparseRows.Entries action) {
    double[] found = new double[targets.size()];
    IntToDoubleFunction at =
        point -> numbers.containsKey(point) ? found[numbers.get(point)] : values[point];
    for (int n = 0; n < found.length; n++) {
      Target target = targets.get(n);
      found[n] =
          kept.test(values[target.point()])
              ? values[target.point()]
              : target.lines().stream()
                  .mapToDouble(line -> continued(line, at))
                  .average()
                  .orElseThrow();
      action.add(target.point(), found[n]);
    }
  }

  private static double continued(int[] line, IntToDoubleFunction at) {
    double nearest = at.applyAsDouble(line[0]);
    if (line.length < 3) {
      return nearest;
    }
    double near = nearest - at.applyAsDouble(line[1]);
    double far = at.applyAsDouble(line[1]) - at.applyAsDouble(line[2]);
    return nearest + minmod(near, far);
  }

  /** The gentler of two slopes, or zero if they differ in sign. */
  static double minmod(double one, double other) {
    return Math.signum(one) * other > 0
        ? Math.copySign(Math.min(Math.abs(one), Math.abs(other)), one)
        : 0;
  }

  /** Whether an array is zero at all the points outside, but not at all those beside them. */
  boolean dropsToZero(double[] values) {
    return targets.stream().allMatch(target -> values[target.point()] == 0)
        && targets.stream().filter(target -> values[source(target.point())] != 0).count()
            > Math.max(4, targets.size() / 4);
  }
}
