package org.poissonkit.cases;

import java.util.Optional;
import org.poissonkit.api.Grid;
import org.poissonkit.formula.Formula;

/**
 * Finds an obstacle, or a part of the domain, that lies between the nodes and far from any node of
 * its own kind. A formula such as {@code if(…, 1, -1)} gives the scheme no hint of one.
 *
 * <p>Interval arithmetic rules out every block of cells over which the level set keeps its sign. Of
 * the rest, those on a boundary that the grid sees are passed over, and the others are searched.
 */
final class UnresolvedDomain {
  /** Blocks of up to so many cells a side are judged by the nodes in and around them. */
  private static final int SMALL = 4;

  /** Bounds may stay too wide however small a box is, so the search of a block ends here. */
  private static final int BOUNDS_PER_BLOCK = 200;

  private static final int MOST_CUTS = 48;

  private final Formula levelSet;
  private final SamplePoints sampling;
  private final Grid grid;
  private final double[] found = new double[4];
  private boolean isObstacle;

  /** How many more bounds all searches together may take, and how many the current one may. */
  private long budget;

  private long blockBudget;

  private UnresolvedDomain(Formula levelSet, SamplePoints sampling) {
    this.levelSet = levelSet;
    this.sampling = sampling;
    grid = sampling.grid();
    budget = 4 * BOUNDS_PER_BLOCK + grid.pointCount() / 64;
  }

  /** The warning that a level set calls for on a grid of nodes, if any. */
  static Optional<String> warning(Formula levelSet, SamplePoints sampling) {
    UnresolvedDomain search = new UnresolvedDomain(levelSet, sampling);
    int[] last = new int[3];
    for (int axis = 0; axis < sampling.grid().dimension(); axis++) {
      last[axis] = sampling.grid().axis(axis).cells();
    }
    if (!search.searchBlock(new int[3], last)) {
      return Optional.empty();
    }
    return Optional.of(
        (search.isObstacle ? "an obstacle near " : "a part of the domain near ")
            + sampling.describe(search.found)
            + " lies between the nodes, so it is left out; refine the grid, or give a level set that passes through zero there, such as a distance");
  }

  /** Whether something is found between two nodes at opposite corners of a block. */
  private boolean searchBlock(int[] first, int[] last) {
    double[] from = position(first);
    double[] to = position(last);
    if (budget <= 0 || keepsSign(from, to)) {
      return false;
    }
    int longest = 0;
    for (int axis = 1; axis < 3; axis++) {
      longest = last[axis] - first[axis] > last[longest] - first[longest] ? axis : longest;
    }
    if (last[longest] - first[longest] <= SMALL) {
      isObstacle = sampling.isInDomain(first[0], first[1], first[2]);
      blockBudget = BOUNDS_PER_BLOCK;
      return isAllOfOneKind(first, last) && searchBox(from, to, 0);
    }
    int[] lowerEnd = last.clone();
    int[] upperStart = first.clone();
    lowerEnd[longest] = (first[longest] + last[longest]) >>> 1;
    upperStart[longest] = lowerEnd[longest];
    return searchBlock(first, lowerEnd) || searchBlock(upperStart, last);
  }

  /** The margin of two nodes spares the tip of a shape that the grid does see. */
  private boolean isAllOfOneKind(int[] first, int[] last) {
    for (int k = first[2] - 2; k <= last[2] + 2; k++) {
      for (int j = first[1] - 2; j <= last[1] + 2; j++) {
        for (int i = first[0] - 2; i <= last[0] + 2; i++) {
          if (sampling.isInDomain(onAxis(0, i), onAxis(1, j), onAxis(2, k)) != isObstacle) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private int onAxis(int axis, int index) {
    int size = grid.size(axis);
    return axis < grid.dimension() && grid.axis(axis).isPeriodic()
        ? Math.floorMod(index, size)
        : Math.max(0, Math.min(index, size - 1));
  }

  /** Halves a box along each axis in turn, until its centre has the sign that the nodes lack. */
  private boolean searchBox(double[] from, double[] to, int cuts) {
    budget--;
    if (--blockBudget < 0 || cuts > MOST_CUTS || keepsSign(from, to)) {
      return false;
    }
    for (int axis = 0; axis < 3; axis++) {
      found[axis] = (from[axis] + to[axis]) / 2;
    }
    double value = levelSet.at(found[0], found[1], found[2]);
    if (isObstacle ? value >= 0 : value < 0) {
      return true;
    }
    int axis = cuts % grid.dimension();
    double[] lowerEnd = to.clone();
    double[] upperStart = from.clone();
    lowerEnd[axis] = found[axis];
    upperStart[axis] = found[axis];
    return searchBox(from, lowerEnd, cuts + 1) || searchBox(upperStart, to, cuts + 1);
  }

  private boolean keepsSign(double[] from, double[] to) {
    double[] bounds = levelSet.bounds(from, to);
    return bounds[0] >= 0 || bounds[1] < 0;
  }

  private double[] position(int[] node) {
    return new double[] {
      grid.coordinate(0, node[0]), grid.coordinate(1, node[1]), grid.coordinate(2, node[2]), 0
    };
  }
}
