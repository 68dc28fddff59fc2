package org.poissonkit.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.poissonkit.api.Grid;
import org.poissonkit.formula.Formula;

/**
 * Finds a source that the grid misses, or samples so coarsely that it gets the wrong strength.
 *
 * <p>The grid's sum is the integral of the formula read at the nearest grid point. So both it and
 * the true integral can be estimated from one set of scattered points, whose number does not depend
 * on the grid. A narrow peak would slip between those too, so interval arithmetic first narrows
 * down the boxes in which the formula can be large, and half of the points go there.
 */
final class UnresolvedSource {
  /** Narrowing stops once the bounds allow no more than so many times what samples show. */
  private static final int TIGHT = 4;

  private static final int MOST_BOXES = 160;
  private static final int FEWEST_POINTS = 128;
  private static final int MOST_POINTS = 8192;

  /** Boxes are cut off centre, since a peak on the cut would have to be followed on both sides. */
  private static final double CUT = 0.4783;

  /** Steps of a Kronecker sequence in x, y, z and t: the fractional parts of √2, √3, √7 and √13. */
  private static final double[] STRIDES = {0.4142135624, 0.7320508076, 0.6457513111, 0.6055512755};

  /**
   * A box in x, y, z and t.
   *
   * @param share its part of the whole volume
   * @param bound on its part of the mean of |f|, whether read in place or at the grid's points
   * @param seen that part, as one sample shows it
   */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Box(double[] from, double[] to, double share, double bound, double seen) {}

  private final Formula formula;
  private final SamplePoints sampling;
  private final Grid grid;
  private final Box whole;
  private final List<Box> boxes = new ArrayList<>();

  private UnresolvedSource(Formula formula, SamplePoints sampling, double end) {
    this.formula = formula;
    this.sampling = sampling;
    grid = sampling.grid();
    double[] from = new double[4];
    double[] to = {0, 0, 0, end};
    for (int axis = 0; axis < grid.dimension(); axis++) {
      from[axis] = grid.axis(axis).min();
      to[axis] = grid.axis(axis).max();
    }
    whole = box(from, to, 1);
    boxes.add(whole);
  }

  /**
   * The warning that a formula calls for, if any.
   *
   * @param role such as "the right side"
   * @param end the last time at which it is read
   */
  static Optional<String> warning(String role, Formula formula, SamplePoints sampling, double end) {
    double[] lowest = new double[4];
    double[] highest = new double[4];
    Arrays.fill(lowest, Double.NEGATIVE_INFINITY);
    Arrays.fill(highest, Double.POSITIVE_INFINITY);
    double[] anywhere = formula.bounds(lowest, highest);
    // A constant is no mistake, even a zero that comes of switching a term off.
    return anywhere[0] == anywhere[1]
        ? Optional.empty()
        : new UnresolvedSource(formula, sampling, end).warning(role);
  }

