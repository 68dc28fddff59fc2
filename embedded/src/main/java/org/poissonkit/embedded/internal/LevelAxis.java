package org.poissonkit.embedded.internal;

import java.util.stream.IntStream;
import org.poissonkit.api.Grid;

/**
 * The points of one axis at one level, and which of them the next level keeps: every second one.
 *
 * <p>An odd number of points on a periodic axis cannot alternate, so one pair of neighbours is kept
 * there. It is the pair furthest apart; otherwise one gap could stay fine while the others grow,
 * and tie two lines together more tightly than a point smoother can undo.
 */
final class LevelAxis {
  private final boolean periodic;
  private final double spacing;

  /** The distance from each point to the next, in cells of the finest level. */
  private final int[] gaps;

  /** The lower point of the pair that is kept; beyond the last point if there is none. */
  private final int pair;

  LevelAxis(Grid grid, int axis) {
    this(
        grid.axis(axis).isPeriodic(),
        grid.axis(axis).spacing(),
        IntStream.generate(() -> 1).limit(grid.size(axis)).toArray());
  }

  private LevelAxis(boolean periodic, double spacing, int[] gaps) {
    this.periodic = periodic;
    this.spacing = spacing;
    this.gaps = gaps;
    int widest = 0;
    for (int i = 0; i < gaps.length; i++) {
      widest = gaps[i] >= gaps[widest] ? i : widest;
    }
    pair = hasOddPeriod() ? widest : 2 * gaps.length;
  }

  int size() {
    return gaps.length;
  }

  boolean isPeriodic() {
    return periodic;
  }

  boolean hasOddPeriod() {
    return periodic && gaps.length % 2 == 1;
  }

  /** The usual distance between points. */
  double spacing() {
    return spacing;
  }

  boolean isKept(int i) {
    return (i <= pair ? pair - i : i - pair - 1) % 2 == 0;
  }

  /** The index here of a point of the next level. */
  int kept(int coarse) {
    int i = 2 * coarse + pair % 2;
    return i <= pair ? i : i - 1;
  }

  /** The index at the next level of the first kept point from i on. */
  int coarse(int i) {
    return (i <= pair ? i + 1 - pair % 2 : i + 2 - pair % 2) / 2;
  }

  /** How many kept points, from this one on, have neighbours that are dropped alike. */
  int alike(int i) {
    return i < pair ? (pair - i) / 2 : i <= pair + 1 ? 1 : size();
  }

  LevelAxis coarsened() {
    int[] wider = new int[(size() + 1) / 2];
    for (int coarse = 0; coarse < wider.length; coarse++) {
      int i = kept(coarse);
      wider[coarse] = gaps[i] + (i == pair ? 0 : gaps[(i + 1) % size()]);
    }
    return new LevelAxis(periodic, 2 * spacing, wider);
  }
}
