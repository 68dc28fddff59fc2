package org.poissonkit.numerics.internal.banded;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * {@code x ↦ L⁻¹ R x} for two band matrices, written out as a list of rows {@code slot[target] = Σ
 * factor · slot[source]}. Immutable.
 *
 * <p>The product with R, the forward and the back substitution all take this one form, and so do
 * wall rows, row exchanges and the corners of a periodic line. One short loop therefore runs them
 * all, on as many lines as lie side by side in a tile.
 *
 * <p>A tile of w lines holds slot s of line l at {@code s·w + l}. A line of n unknowns has 2n
 * slots: x goes into the first n, which are overwritten, and the result starts at slot {@link
 * #result}.
 */
public final class Recurrence {
  private final int[] targets;
  private final int[] ends;
  private final int[] sources;
  private final double[] factors;
  private final int result;

  private Recurrence(Builder rows, int result) {
    this.targets = rows.targets.build().toArray();
    this.ends = rows.ends.build().toArray();
    this.sources = rows.sources.build().toArray();
    this.factors = rows.factors.build().toArray();
    this.result = result;
  }

  /** {@code left⁻¹ right}. */
  public static Recurrence quotient(BandShape shape, BandEntries left, BandEntries right) {
    Builder rows = new Builder();
    BandedLu.Product product =
        (row, scale) -> {
          for (int offset = -shape.reach(); offset <= shape.reach(); offset++) {
            if (shape.has(row, offset)) {
              rows.term(scale * right.at(row, offset), shape.column(row, offset));
            }
          }
        };
    new BandedLu(shape, left).write(rows, product, shape.size(), 0);
    return new Recurrence(rows, 0);
  }

  /**
   * {@code left⁻¹ right} where {@code right} is a difference operator. It is applied to the
   * differences of neighbours, which are nearly exact: so constants map to zero exactly, and the
   * round-off is that of {@code u′/h} and not of {@code u/h²}.
   */
  public static Recurrence derivative(BandShape shape, BandEntries left, BandEntries right) {
    return derivative(shape, left, right, row -> shape.rowSum(right, row));
  }

  /**
   * The same, with the row sums of {@code right} given, as they may be known more precisely than
   * its entries add up to.
   */
  public static Recurrence derivative(
      BandShape shape, BandEntries left, BandEntries right, IntToDoubleFunction rowSum) {
    int size = shape.size();
    Builder rows = new Builder();
    for (int i = 0; i < size && shape.has(i, 1); i++) {
      rows.term(1, shape.column(i, 1));
      rows.term(-1, i);
      rows.store(size + i);
    }
    BandedLu.Product product =
        (row, scale) -> {
          rows.term(scale * rowSum.applyAsDouble(row), row);
          for (int side = -1; side <= 1; side += 2) {
            double beyond = 0;
            for (int offset = side * shape.reach(); offset != 0; offset -= side) {
              if (shape.has(row, offset)) {
                beyond += right.at(row, offset);
                rows.term(
                    side * scale * beyond,
                    size + shape.column(row, Math.min(offset, offset - side)));
              }
            }
          }
        };
    new BandedLu(shape, left).write(rows, product, 0, size);
    return new Recurrence(rows, size);
  }

  /** Runs one line, from the start of one array to the start of another, which may be the same. */
  public void apply(double[] x, double[] into, int size) {
    double[] tile = Arrays.copyOf(x, 2 * size);
    run(tile, 1);
    System.arraycopy(tile, result, into, 0, size);
  }

  /** Runs the lines of a tile, in plain Java. */
  public void run(double[] tile, int width) {
    int line = 0;
    for (; line + 4 <= width; line += 4) {
      runFour(tile, width, line);
    }
    for (; line < width; line++) {
      runOne(tile, width, line);
    }
  }

  /**
   * Runs four lines together. Each row depends on the one before it, so independent lines keep the
   * processor busy.
   */
  private void runFour(double[] tile, int width, int line) {
    int term = 0;
    for (int row = 0; row < targets.length; row++) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (; term < ends[row]; term++) {
        int from = sources[term] * width + line;
        double factor = factors[term];
        a += factor * tile[from];
        b += factor * tile[from + 1];
        c += factor * tile[from + 2];
        d += factor * tile[from + 3];
      }
      int to = targets[row] * width + line;
      tile[to] = a;
      tile[to + 1] = b;
      tile[to + 2] = c;
      tile[to + 3] = d;
    }
  }

  private void runOne(double[] tile, int width, int line) {
    int term = 0;
    for (int row = 0; row < targets.length; row++) {
      double sum = 0;
      for (; term < ends[row]; term++) {
        sum += factors[term] * tile[sources[term] * width + line];
      }
      tile[targets[row] * width + line] = sum;
    }
  }

  /** The slot at which the result starts. */
  public int result() {
    return result;
  }

  /** The slot that each row writes. Not a copy. */
  public int[] targets() {
    return targets;
  }

  /** For each row, the index after its last term. Not a copy. */
  public int[] ends() {
    return ends;
  }

  /** The slot that each term reads. Not a copy. */
  public int[] sources() {
    return sources;
  }

  /** The factor of each term. Not a copy. */
  public double[] factors() {
    return factors;
  }

  /** Collects rows: their terms first, and then where the sum goes. */
  static final class Builder {
    private final IntStream.Builder targets = IntStream.builder();
    private final IntStream.Builder ends = IntStream.builder();
    private final IntStream.Builder sources = IntStream.builder();
    private final DoubleStream.Builder factors = DoubleStream.builder();
    private int terms;

    void term(double factor, int source) {
      if (factor != 0) {
        factors.add(factor);
        sources.add(source);
        terms++;
      }
    }

    void store(int target) {
      targets.add(target);
      ends.add(terms);
    }
  }
}
