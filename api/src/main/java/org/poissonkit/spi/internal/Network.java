package org.poissonkit.spi.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Unknowns;

/**
 * A symmetric matrix as a network of resistors between the points of a grid. The row of point p is
 *
 * <pre>
 *   Σ conductance(p, q) · (u(q) − u(p)) − sink(p) · u(p),
 * </pre>
 *
 * over the points q that are joined to p. Conductances are positive. Unless λ is positive or a
 * Robin wall has a and b of opposite sign, no sink is negative and every connected piece has a
 * positive one, so the matrix is negative definite. A piece that no wall fixes is grounded at one
 * point, and its right-hand side sums to zero.
 *
 * <p>Rows may differ in size by many orders of magnitude, so measure a residual after dividing it
 * by the {@link #diagonal}. Arrays have a value for every grid point, are zero where there is no
 * unknown, and are shared, not copied: nobody may change them.
 */
public final class Network implements Unknowns, SparseRows {
  /** A resistor between two points that need not be neighbours, such as to a floating conductor. */
  public record Link(int first, int second, double conductance) {}

  private final Grid grid;
  private final PointSet unknowns;
  private final double[][] conductances;
  private final double[] sinks;
  private final List<Link> links;
  private final Map<Integer, List<Link>> linksAt = new HashMap<>();

  /** Takes what the accessors return, with an array of conductances for each axis. */
  public Network(
      Grid grid, BitSet unknowns, double[][] conductances, double[] sinks, List<Link> links) {
    this.grid = grid;
    this.unknowns = new PointSet(unknowns);
    this.conductances = conductances.clone();
    this.sinks = sinks;
    this.links = List.copyOf(links);
    for (Link link : links) {
      linksAt.computeIfAbsent(link.first(), point -> new ArrayList<>()).add(link);
      linksAt.computeIfAbsent(link.second(), point -> new ArrayList<>()).add(link);
    }
  }

  public Grid grid() {
    return grid;
  }

  public PointSet unknowns() {
    return unknowns;
  }

  /** For each point, the conductance to its upper {@link #neighbour} along an axis, or zero. */
  public double[] conductances(int axis) {
    return conductances[axis];
  }

  /** For each point, the conductance to u = 0. */
  public double[] sinks() {
    return sinks;
  }

  /** The resistors between points that are not neighbours. */
  public List<Link> links() {
    return links;
  }

  /** The next point along an axis; beyond an end comes the other end. */
  public int neighbour(int point, int axis, boolean upper) {
    int last = grid.size(axis) - 1;
    int steps = grid.indexAlong(axis, point) == (upper ? last : 0) ? -last : 1;
    return point + (upper ? steps : -steps) * grid.stride(axis);
  }

  /**
   * Passes each point that is joined to the given one, as its position in a field's array, with the
   * conductance between them.
   */
  public void forEachJoined(int point, Entries joined) {
    for (int axis = 0; axis < conductances.length; axis++) {
      int below = neighbour(point, axis, false);
      if (conductances[axis][below] != 0) {
        joined.add(below, conductances[axis][below]);
      }
      if (conductances[axis][point] != 0) {
        joined.add(neighbour(point, axis, true), conductances[axis][point]);
      }
    }
    for (Link link : links.isEmpty() ? links : linksAt.getOrDefault(point, List.of())) {
      joined.add(link.first() + link.second() - point, link.conductance());
    }
  }

  /** The sum of the magnitudes of a point's conductances and of its sink. */
  public double diagonal(int point) {
    double[] sum = {Math.abs(sinks[point])};
    forEachJoined(point, (other, conductance) -> sum[0] += conductance);
    return sum[0];
  }

  @Override
  public int count() {
    return unknowns.count();
  }

  @Override
  public int size() {
    return count();
  }

  @Override
  public int point(int unknown) {
    return unknowns.point(unknown);
  }

  @Override
  public void gather(Field field, double[] into) {
    unknowns.gather(field, into);
  }

  @Override
  public void scatter(double[] vector, Field into) {
    unknowns.scatter(vector, into);
  }

  @Override
  public void row(int row, Entries entries) {
    int point = point(row);
    double[] sum = {sinks[point]};
    forEachJoined(
        point,
        (other, conductance) -> {
          entries.add(unknowns.numberOf(other), conductance);
          sum[0] += conductance;
        });
    entries.add(row, -sum[0]);
  }
}
