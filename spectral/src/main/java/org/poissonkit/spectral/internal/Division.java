package org.poissonkit.spectral.internal;

import java.util.Arrays;

/**
 * {@code U(k) = B(k) / Σ c(p) Λ(k)^p}: the last axis is transformed too, a tile at a time. This
 * takes any polynomial and any operator, definite or not.
 */
final class Division implements LineSolver {
  private final LineTransform transform;
  private final TileKernels kernels;
  private final Symbol symbol;
  private final double[] eigenvalues;
  private final boolean singular;

  Division(LineTransform transform, Symbol symbol, boolean singular) {
    this.transform = transform;
    this.kernels = transform.kernels();
    this.symbol = symbol;
    this.eigenvalues = transform.eigenvalues();
    this.singular = singular;
  }

  /** Whether a mode other than the constant of a singular system has a symbol of zero. */
  boolean isResonant() {
    double[] values = new double[symbol.degree() + 1];
    double[] sizes = new double[values.length];
    boolean nonPositive = Arrays.stream(eigenvalues).allMatch(eigenvalue -> eigenvalue <= 0);
    for (int slab = 0; slab < symbol.slabs(); slab++) {
      for (int lane = 0; lane < symbol.lanes(slab); lane++) {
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

  /** Whether all powers of a negative number enter with one sign, which spares the search. */
  private static boolean cannotCancel(double[] values, double[] sizes) {
    double sign = Math.signum(values[0]);
    boolean alike = sign != 0;
    for (int p = 0; p < values.length; p++) {
      alike &= sign * values[p] >= 2 * Symbol.RESONANT * sizes[p];
      sign = -sign;
    }
    return alike;
  }

  @Override
  public long scratchSize(int lines) {
    return (eigenvalues.length + symbol.degree() + 1L) * kernels.width() + transform.scratchSize();
  }

  @Override
  public double solve(Batch lines, int firstLane, int count, int slab, Scratch scratch) {
    int width = kernels.width();
    double[] work = scratch.values();
    Batch tile = new Batch(work, scratch.start(), width, 1);
    int symbolAt = tile.at(eigenvalues.length, 0);
    Scratch rest = scratch.after((eigenvalues.length + symbol.degree() + 1) * width);
    double mean = 0;
    for (int line = 0; line < count; line += width) {
      int filled = Math.min(width, count - line);
      Batch some = lines.from(line);
      transform.forward(some, tile, filled, rest);
      for (int power = 0; power <= symbol.degree(); power++) {
        int at = symbolAt + power * width;
        symbol.coefficients(power, firstLane + line, filled, slab, work, at);
        for (int m = 0; m < filled; m++) {
          work[at + m] *= transform.gain();
        }
      }
      double constantMode = work[tile.start()];
      kernels.divide(work, tile.start(), eigenvalues, symbolAt, symbol.degree());
      if (singular && slab == 0 && firstLane + line == 0) {
        // The constant mode has 0 for a symbol: its part of b is the defect, and u gets none.
        mean = constantMode / transform.constantGain();
        work[tile.start()] = 0;
      }
      transform.backward(tile, some, filled, rest);
    }
    return mean;
  }
}
