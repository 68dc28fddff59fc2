package org.poissonkit.api;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Memory;

/**
 * An interval that is cut into cells of equal or varying width. It either ends in two walls or is
 * periodic. Immutable.
 */
public final class Axis {
  /**
   * The least width of a cell. Stencils raise a width to the powers 6 and −6, which must not
   * overflow.
   */
  private static final double NARROWEST = 1e-50;

  private final double min;
  private final double max;
  private final int cells;
  private final double @Nullable [] stretchedNodes;
  private final boolean periodic;

  private Axis(
      double min, double max, int cells, double @Nullable [] stretchedNodes, boolean periodic) {
    this.min = min;
    this.max = max;
    this.cells = cells;
    this.stretchedNodes = stretchedNodes;
    this.periodic = periodic;
  }

  /**
   * Equal cells between two walls.
   *
   * @throws InvalidInputException unless {@code min < max}, and the cells are from 1e-50 to 1e50
   *     wide and wider than the round-off of the ends
   */
  public static Axis uniform(double min, double max, int cells) {
    if (!(min < max) || !Double.isFinite(max - min)) {
      throw new InvalidInputException(
          "an axis needs finite ends with min < max, not [" + min + ", " + max + "]");
    }
    if (cells < 1 || cells == Integer.MAX_VALUE) {
      throw new InvalidInputException("an axis needs from 1 to 2^31 - 2 cells, not " + cells);
    }
    double spacing = (max - min) / cells;
    if (spacing < 4 * Math.ulp(Math.max(-min, max))
        || spacing < NARROWEST
        || spacing > 1 / NARROWEST) {
      throw beyondPrecision(spacing, min, max);
    }
    return new Axis(min, max, cells, null, false);
  }

  private static PoissonException beyondPrecision(double width, double min, double max) {
    return new InvalidInputException(
            "cells of width "
                + width
                + " on ["
                + min
                + ", "
                + max
                + "] are beyond double precision")
        .advise("shift or rescale the axis");
  }

  /**
   * Cells whose edges are {@code min + (max − min) map(i/cells)}.
   *
   * @param map increases from 0 at 0 to 1 at 1
   */
  public static Axis stretched(double min, double max, int cells, DoubleUnaryOperator map) {
    Axis plain = uniform(min, max, cells);
    double start = map.applyAsDouble(0);
    double end = map.applyAsDouble(1);
    if (!(Math.abs(start) <= 1e-12 && Math.abs(end - 1) <= 1e-12)) {
      throw new InvalidInputException(
          "a stretch must map 0 to 0 and 1 to 1, but this one gives " + start + " and " + end);
    }
    double[] nodes = Memory.doubles(cells + 1L, "a stretched axis");
    Arrays.setAll(nodes, i -> min + plain.length() * map.applyAsDouble((double) i / cells));
    nodes[0] = min;
    nodes[cells] = max;
    return through(nodes);
  }

  /**
   * Cells with the given edges, which must increase; both ends are included. The array is copied.
   */
  public static Axis through(double... nodes) {
    if (nodes.length < 2) {
      throw new InvalidInputException("an axis needs at least 2 coordinates, not " + nodes.length);
    }
    for (int i = 1; i < nodes.length; i++) {
      if (!(nodes[i - 1] < nodes[i])) {
        throw new InvalidInputException(
            "the coordinates of an axis must increase, but number "
                + i
                + " (from 0) is "
                + nodes[i]
                + " after "
                + nodes[i - 1]);
      }
      if (nodes[i] - nodes[i - 1] < NARROWEST) {
        throw beyondPrecision(nodes[i] - nodes[i - 1], nodes[0], nodes[nodes.length - 1]);
      }
    }
    Axis plain = uniform(nodes[0], nodes[nodes.length - 1], nodes.length - 1);
    return new Axis(plain.min, plain.max, plain.cells, nodes.clone(), false);
  }

  /** The same cells with the two ends joined, so that the axis has no walls. */
  public Axis periodic() {
    return new Axis(min, max, cells, stretchedNodes, true);
  }

  /** The lower end. */
  public double min() {
    return min;
  }

  /** The upper end. */
  public double max() {
    return max;
  }

  /** The distance between the ends. */
  public double length() {
    return max - min;
  }

  /** The number of cells. */
  public int cells() {
    return cells;
  }

  /** Whether the two ends are joined. */
  public boolean isPeriodic() {
    return periodic;
  }

  /**
   * Whether the axis was made by {@link #uniform}. A stretched axis is never uniform, even if its
   * cells happen to be equal.
   */
  public boolean isUniform() {
    return stretchedNodes == null;
  }

  /** The mean width of a cell. */
  public double spacing() {
    return length() / cells;
  }

  /** The lower edge of cell i, for i from 0 to {@code cells()}. The ends are exact. */
  public double node(int i) {
    if (stretchedNodes != null) {
      return stretchedNodes[i];
    }
    return i == cells ? max : min + length() * i / cells;
  }

  /** The midpoint of cell i. */
  public double centre(int i) {
    return (node(i) + node(i + 1)) / 2;
  }

  /** The width of cell i. */
  public double width(int i) {
    return isUniform() ? spacing() : node(i + 1) - node(i);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Axis that
        && min == that.min
        && max == that.max
        && cells == that.cells
        && periodic == that.periodic
        && Arrays.equals(stretchedNodes, that.stretchedNodes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(min + 0.0, max + 0.0, cells, periodic);
  }

  @Override
  public String toString() {
    return "["
        + min
        + ", "
        + max
        + "] in "
        + cells
        + (isUniform() ? "" : " stretched")
        + " cells"
        + (periodic ? ", periodic" : "");
  }
}
