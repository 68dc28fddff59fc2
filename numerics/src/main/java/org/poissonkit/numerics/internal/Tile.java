package org.poissonkit.numerics.internal;

import java.lang.ref.WeakReference;

/**
 * Many lines side by side: row i holds point i of each. Every row is an array of its own, because
 * the JIT compiler vectorises a loop only if it has the same index in all of its arrays. One thread
 * owns a tile.
 */
public final class Tile {
  /** Lines are transposed this many at a time, which fills one cache line of each row. */
  private static final int BLOCK = Scratch.CACHE_LINE;

  private final double[][] rows;
  private final int width;

  /** Room for one block of lines, on their way between a flat array and the rows. */
  private double[][] block = {};

  private int start;

  /**
   * A weak reference that the next garbage collection clears. That collection may move the rows, so
   * they must then be aligned again.
   */
  private WeakReference<Object> unmoved = new WeakReference<>(null);

  Tile(int height, int width) {
    this.width = width;
    // There is room to start on a cache line and to end on a whole vector. An array's header is as
    // long as two values, so all rows start at the same place in a cache line.
    rows = new double[height][Scratch.pitch(width + 2 * BLOCK) - 2];
  }

  boolean holds(int height, int lines) {
    return height <= rows.length && lines <= width;
  }

  /** The rows themselves. */
  public double[][] rows() {
    return rows;
  }

  /** The index of the first line in every row. */
  public int start() {
    return start;
  }

  /** Makes the lines start on a cache line, for the Vector API. This overwrites the tile. */
  public void align() {
    if (unmoved.get() == null) {
      unmoved = new WeakReference<>(new Object());
      start = Alignment.cacheLineStart(rows);
    }
  }

  /** Copies the given numbers of lines and points into the first columns. */
  public void load(Batch from, int points, int lines) {
    if (from.along() != 1 || from.across() == 1) {
      for (int i = 0; i < points; i++) {
        Batch.copy(from.values(), from.at(i, 0), from.across(), rows[i], start, 1, lines);
      }
      return;
    }
    double[][] staged = block(points);
    for (int line = 0; line < lines; line += BLOCK) {
      int count = Math.min(BLOCK, lines - line);
      for (int m = 0; m < count; m++) {
        System.arraycopy(from.values(), from.at(0, line + m), staged[m], 0, points);
      }
      gather(staged, 0, 0, points, line, count);
    }
  }

  /** The reverse of {@link #load}. */
  public void store(Batch to, int points, int lines) {
    if (to.along() != 1 || to.across() == 1) {
      for (int i = 0; i < points; i++) {
        Batch.copy(rows[i], start, 1, to.values(), to.at(i, 0), to.across(), lines);
      }
      return;
    }
    double[][] staged = block(points);
    for (int line = 0; line < lines; line += BLOCK) {
      int count = Math.min(BLOCK, lines - line);
      scatter(staged, 0, 0, points, line, count);
      for (int m = 0; m < count; m++) {
        System.arraycopy(staged[m], 0, to.values(), to.at(0, line + m), points);
      }
    }
  }

  private double[][] block(int points) {
    if (block.length == 0 || block[0].length < points) {
      block = new double[BLOCK][points];
    }
    return block;
  }

  /**
   * Transposes some arrays into columns of this tile.
   *
   * @param first the first of the arrays
   * @param at where the points start in each of them
   * @param column the column that the first array becomes
   */
  public void gather(double[][] arrays, int first, int at, int points, int column, int count) {
    // The last block overlaps its neighbour, rather than leave a ragged edge.
    for (int m = 0; count >= BLOCK && m < count; m += BLOCK) {
      int lead = Math.min(m, count - BLOCK);
      gatherBlock(arrays, first + lead, at, points, start + column + lead);
    }
    for (int m = 0; count < BLOCK && m < count; m++) {
      double[] line = arrays[first + m];
      for (int i = 0; i < points; i++) {
        rows[i][start + column + m] = line[at + i];
      }
    }
  }

  /** The reverse of {@link #gather}. */
  public void scatter(double[][] arrays, int first, int at, int points, int column, int count) {
    for (int m = 0; count >= BLOCK && m < count; m += BLOCK) {
      int lead = Math.min(m, count - BLOCK);
      scatterBlock(arrays, first + lead, at, points, start + column + lead);
    }
    for (int m = 0; count < BLOCK && m < count; m++) {
      double[] line = arrays[first + m];
      for (int i = 0; i < points; i++) {
        line[at + i] = rows[i][start + column + m];
      }
    }
  }

  private void gatherBlock(double[][] arrays, int first, int at, int points, int m) {
    double[] a = arrays[first];
    double[] b = arrays[first + 1];
    double[] c = arrays[first + 2];
    double[] d = arrays[first + 3];
    double[] e = arrays[first + 4];
    double[] f = arrays[first + 5];
    double[] g = arrays[first + 6];
    double[] h = arrays[first + 7];
    for (int i = at; i < at + points; i++) {
      double[] row = rows[i - at];
      row[m + 7] = h[i];
      row[m] = a[i];
      row[m + 1] = b[i];
      row[m + 2] = c[i];
      row[m + 3] = d[i];
      row[m + 4] = e[i];
      row[m + 5] = f[i];
      row[m + 6] = g[i];
    }
  }

  private void scatterBlock(double[][] arrays, int first, int at, int points, int m) {
    double[] a = arrays[first];
    double[] b = arrays[first + 1];
    double[] c = arrays[first + 2];
    double[] d = arrays[first + 3];
    double[] e = arrays[first + 4];
    double[] f = arrays[first + 5];
    double[] g = arrays[first + 6];
    double[] h = arrays[first + 7];
    for (int i = at; i < at + points; i++) {
      double[] row = rows[i - at];
      h[i] = row[m + 7];
      a[i] = row[m];
      b[i] = row[m + 1];
      c[i] = row[m + 2];
      d[i] = row[m + 3];
      e[i] = row[m + 4];
      f[i] = row[m + 5];
      g[i] = row[m + 6];
    }
  }
}
