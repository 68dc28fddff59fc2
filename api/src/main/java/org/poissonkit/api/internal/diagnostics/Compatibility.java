package org.poissonkit.api.internal.diagnostics;

import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;

/**
 * Decides whether a defect is only discretisation error or shows incompatible data. A singular
 * problem needs {@code ∫f = ∮g}, and for compatible data the quadrature misses that by at most
 * O(h²) times the size of the terms.
 */
public final class Compatibility {
  /**
   * The number of samples from which the size of f is estimated. A pass over all of f would slow
   * every solve.
   */
  private static final int SAMPLES = 4099;

  /**
   * The number of samples for a first, cheap lower bound on the mean size of f. It is enough to
   * accept a defect that is only round-off.
   */
  private static final int FEW = 37;

  private Compatibility() {}

  /** The warning that a defect calls for, if any. */
  public static Optional<String> warning(
      double defect, Field rhs, BoundaryData boundary, Problem problem) {
    return warning(defect, rhs.values(), boundary, problem, size -> size);
  }

  /**
   * The same, from one block's part of f and of the boundary data.
   *
   * @param overBlocks turns a mean over this block into the mean over all
   */
  public static Optional<String> warning(
      double defect,
      double[] f,
      BoundaryData boundary,
      Problem problem,
      DoubleUnaryOperator overBlocks) {
    if (defect == 0) {
      return Optional.empty();
    }
    Grid grid = problem.grid();
    double cells = grid.axes().stream().mapToInt(Axis::cells).filter(n -> n > 1).min().orElse(1);
    double allowance = allowance(cells, grid.pointCount());
    // The cheapest bounds are tried first, and usually the first one is enough.
    DoublePredicate allows = size -> Math.abs(defect) <= allowance * overBlocks.applyAsDouble(size);
    if (allows.test(meanMagnitude(f, FEW) * Math.min(FEW, f.length) / Math.max(1, f.length))) {
      return Optional.empty();
    }
    double sampled = meanMagnitude(f);
    if (allows.test(sampled)) {
      return Optional.empty();
    }
    double fluxes = fluxes(boundary, problem);
    if (allows.test(fluxes + sampled) || allows.test(fluxes + meanMagnitude(f, f.length))) {
      return Optional.empty();
    }
    return Optional.of(sentence(defect));
  }

  /**
   * The largest acceptable defect relative to the size of the data, given the fewest cells on an
   * axis and the total number of points.
   */
  public static double allowance(double cells, long points) {
    // On a fine grid the quadrature error falls below what rounding leaves: that of data stored in
    // single precision, and that of a sum over all the points.
    double roundOff = Math.ulp(1f) + Math.ulp(1.0) * points;
    return Math.min(0.1, 10 / (cells * cells) + roundOff);
  }

  /** The warning about a defect that is beyond the allowance. */
  public static String sentence(double defect) {
    return String.format(
        Locale.ROOT,
        "the data are incompatible: with no wall that fixes the level, the source must balance the flux through the walls; %.6g was subtracted from the right side to make it so",
        defect);
  }

  /** The size of what the data on Neumann and Robin faces adds to the mean of b. */
  static double fluxes(BoundaryData boundary, Problem problem) {
    double fluxes = 0;
    for (Face face : boundary.faces()) {
      Condition wall = problem.conditions().get(face);
      if (wall != null && wall.kind() != Condition.Kind.PATCHES && wall.b() != 0) {
        double[] g = boundary.values(face);
        fluxes +=
            meanMagnitude(g, g.length)
                / Math.abs(wall.b())
                / problem.grid().axis(face.axis()).length();
      }
    }
    return fluxes;
  }

  /** The rough size of a field's values. */
  static double meanMagnitude(double[] values) {
    return meanMagnitude(values, SAMPLES);
  }

  private static double meanMagnitude(double[] values, int samples) {
    return mean(values, samples, Math::abs);
  }

  /** The rough mean of a function of a field's values. */
  static double sampledMean(double[] values, DoubleUnaryOperator function) {
    return mean(values, SAMPLES, function);
  }

  /**
   * The mean of a function over evenly spaced samples. A value that is not finite lies outside the
   * domain, and counts as zero.
   */
  private static double mean(double[] values, int samples, DoubleUnaryOperator function) {
    int count = Math.min(samples, values.length);
    double step = (double) values.length / count;
    double share = 1.0 / count;
    double mean = 0;
    for (int s = 0; s < count; s++) {
      double value = values[(int) ((s + 0.5) * step)];
      mean += Double.isFinite(value) ? share * function.applyAsDouble(value) : 0;
    }
    return mean;
  }
}
