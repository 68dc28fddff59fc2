package org.poissonkit.cases;

import java.util.Locale;

/**
 * The means of f, |f| and f² over scattered points, each taken twice: with f read at the nearest
 * grid point, and with f read in place.
 */
final class PairedIntegrals {
  /**
   * A change by this share is marked, in the integral of f or of f². The square shows a peak whose
   * samples sum to about the right value by luck, and is indifferent to the phase of a wave.
   */
  private static final double MARKED = 0.1;

  /** The integral of f or of |f| must change by this share as well, or u hardly does. */
  private static final double FELT = 0.02;

  private static final int VALUE = 0;
  private static final int MAGNITUDE = 1;
  private static final int SQUARE = 2;

  /** Values are divided by this, lest their squares overflow or vanish. */
  private final double unit;

  private final double[] onGrid = new double[3];
  private final double[] inPlace = new double[3];
  private final double[] variance = new double[3];
  private double worst = -1;
  private double[] worstPlace = new double[4];

  PairedIntegrals(double unit) {
    this.unit = unit;
  }

  /** A value that is not finite is left to the solver, which reports it if it reads it at all. */
  void add(double weight, double atGridPoint, double atPoint, double[] point) {
    double coarse = atGridPoint / unit;
    double fine = atPoint / unit;
    if (Double.isFinite(coarse - fine)) {
      add(VALUE, weight * coarse, weight * fine);
      add(MAGNITUDE, weight * Math.abs(coarse), weight * Math.abs(fine));
      add(SQUARE, weight * coarse * coarse, weight * fine * fine);
      if (Math.abs(coarse - fine) > worst) {
        worst = Math.abs(coarse - fine);
        worstPlace = point;
      }
    }
  }

  private void add(int kind, double coarse, double fine) {
    onGrid[kind] += coarse;
    inPlace[kind] += fine;
    variance[kind] += (coarse - fine) * (coarse - fine);
  }

  boolean isZeroOnGrid() {
    return onGrid[MAGNITUDE] == 0;
  }

  /** Where the two readings of f are furthest apart. */
  double[] worstPlace() {
    return worstPlace;
  }

  /** Whether the integrals differ markedly. */
  boolean differ() {
    return (exceeds(VALUE, MARKED, 0) || exceeds(SQUARE, MARKED, 0))
        && (exceeds(VALUE, FELT, 0) || exceeds(MAGNITUDE, FELT, 0));
  }

  /** Whether they would differ even if the estimate were too high by three standard errors. */
  boolean surelyDiffer() {
    return exceeds(VALUE, MARKED, -3) || exceeds(MAGNITUDE, 10 * MARKED, -3);
  }

  /** Whether they would agree even if the estimates were too low by two standard errors. */
  boolean surelyAgree() {
    return !isZeroOnGrid() && !exceeds(VALUE, MARKED, 2) && !exceeds(SQUARE, MARKED, 2);
  }

  /** Whether a change, plus some standard errors, exceeds a share of the lesser integral's size. */
  private boolean exceeds(int kind, double share, int errors) {
    int unsigned = kind == VALUE ? MAGNITUDE : kind;
    return change(kind) + errors * Math.sqrt(variance[kind])
        > share * Math.min(onGrid[unsigned], inPlace[unsigned]);
  }

  private double change(int kind) {
    return Math.abs(onGrid[kind] - inPlace[kind]);
  }

  /** The two integrals over some volume, in words. */
  String describe(double volume) {
    int kind = 2 * change(VALUE) > change(MAGNITUDE) ? VALUE : MAGNITUDE;
    return String.format(
        Locale.ROOT,
        "%s is about %.3g on the grid's points, but %.3g on a finer sampling",
        kind == VALUE ? "its integral" : "the integral of its magnitude",
        volume * unit * onGrid[kind],
        volume * unit * inPlace[kind]);
  }
}
