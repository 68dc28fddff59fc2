package org.poissonkit.spectral.internal.lines;

import java.util.BitSet;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.banded.TridiagonalSweep;
import org.poissonkit.numerics.internal.banded.TridiagonalSweep.Row;
import org.poissonkit.spectral.internal.modes.WeightedMean;
import org.poissonkit.spi.ThreePointLine;

/**
 * {@code (c₀ + c₁ D) u = b} for a three-point D, uniform or not. Lines whose matrix is definite are
 * swept side by side; the others, and the singular one, are solved one at a time.
 */
final class TridiagonalSolver implements LineSolver {
  /** A symbol is safely away from zero if it is at least this fraction of its terms. */
  private static final double MARGIN = 1e-9;

  /**
   * Lines that are not adjacent in memory are copied side by side in groups of this size, so that
   * their divisions overlap in the processor.
   */
  private static final int GATHERED = 32;

  private final Symbol symbol;
  private final boolean singular;
  private final int n;
  private final double[] weights;
  private final TridiagonalSweep sweep;
  private final TridiagonalSweep grounded;
  private final PivotedLine pivoted;

  /** The lines that are solved alone, numbered lane by lane within each slab. */
  private final BitSet solvedAlone = new BitSet();

  TridiagonalSolver(ThreePointLine line, Symbol symbol, boolean singular, Engine engine) {
    this.symbol = symbol;
    this.singular = singular;
    n = line.size();
    weights = line.weights();
    Row[] rows = rowsOf(line);
    sweep = new TridiagonalSweep(rows, engine);
    grounded = singular ? new TridiagonalSweep(ground(rows), engine) : sweep;
    pivoted = new PivotedLine(rows, weights, line.isSingular());
    findIndefiniteLines(rows, line.isSingular());
  }

  /** The rows of an operator. Equal neighbours share an object, as a line may be very long. */
  private static Row[] rowsOf(ThreePointLine line) {
    int n = line.size();
    Row[] rows = new Row[n];
    for (int i = 0; i < n; i++) {
      double low = i == 0 ? line.wallSlope(false).loss() : 0;
      double high = i == n - 1 ? line.wallSlope(true).loss() : 0;
      double lower = n == 1 ? 0 : line.lower(i);
      double upper = n == 1 ? 0 : line.upper(i);
      double loss = (low + high) / line.volume(i);
      Row before = rows[Math.max(0, i - 1)];
      boolean same =
          i > 0 && before.lower() == lower && before.upper() == upper && before.loss() == loss;
      rows[i] = same ? before : new Row(lower, upper, loss);
    }
    return rows;
  }

  /**
   * Adds a loss term to one row, which makes the singular line regular. If b has zero mean, then u
   * is zero at that point and the term changes nothing. The row is that of the largest volume,
   * where the round-off of the mean does least harm.
   */
  private Row[] ground(Row[] rows) {
    int widest = 0;
    for (int i = 1; i < n; i++) {
      widest = weights[i] > weights[widest] ? i : widest;
    }
    Row row = rows[widest];
    Row[] leaky = rows.clone();
    leaky[widest] = new Row(row.lower(), row.upper(), n == 1 ? 1 : row.lower() + row.upper());
    return leaky;
  }

  /** A line is definite if its symbol has one sign over Gershgorin's bounds on the spectrum. */
  private void findIndefiniteLines(Row[] rows, boolean lineIsSingular) {
    double top = 0;
    double bottom = 0;
    for (Row row : rows) {
      top = Math.max(top, -row.loss());
      bottom = Math.min(bottom, -2 * (row.lower() + row.upper()) - row.loss());
    }
    boolean strictlyNegative = top == 0 && !lineIsSingular;
    double[] c = new double[2];
    double[] sizes = new double[2];
    for (int slab = 0; slab < symbol.slabs(); slab++) {
      for (int lane = 0; lane < symbol.lanes(); lane++) {
        symbol.describe(lane, slab, c, sizes);
        double atTop = c[0] + c[1] * top;
        double atBottom = c[0] + c[1] * bottom;
        boolean clearAtTop =
            Math.signum(atBottom) * atTop > MARGIN * (sizes[0] + sizes[1] * top)
                || (strictlyNegative && sizes[0] == 0);
        boolean clearAtBottom = Math.abs(atBottom) > MARGIN * (sizes[0] - sizes[1] * bottom);
        if (!(clearAtTop && clearAtBottom)) {
          solvedAlone.set(slab * symbol.lanes() + lane);
        }
      }
    }
  }

