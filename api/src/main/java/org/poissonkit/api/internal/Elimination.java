package org.poissonkit.api.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.spi.BandedLine.Band;

/**
 * Gaussian elimination of a band matrix, with row exchanges, recorded as the rows of a {@link
 * Recurrence}.
 *
 * <p>A periodic line is eliminated in the order 0, n − 1, 1, n − 2, …, in which its cyclic band is
 * an ordinary one of twice the width.
 */
final class Elimination {
  /** Rows are exchanged only for a pivot this much larger, as an exchange widens the band. */
  private static final double WORTH_EXCHANGING = 4;

  /** Rows are scaled to 1. Fill that has decayed below this is far beneath round-off. */
  private static final double NEGLIGIBLE = 1e-20;

  /** Writes the terms of one row of the right side. */
  interface Product {
    void write(int row, double scale);
  }

  private record Multiple(double factor, int row) {}

  /** A row under elimination. Its entries start at the column being eliminated. */
  private final class Row {
    final int number;
    final double[] entries = new double[2 * width + 1];
    final List<Multiple> subtracted = new ArrayList<>();
    final double scale;

    Row(int number, int firstColumn) {
      this.number = number;
      double largest = 0;
      for (int offset = -shape.reach(); offset <= shape.reach(); offset++) {
        if (shape.has(number, offset)) {
          double entry = matrix.at(number, offset);
          entries[position(shape.column(number, offset)) - firstColumn] += entry;
          largest = Math.max(largest, Math.abs(entry));
        }
      }
      // A power of two, so that scaling rounds nothing.
      scale = Math.scalb(1.0, -Math.getExponent(largest));
      Arrays.setAll(entries, j -> scale * entries[j]);
    }

    void eliminateWith(Row pivot) {
      double factor = Math.abs(entries[0]) < NEGLIGIBLE ? 0 : entries[0];
      if (factor != 0) {
        subtracted.add(new Multiple(factor, pivot.number));
      }
      for (int j = 1; j < entries.length; j++) {
        entries[j - 1] = entries[j] - factor * pivot.entries[j];
      }
      entries[entries.length - 1] = 0;
    }
  }

  private final Recurrence.Shape shape;
  private final Band matrix;
  private final int width;

  Elimination(Recurrence.Shape shape, Band matrix) {
    this.shape = shape;
    this.matrix = matrix;
    this.width = shape.periodic() ? 2 * shape.reach() : shape.reach();
  }

  /**
   * Writes the two substitutions.
   *
   * @param forward the slot at which the result of the forward substitution starts
   * @param solution the slot at which the solution starts
   */
  void write(Recurrence.Builder rows, Product right, int forward, int solution) {
    int size = shape.size();
    Row[] pivots = new Row[size];
    List<Row> active = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      while (k + active.size() < size && active.size() <= width) {
        active.add(new Row(unknownAt(k + active.size()), k));
      }
      Row pivot = active.remove(choosePivot(active));
      double reciprocal = 1 / guarded(pivot.entries[0], k == size - 1);
      Arrays.setAll(pivot.entries, j -> reciprocal * pivot.entries[j]);
      right.write(pivot.number, reciprocal * pivot.scale);
      pivot.subtracted.forEach(
          earlier -> rows.term(-reciprocal * earlier.factor(), forward + earlier.row()));
      rows.store(forward + pivot.number);
      active.forEach(row -> row.eliminateWith(pivot));
      pivots[k] = pivot;
    }
    for (int k = size - 1; k >= 0; k--) {
      rows.term(1, forward + pivots[k].number);
      // The newest unknown comes last, so that the rest of the sum need not wait for it.
      for (int j = Math.min(2 * width, size - 1 - k); j > 0; j--) {
        if (Math.abs(pivots[k].entries[j]) >= NEGLIGIBLE) {
          rows.term(-pivots[k].entries[j], solution + unknownAt(k + j));
        }
      }
      rows.store(solution + unknownAt(k));
    }
  }

  private static int choosePivot(List<Row> active) {
    int best = 0;
    double toBeat = WORTH_EXCHANGING * Math.abs(active.get(0).entries[0]);
    for (int candidate = 1; candidate < active.size(); candidate++) {
      double magnitude = Math.abs(active.get(candidate).entries[0]);
      if (magnitude > toBeat) {
        best = candidate;
        toBeat = magnitude;
      }
    }
    return best;
  }

  /**
   * In {@code 1 − rD} with a singular D and a huge r, round-off swallows the 1, and with it the
   * last pivot. A tiny one in its place spoils only the constant part of the solution, which the
   * caller knows from conservation.
   */
  private static double guarded(double pivot, boolean last) {
    if (last && Math.abs(pivot) < Math.ulp(1.0)) {
      return Math.ulp(1.0);
    }
    if (pivot == 0 || !Double.isFinite(pivot)) {
      throw new InvalidInputException(
          "the equations along a grid line are singular, or beyond double precision");
    }
    return pivot;
  }

  private int position(int unknown) {
    return shape.periodic() ? Math.min(2 * unknown, 2 * (shape.size() - unknown) - 1) : unknown;
  }

  private int unknownAt(int position) {
    if (!shape.periodic()) {
      return position;
    }
    return position % 2 == 0 ? position / 2 : shape.size() - 1 - position / 2;
  }
}
