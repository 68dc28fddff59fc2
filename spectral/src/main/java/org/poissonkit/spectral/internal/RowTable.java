package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A sparse linear map between the rows of two tiles, as data: one {@link Operation}, and for each
 * use of it the rows that it touches and its factors.
 */
final class RowTable {
  /** What one entry does, with rows named a, b, c, d and factors p, q, r, s in order. */
  enum Operation {
    /** {@code out[b] = p in[a]}. */
    MOVE,
    /** {@code out[b] = (p + iq) in[a]}. */
    TWIST,
    /** {@code out[d] = in[a] − in[b]}, and then {@code out[c] = in[a] + in[b]}. */
    FOLD,
    /**
     * {@code out[c] = p S + q T} and {@code out[d] = r S + s T}, where {@code S = in[a] + in[b]}
     * and {@code T = i (in[a] − in[b])}.
     */
    SPLIT,
    /**
     * The transpose of {@link #SPLIT}: {@code out[a] = S + iT} and {@code out[b] = S − iT}, where
     * {@code S = p in[c] + r in[d]} and {@code T = q in[c] + s in[d]}.
     */
    MERGE,
    /** {@code out[a] = Σ factor(j) in[j]}, over the first rows of the input. */
    PRODUCT
  }

  /** One use of the operation. */
  @SuppressWarnings("ArrayRecordComponent") // A table, never compared.
  record Entry(int[] rows, double[] factors) {}

  private final Operation operation;
  private int[] rows = new int[16];
  private double[] factors = new double[16];
  private int rowCount;
  private int factorCount;
  private int entryCount;

  RowTable(Operation operation) {
    this.operation = operation;
  }

  /** Starts an entry with its rows. */
  RowTable add(int... more) {
    if (rowCount + more.length > rows.length) {
      rows = Arrays.copyOf(rows, 2 * (rowCount + more.length));
    }
    System.arraycopy(more, 0, rows, rowCount, more.length);
    rowCount += more.length;
    entryCount++;
    return this;
  }

  /** Pads the rows to a multiple of some length, for a kernel that steps by a power of two. */
  void padTo(int length) {
    add(new int[Math.floorMod(-rowCount, length)]);
  }

  /** Ends an entry with its factors. */
  void times(double... more) {
    if (factorCount + more.length > factors.length) {
      factors = Arrays.copyOf(factors, 2 * (factorCount + more.length));
    }
    System.arraycopy(more, 0, factors, factorCount, more.length);
    factorCount += more.length;
  }

  /** Ends an entry with the factor {@code size · exp(i angle)}. */
  void turned(double size, double angle) {
    times(size * Math.cos(angle), size * Math.sin(angle));
  }

  Operation operation() {
    return operation;
  }

  /** The entries, which must all have the same shape. */
  List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (int e = 0; e < entryCount; e++) {
      int r = rowCount / entryCount;
      int f = factorCount / entryCount;
      entries.add(
          new Entry(
              Arrays.copyOfRange(rows, e * r, (e + 1) * r),
              Arrays.copyOfRange(factors, e * f, (e + 1) * f)));
    }
    return entries;
  }

  /** A move, twist or split that finds its input rows elsewhere. */
  RowTable reading(IntUnaryOperator place) {
    RowTable moved = new RowTable(operation);
    moved.add(rows()).times(factors());
    moved.entryCount = entryCount;
    int each = operation == Operation.SPLIT ? 4 : 2;
    for (int i = 0; i < rowCount; i++) {
      moved.rows[i] = i % each < each / 2 ? place.applyAsInt(rows[i]) : rows[i];
    }
    return moved;
  }

  int[] rows() {
    return Arrays.copyOf(rows, rowCount);
  }

  double[] factors() {
    return Arrays.copyOf(factors, factorCount);
  }
}