  boolean needsPivoting() {
    return solvedAlone.nextSetBit(singular ? 1 : 0) >= 0;
  }

  /** Whether a mode other than the constant of a singular system has a symbol of zero. */
  boolean isResonant() {
    double[] c = new double[2];
    double[] sizes = new double[2];
    symbol.describe(0, 0, c, sizes);
    if (singular && n > 1 && c[1] == 0) {
      return true;
    }

    for (int line = solvedAlone.nextSetBit(singular ? 1 : 0);
        line >= 0;
        line = solvedAlone.nextSetBit(line + 1)) {
      symbol.describe(line % symbol.lanes(), line / symbol.lanes(), c, sizes);
      if (pivoted.isResonant(c, sizes)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public long scratchSize(int lines) {
    return (long) n * Math.min(lines, GATHERED) + sweep.scratchSize(lines);
  }

  @Override
  public double solve(Batch lines, int firstLane, int count, int slab, Scratch scratch) {
    int first = slab * symbol.lanes() + firstLane;
    int most = lines.across() == 1 ? count : GATHERED;
    double mean = 0;
    int line = 0;
    while (line < count) {
      int next = solvedAlone.nextSetBit(first + line);
      int run = Math.min(most, (next < 0 ? count : Math.min(count, next - first)) - line);
      if (run > 0) {
        solveTogether(lines.from(line), firstLane + line, run, slab, scratch);
      } else {
        mean += solveAlone(lines.from(line), firstLane + line, slab, scratch);
      }
      line += Math.max(1, run);
    }
    return mean;
  }

  private void solveTogether(Batch lines, int lane, int count, int slab, Scratch scratch) {
    boolean adjacent = lines.across() == 1 || count == 1;
    Batch block = adjacent ? lines : new Batch(scratch.values(), scratch.start(), count, 1);
    Scratch rest = adjacent ? scratch : scratch.after(n * count);
    symbol.coefficients(0, lane, count, slab, rest.values(), rest.start());
    symbol.coefficients(1, lane, count, slab, rest.values(), rest.start() + count);
    if (!adjacent) {
      lines.copyTo(block, n, count);
    }
    sweep.solve(block.values(), block.start(), block.along(), count, rest);
    if (!adjacent) {
      block.copyTo(lines, n, count);
    }
  }

  private double solveAlone(Batch line, int lane, int slab, Scratch scratch) {
    double[] work = scratch.values();
    int at = scratch.start();
    Batch copy = new Batch(work, at, 1, n);
    Scratch rest = scratch.after(n);
    symbol.coefficients(0, lane, 1, slab, work, rest.start());
    symbol.coefficients(1, lane, 1, slab, work, rest.start() + 1);
    line.copyTo(copy, n, 1);
    double mean = 0;
    if (singular && lane == 0 && slab == 0) {
      // Only b with zero mean has a solution, and of all its solutions we want that of zero mean.
      mean = WeightedMean.remove(weights, work, at);
      if (n > 1) {
        grounded.solve(work, at, 1, 1, rest);
      }
      WeightedMean.remove(weights, work, at);
    } else {
      pivoted.solve(work[rest.start()], work[rest.start() + 1], work, at);
    }
    copy.copyTo(line, n, 1);
    return mean;
  }
}
