package org.poissonkit.numerics.internal.eigen;

import org.poissonkit.numerics.internal.Dense;

/**
 * Solves {@code (K − σW) x = b} for a {@link SturmLiouville} problem and one shift σ at a time.
 *
 * <p>Pivot i of the elimination is {@code c[i] + e[i]}, and the recurrence runs on the excess e,
 * which is free of the cancellation in the pivots themselves. The link that closes a periodic line
 * is a term of rank one, and is added by the Sherman–Morrison formula.
 */
final class ShiftedTridiagonal {
  /** So much of a conductance replaces a pivot of zero, and is lost in any other pivot. */
  static final double NUDGE = 1e-30;

  private final SturmLiouville line;
  private final int last;

  /** {@code loss − σ w}. */
  private final double[] shifted;

  private final double[] reciprocals;
  private final double[] multipliers;

  /** Where a pivot is too small for back substitution to divide by it. */
  private final boolean[] smallPivot;

  /** One at the first point and minus one at the last, and the open line's solution for that. */
  private final double[] dipole;

  private final double[] dipoleResponse;

  ShiftedTridiagonal(SturmLiouville line) {
    this.line = line;
    int n = line.size();
    last = n - 1;
    shifted = new double[n];
    reciprocals = new double[n];
    multipliers = new double[n];
    smallPivot = new boolean[n];
    dipole = new double[n];
    dipoleResponse = new double[n];
    dipole[0] = 1;
    dipole[last] = -1;
  }

  void factorise(double shift) {
    double[] c = line.conductances();
    for (int i = 0; i <= last; i++) {
      shifted[i] = line.losses()[i] - shift * line.weights()[i];
    }
    double inherited = 0;
    for (int i = 0; i < last; i++) {
      double excess = inherited + shifted[i];
      double pivot = (excess + c[i]) + NUDGE * c[i];
      reciprocals[i] = 1 / pivot;
      multipliers[i] = c[i] * reciprocals[i];
      inherited = multipliers[i] * excess;
      double nextRow = c[i] + c[i + 1] + Math.abs(shifted[i + 1]);
      smallPivot[i] = Math.abs(multipliers[i]) * c[i] > 8 * nextRow;
    }
    double pivot = inherited + shifted[last];
    double terms = Math.abs(inherited) + Math.abs(line.losses()[last]);
    reciprocals[last] = 1 / (pivot == 0 ? Math.ulp(terms) : pivot);
    if (line.closingLink() != 0) {
      solveOpenLine(dipole, dipoleResponse);
    }
  }

  /** The two arrays must differ. */
  void solve(double[] b, double[] x) {
    solveOpenLine(b, x);
    if (line.closingLink() != 0) {
      double link = 1 / line.closingLink();
      double resistance = link + (dipoleResponse[0] - dipoleResponse[last]);
      double flux = (x[0] - x[last]) / (resistance == 0 ? Math.ulp(link) : resistance);
      Dense.add(-flux, dipoleResponse, x, 0, x.length);
    }
  }

  private void solveOpenLine(double[] b, double[] x) {
    double carried = 0;
    for (int i = 0; i <= last; i++) {
      double sum = b[i] + carried;
      x[i] = sum * reciprocals[i];
      carried = multipliers[i] * sum;
    }
    double next = x[last];
    for (int i = last - 1; i >= 0; i--) {
      next = smallPivot[i] ? fromNextRow(i, b, x) : x[i] + multipliers[i] * next;
      x[i] = next;
    }
  }

  /** x[i] from equation i + 1, which is as stable as Bunch's pivot of two rows. */
  private double fromNextRow(int i, double[] b, double[] x) {
    double[] c = line.conductances();
    double outflow = i + 1 == last ? 0 : c[i + 1] * (x[i + 1] - x[i + 2]);
    return x[i + 1] + (outflow + shifted[i + 1] * x[i + 1] - b[i + 1]) / c[i];
  }
}
