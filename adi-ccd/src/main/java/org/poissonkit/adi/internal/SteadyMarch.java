package org.poissonkit.adi.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Recurrence;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Schedule;

/**
 * Solves {@code A u = b} by marching {@code ∂u/∂t = A u − b} to rest, in steps
 *
 * <pre>Π(1 − ½Δt Dd) δ = Δt (A u − b),   u += δ.</pre>
 *
 * <p>In 2D this is D'yakonov's splitting. Its own form, with a product on each side, has the wrong
 * fixed point in 3D; this one rests exactly where the residual is zero, whatever Δt.
 */
final class SteadyMarch implements Backend.Plan {
  private static final double ROUND_OFF = 4 * Math.ulp(1.0);

  private final SplitOperator operator;
  private final Rows rows;
  private final double tolerance;
  private final double[] cycle;
  private final int cycleLimit;
  private final OptionalDouble stoppingChange;
  private final Map<Double, List<Recurrence>> factors = new HashMap<>();
  private final double[] right;
  private final double[] residual;

  /** {@code Σ|Λd|max + |λ|}: how much A magnifies the round-off in u. */
  private final double magnification;

  SteadyMarch(SplitOperator operator, Schedule schedule, double tolerance) {
    // Two work arrays, beside f and u.
    operator.requireRoomFor(4);
    this.operator = operator;
    this.rows = operator.rows();
    this.tolerance = tolerance;
    double[] largest = operator.lines().stream().mapToDouble(Line::largestEigenvalue).toArray();
    magnification = Arrays.stream(largest).sum() - operator.lambda();
    Schedule.Spectrum spectrum = spectrum(operator, Arrays.stream(largest).max().orElseThrow());
    cycle = schedule.cycle(spectrum).clone();
    if (cycle.length == 0
        || !Arrays.stream(cycle).allMatch(step -> step > 0 && Double.isFinite(step))) {
      throw new InvalidInputException(
          "the schedule "
              + schedule.name()
              + " must give at least one time step, each positive and finite, but gave "
              + Arrays.toString(cycle));
    }
    cycleLimit = schedule.cycleLimit(spectrum);
    stoppingChange = schedule.stoppingChange();
    double[] distinct = Arrays.stream(cycle).distinct().toArray();
    operator.lines().forEach(line -> line.requireRoomFor(distinct.length));
    Arrays.stream(distinct).forEach(step -> factors.put(step, operator.factor(step / 2)));
    right = operator.newField();
    residual = operator.newField();
  }

  private static Schedule.Spectrum spectrum(SplitOperator operator, double largest) {
    Grid grid = operator.box().grid();
    double smallest = largest;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      smallest =
          Math.min(
              smallest, operator.lines().get(axis).smallestEigenvalue(grid.axis(axis).length()));
    }
    double share = -operator.lambda() / grid.dimension();
    // A lone cell with no wall that fixes its level has only the constant mode: any step serves.
    return largest + share == 0
        ? new Schedule.Spectrum(grid, 1, 1)
        : new Schedule.Spectrum(grid, smallest + share, largest + share);
  }

  @Override
  public Backend.Outcome solve(RightSide b, Field field, boolean warm) {
    RightSide.Lines lines = (RightSide.Lines) b;
    rows.forEach((j, k, start) -> lines.line(j, k, right, start));
    double size = rows.rms(right);
    if (!Double.isFinite(size)) {
      throw lines.notFinite();
    }
    double[] u = field.values();
    // The mean needs no march: it is mean(b)/λ, or else mean(b) is the defect and it is zero.
    double mean = operator.conservesMean() ? removeMean(right) : 0;
    double varying = rows.rms(right);
    if (warm && varying > ROUND_OFF * size) {
      requireFiniteGuess(field);
    } else {
      rows.fill(u, 0);
    }
    if (operator.conservesMean()) {
      removeMean(u);
    }
    List<Double> history =
        march(u, Math.max(tolerance * varying, ROUND_OFF * size), size == 0 ? 1 : size);
    boolean singular = operator.lambda() == 0;
    if (operator.conservesMean()) {
      rows.shift(u, (singular ? 0 : mean / operator.lambda()) - rows.mean(u));
    }
    return Backend.Outcome.iterative(singular ? mean : 0, history);
  }

  /** Twice, since a large mean leaves round-off behind that no march could remove. */
  private double removeMean(double[] field) {
    double mean = rows.mean(field);
    rows.shift(field, -mean);
    double rest = rows.mean(field);
    rows.shift(field, -rest);
    return mean + rest;
  }

  private void requireFiniteGuess(Field u) {
    if (!Double.isFinite(rows.rms(u.values()))) {
      for (int unknown = 0; unknown < operator.box().count(); unknown++) {
        Checks.requireFinite(u, operator.box().point(unknown), "the starting guess");
      }
    }
  }

  /** Returns the rms residual at the start and after each step, relative to a size. */
  private List<Double> march(double[] u, double target, double size) {
    List<Double> history = new ArrayList<>();
    double miss = updateResidual(u);
    history.add(miss / size);
    boolean byResidual = stoppingChange.isEmpty();
    boolean done = byResidual && miss <= target;
    double previousChange = Double.POSITIVE_INFINITY;
    for (int round = 0; !done; round++) {
      if (round >= cycleLimit || !Double.isFinite(miss)) {
        throw new NotConvergedException(
            AdiBackend.NAME, history.size() - 1, miss / size, tolerance);
      }
      double largestChange = 0;
      for (int i = 0; i < cycle.length && !done; i++) {
        double change = step(u, cycle[i]);
        miss = updateResidual(u);
        history.add(miss / size);
        largestChange = Math.max(largestChange, change);
        done = !byResidual && change < stoppingChange.getAsDouble();
      }
      done |=
          byResidual && (miss <= target || restsOnRoundOff(u, miss, largestChange, previousChange));
      previousChange = largestChange;
    }
    return history;
  }

  /**
   * Rounding u alone leaves a residual, which may exceed the tolerance. But on a stretched axis the
   * narrowest cell sets that floor, and a smooth error can hide beneath it: so u must have stopped
   * moving too.
   */
  private boolean restsOnRoundOff(double[] u, double miss, double change, double previousChange) {
    double size = rows.rms(u);
    return miss <= ROUND_OFF * magnification * size
        && (change <= tolerance * size || change >= previousChange);
  }

  /** Sets the residual to {@code A u − b}, and returns its rms. */
  private double updateResidual(double[] u) {
    rows.combine(operator.lambda(), u, -1, right, residual);
    operator.addDerivatives(u, residual);
    return rows.rms(residual);
  }

  /** Spends the residual on one step, and returns the rms change of u. */
  private double step(double[] u, double length) {
    List<Recurrence> inverses = Objects.requireNonNull(factors.get(length));
    for (int axis = 0; axis < inverses.size(); axis++) {
      operator.divide(residual, inverses, axis);
    }
    rows.combine(1, u, length, residual, u);
    return length * rows.rms(residual);
  }

  @Override
  public List<String> warnings() {
    return operator.conditioning().ofRows(true);
  }

  @Override
  public Kernels kernels() {
    return operator.kernels();
  }
}
