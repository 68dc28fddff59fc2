package org.poissonkit.spectral.internal.lines;

import java.util.Arrays;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.banded.SweepKernels;
import org.poissonkit.spectral.internal.modes.LineTransform;

/**
 * {@code U(k) = B(k) / Σ c(p) Λ(k)^p}: the last axis is transformed too, a tile at a time. This
 * takes any polynomial and any operator, definite or not.
 */
final class DiagonalSolver implements LineSolver {
  private final LineTransform transform;
  private final Engine engine;
  private final Symbol symbol;
  private final double[] eigenvalues;
  private final boolean singular;

  DiagonalSolver(LineTransform transform, Symbol symbol, boolean singular, Engine engine) {
    this.transform = transform;
    this.engine = engine;
    this.symbol = symbol;
    this.eigenvalues = transform.modes().eigenvalues();
    this.singular = singular;
  }

  /** Whether a mode other than the constant of a singular system has a symbol of zero. */
  boolean isResonant() {
    double[] values = new double[symbol.degree() + 1];
    double[] sizes = new double[values.length];
    boolean nonPositive = Arrays.stream(eigenvalues).allMatch(eigenvalue -> eigenvalue <= 0);
    for (int slab = 0; slab < symbol.slabs(); slab++) {
      for (int lane = 0; lane < symbol.lanes(); lane++) {
        symbol.describe(lane, slab, values, sizes);
        if (nonPositive && cannotCancel(values, sizes)) {
          continue;
        }
        for (int k = singular && lane == 0 && slab == 0 ? 1 : 0; k < eigenvalues.length; k++) {
          double size = Symbol.horner(sizes, Math.abs(eigenvalues[k]));
          if (!(Math.abs(Symbol.horner(values, eigenvalues[k])) > Symbol.RESONANT * size)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /**
   * Whether all terms of the symbol have the same sign at every negative eigenvalue. It then cannot
   * vanish, and the eigenvalues need not be tried one by one.
   */
  private static boolean cannotCancel(double[] values, double[] sizes) {
    double sign = Math.signum(values[0]);
    boolean alike = sign != 0;
    for (int p = 0; p < values.length; p++) {
      alike &= sign * values[p] >= 2 * Symbol.RESONANT * sizes[p];
      sign = -sign;
    }
    return alike;
  }

  private int width() {
    return transform.forward().width();
  }

  @Override
  public long scratchSize(int lines) {
    long rows = eigenvalues.length + symbol.degree() + 1L;
    return rows * Math.min(lines, width()) + transform.scratchSize();
  }

  @Override
  public double solve(Batch lines, int firstLane, int count, int slab, Scratch scratch) {
    double mean = 0;
    for (int line = 0; line < count; line += width()) {
      int some = Math.min(width(), count - line);
      mean += solveTogether(lines.from(line), firstLane + line, some, slab, scratch);
    }
    return mean;
  }

  private double solveTogether(Batch lines, int lane, int count, int slab, Scratch scratch) {
    double[] work = scratch.values();
    Batch modes = new Batch(work, scratch.start(), count, 1);
    int symbolAt = modes.at(eigenvalues.length, 0);
    int coefficients = (symbol.degree() + 1) * count;
    Scratch rest = scratch.after(eigenvalues.length * count + coefficients);
    transform.forward().apply(lines, modes, count, rest);
    for (int power = 0; power <= symbol.degree(); power++) {
      symbol.coefficients(power, lane, count, slab, work, symbolAt + power * count);
    }
    for (int at = symbolAt; at < symbolAt + coefficients; at++) {
      work[at] *= transform.modes().gain();
    }
    double constantMode = work[modes.start()];
    SweepKernels.of(engine)
        .divide(work, modes.start(), eigenvalues, symbolAt, symbol.degree(), 0, count);
    boolean holdsConstant = singular && slab == 0 && lane == 0;
    if (holdsConstant) {
      // The constant mode has a symbol of zero. Its part of b is the defect, and u has zero mean.
      work[modes.start()] = 0;
    }
    transform.backward().apply(modes, lines, count, rest);
    return holdsConstant ? constantMode / transform.modes().constantGain() : 0;
  }
}