  private Optional<String> warning(String role) {
    narrow();
    PairedIntegrals sums = integrate(FEWEST_POINTS);
    for (int count = 4 * FEWEST_POINTS; count <= MOST_POINTS && !sums.surelyAgree(); count *= 4) {
      sums = integrate(count);
      if (sums.surelyDiffer()) {
        break;
      }
    }
    if (sums.isZeroOnGrid() && isZeroAtEveryPoint()) {
      return Optional.of(
          role
              + " is zero at every grid point of the domain, so it has no effect; if it is narrower than a cell, widen it or refine the grid");
    }
    if (!sums.differ()) {
      return Optional.empty();
    }
    double volume = whole.to[3] > 0 ? whole.to[3] : 1;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      volume *= grid.axis(axis).length();
    }
    return Optional.of(
        role
            + " varies too sharply for this grid near "
            + sampling.describe(sums.worstPlace())
            + ": "
            + sums.describe(volume)
            + "; refine the grid, or smooth it over a few cells");
  }

  /** Cuts the box that may hide the most, again and again. */
  private void narrow() {
    while (boxes.size() < MOST_BOXES) {
      int worst = 0;
      double bound = 0;
      double seen = 0;
      for (int b = 0; b < boxes.size(); b++) {
        Box box = boxes.get(b);
        bound += box.bound;
        seen += box.seen;
        worst = box.bound - box.seen > boxes.get(worst).bound - boxes.get(worst).seen ? b : worst;
      }
      if (bound <= TIGHT * seen) {
        return;
      }
      Box[] halves = cut(boxes.get(worst));
      boxes.set(worst, halves[0]);
      boxes.add(halves[1]);
    }
  }

  /** Cuts across the longest side that lowers the bound by a quarter, or else the longest. */
  private Box[] cut(Box box) {
    double[] sides = new double[4];
    for (int axis = 0; axis < 4; axis++) {
      double length = whole.to[axis] - whole.from[axis];
      boolean varies = length > 0 && formula.dependsOn("xyzt".substring(axis, axis + 1));
      sides[axis] = varies ? (box.to[axis] - box.from[axis]) / length : 0;
    }
    int longest = longest(sides);
    Box[] fallback = cut(box, longest);
    Box[] halves = fallback;
    while (!(halves[0].bound + halves[1].bound < 0.75 * box.bound)) {
      sides[longest] = 0;
      longest = longest(sides);
      if (sides[longest] == 0) {
        return fallback;
      }
      halves = cut(box, longest);
    }
    return halves;
  }

  private static int longest(double[] sides) {
    int longest = 0;
    for (int axis = 1; axis < sides.length; axis++) {
      longest = sides[axis] > sides[longest] ? axis : longest;
    }
    return longest;
  }

  private Box[] cut(Box box, int axis) {
    double[] lowerEnd = box.to.clone();
    double[] upperStart = box.from.clone();
    lowerEnd[axis] = box.from[axis] + CUT * (box.to[axis] - box.from[axis]);
    upperStart[axis] = lowerEnd[axis];
    return new Box[] {
      box(box.from, lowerEnd, CUT * box.share), box(upperStart, box.to, (1 - CUT) * box.share)
    };
  }

  private Box box(double[] from, double[] to, double share) {
    int[] index = new int[3];
    double[] inPlace = formula.bounds(from, to);
    double[] onGrid = formula.bounds(nearest(from, index), nearest(to, index));
    double bound = Math.max(Math.max(-inPlace[0], inPlace[1]), Math.max(-onGrid[0], onGrid[1]));
    double[] point = scattered(from, to, 1);
    double seen = Math.max(Math.abs(at(point)), Math.abs(at(nearest(point, index))));
    seen = Double.isFinite(seen) ? seen : 0;
    // Where the formula has a pole, or only seems to, the sample must stand in for the bound.
    return new Box(
        from, to, share, share * (Double.isFinite(bound) ? bound : 2 * TIGHT * seen), share * seen);
  }

  private PairedIntegrals integrate(int count) {
    double bound = 0;
    for (Box box : boxes) {
      bound += box.bound;
    }
    PairedIntegrals sums = new PairedIntegrals(bound > 0 ? bound : 1);
    int[] index = new int[3];
    int number = 0;
    for (Box box : boxes) {
      int points = box.bound == 0 ? 0 : 1 + (int) (count * (box.share + box.bound / bound) / 2);
      for (int p = 0; p < points; p++) {
        double[] point = scattered(box.from, box.to, ++number);
        double[] gridPoint = nearest(point, index);
        if (sampling.isInDomain(index[0], index[1], index[2])) {
          sums.add(box.share / points, at(gridPoint), at(point), point);
        }
      }
    }
    return sums;
  }

  /** The scattered points may have missed something, so this reads what they leave in doubt. */
  private boolean isZeroAtEveryPoint() {
    int[] first = new int[3];
    int[] last = new int[3];
    for (Box box : boxes) {
      double[] bounds = formula.bounds(nearest(box.from, first), nearest(box.to, last));
      if ((bounds[0] != 0 || bounds[1] != 0) && !isZero(first, last, box)) {
        return false;
      }
    }
    return true;
  }

  private boolean isZero(int[] first, int[] last, Box box) {
    int number = 0;
    for (int k = first[2]; k <= last[2]; k++) {
      for (int j = first[1]; j <= last[1]; j++) {
        for (int i = first[0]; i <= last[0]; i++) {
          double[] point = scattered(box.from, box.to, ++number);
          point[0] = grid.coordinate(0, i);
          point[1] = grid.coordinate(1, j);
          point[2] = grid.coordinate(2, k);
          if (sampling.isInDomain(i, j, k) && at(point) != 0) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static double[] scattered(double[] from, double[] to, int number) {
    double[] point = new double[4];
    for (int axis = 0; axis < 4; axis++) {
      double turns = number * STRIDES[axis];
      point[axis] = from[axis] + (turns - (int) turns) * (to[axis] - from[axis]);
    }
    return point;
  }

  /** The nearest grid point at the same time. Its indices are written too. */
  private double[] nearest(double[] point, int[] index) {
    double[] moved = point.clone();
    for (int axis = 0; axis < grid.dimension(); axis++) {
      index[axis] = sampling.nearest(axis, point[axis]);
      moved[axis] = grid.coordinate(axis, index[axis]);
    }
    return moved;
  }

  private double at(double[] point) {
    return formula.at(point[0], point[1], point[2], point[3]);
  }
}
