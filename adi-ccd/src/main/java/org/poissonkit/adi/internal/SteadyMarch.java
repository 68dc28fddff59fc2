package org.poissonkit.adi.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.numerics.internal.banded.Recurrence;
import org.poissonkit.numerics.internal.krylov.StoppingRule;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Schedule;

/**
 * Solves {@code A u = b} by marching {@code ∂u/∂t = A u − b} to its steady state, in steps
 *
 * <pre>Π(1 − ½Δt Dd) δ = Δt (A u − b),   u += δ.</pre>
 *
 * <p>In 2D this is D'yakonov's splitting. His own form, with a product on each side, has the wrong
 * fixed point in 3D. The fixed point of this form is exactly where the residual is zero, whatever
 * Δt.
 *
 * <p>A cycle of steps removes most of the error, so the change that it makes is an estimate of the
 * error before it. Unlike the residual, that estimate does not depend on the scale of any row.
 */
final class SteadyMarch implements Backend.Plan {
  private static final double ROUND_OFF = StoppingRule.ROUND_OFF;

  /**
   * A grid line of length ℓ counts as nearly insulated if a constant decays through its walls at a
   * rate below this value divided by ℓ². A step long enough to damp that mode would lose the 1 in
   * {@code 1 − ½Δt D} to round-off.
   */
  private static final double INSULATED = 1e-3;

  /**
   * A cycle is assumed to leave at least this fraction of the error. The changes of u can fall
   * faster than the error while they come from a constant offset, which converges quickly.
   */
  private static final double CONTRACTION = 0.02;

  /** A march has stalled if it converges at less than this share of its schedule's rate. */
  private static final double STALLED = 0.01;

  private final SplitOperator operator;
  private final BoxVectors rows;
  private final StoppingRule rule;
  private final double[] cycle;
  private final int cycleLimit;
  private final OptionalDouble stoppingChange;
  private final Map<Double, List<Recurrence>> factors = new HashMap<>();
  private final double[] right;
  private final double[] residual;

  /** {@code Σ|Λd|max + |λ|}: how much A magnifies the round-off in u. */
  private final double magnification;

  /** The rate at which a constant decays, if every line is nearly insulated; otherwise 0. */
  private final double levelDecay;

  /**
   * The ratio of the error in the slowest mode to the change that one cycle makes in it. It matters
   * if the cycle's steps are short.
   */
  private final double slowness;

  SteadyMarch(SplitOperator operator, Schedule schedule, StoppingRule rule) {
    // Two work arrays, beside f and u.
    operator.requireRoomFor(4);
    this.operator = operator;
    this.rows = operator.rows();
    this.rule = rule;
    double[] largest =
        operator.lines().stream().mapToDouble(BandedOperator::largestEigenvalue).toArray();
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
    slowness = 1 / (Arrays.stream(cycle).sum() * spectrum.smallest());
    levelDecay = levelDecay(operator);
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
      BandedOperator line = operator.lines().get(axis);
      double length = grid.axis(axis).length();
      // The nearly constant mode of a nearly insulated line is left out. The other axes damp it, or
      // else correctLevel does.
      smallest =
          Math.min(
              smallest,
              isInsulated(operator, axis) && !line.operator().isSingular()
                  ? Math.pow(Math.PI / length, 2)
                  : line.smallestEigenvalue(length));
    }
    double share = -operator.lambda() / grid.dimension();
    // A single cell with no wall that fixes its level has only the constant mode, so any step will
    // do.
    return largest + share == 0
        ? new Schedule.Spectrum(grid, 1, 1)
        : new Schedule.Spectrum(grid, smallest + share, largest + share);
  }

  private static boolean isInsulated(SplitOperator operator, int axis) {
    double length = operator.box().grid().axis(axis).length();
    return Math.abs(operator.lines().get(axis).drain()) * length * length < INSULATED;
  }

  private static double levelDecay(SplitOperator operator) {
    List<BandedOperator> lines = operator.lines();
    return !operator.conservesMean()
            && IntStream.range(0, lines.size()).allMatch(axis -> isInsulated(operator, axis))
        ? lines.stream().mapToDouble(BandedOperator::drain).sum() - operator.lambda()
        : 0;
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
    // The mean of u needs no iteration. It is mean(b)/λ, or zero if λ = 0, and mean(b) is then the
    // defect.
    double mean = operator.conservesMean() ? removeMean(right) : 0;
    double varying = rows.rms(right);
    boolean guessed = warm && varying > ROUND_OFF * size;
    if (guessed) {
      Checks.requireFinite(field, operator.box(), "the starting guess");
    } else {
      rows.fill(u, 0);
    }
    if (operator.conservesMean()) {
      removeMean(u);
    }
    March march = new March(u, size == 0 ? 1 : size);
    OptionalDouble excessError = OptionalDouble.empty();
    if (stoppingChange.isPresent()) {
      march.untilAStepChangesLessThan(stoppingChange.getAsDouble());
    } else if (varying > ROUND_OFF * size) {
      double target = Math.max(rule.residual() * varying, ROUND_OFF * size);
      excessError = OptionalDouble.of(march.untilSettled(target, guessed));
    }
    boolean singular = operator.lambda() == 0;
    if (operator.conservesMean()) {
      rows.shift(u, (singular ? 0 : mean / operator.lambda()) - rows.mean(u));
    }
    Backend.Outcome outcome = Backend.Outcome.iterative(singular ? mean : 0, march.history);
    return excessError.isPresent() ? outcome.withExcessError(excessError.getAsDouble()) : outcome;
  }

  /**
   * Subtracts the mean from a field, and returns it. It does so twice, since subtracting a large
   * mean leaves a round-off error that the iteration could not remove.
   */
  private double removeMean(double[] field) {
    double mean = rows.mean(field);
    rows.shift(field, -mean);
    double rest = rows.mean(field);
    rows.shift(field, -rest);
    return mean + rest;
  }

  /** The iteration of one solve. */
  private final class March {
    /** The rms residual at the start and after each step, relative to the size of b. */
    final List<Double> history = new ArrayList<>();

    private final double[] u;
    private final double reference;
    private double miss;

    March(double[] u, double reference) {
      this.u = u;
      this.reference = reference;
      updateResidual();
      history.add(miss / reference);
    }

    /** Iterates under Liu and Sheu's stopping rule. */
    void untilAStepChangesLessThan(double limit) {
      for (int round = 0; ; round++) {
        requireProgress(round);
        correctLevel();
        for (double length : cycle) {
          if (step(length) < limit) {
            return;
          }
        }
      }
    }

    /**
     * Runs whole cycles until the stopping rule is met, and then returns 0. If round-off keeps the
     * error from falling first, it returns that error relative to u.
     *
     * @param guessed whether u holds a starting guess. A cycle that only confirms the guess is not
     *     counted.
     */
    double untilSettled(double target, boolean guessed) {
      boolean confirming = guessed && miss <= target;
      List<Double> changes = new ArrayList<>();
      for (int round = 0; ; round++) {
        requireProgress(round);
        double change = correctLevel();
        for (double length : cycle) {
          change = Math.max(change, step(length));
        }
        double size = rows.rms(u);
        double variation = rows.rmsAbout(u, rows.mean(u));
        changes.add(change);
        // If the changes go on falling in this ratio, the error is the sum of all future changes. A
        // slow iteration shows its ratio only over many cycles.
        int span = Math.max(1, round / 8);
        double ratio = round == 0 ? 0 : Math.pow(change / changes.get(round - span), 1.0 / span);
        double tail = round == 0 || !(ratio < 1) ? 1 : ratio / (1 - ratio);
        double error = change * Math.max(Math.max(tail, CONTRACTION), slowness);
        boolean settled = error <= rule.allowedError(variation, size);
        // Rounding u alone leaves a residual, which may exceed the target.
        boolean roundOff = miss <= ROUND_OFF * magnification * size;
        if (settled && (miss <= target || (roundOff && change <= rule.residual() * size))) {
          if (confirming && round == 0) {
            history.subList(0, cycle.length).clear();
          }
          return 0;
        }
        double sluggish = Math.max(1, slowness);
        if ((1 - ratio) * sluggish < STALLED && (roundOff || (ratio >= 1 && miss <= target))) {
          return settled ? 0 : StoppingRule.share(change * sluggish, variation, size);
        }
        if (round == cycleLimit - 1 && miss <= target && rule.tolerates(error, variation)) {
          return 0;
        }
      }
    }

    private void requireProgress(int round) {
      if (round >= cycleLimit || !Double.isFinite(miss)) {
        throw new NotConvergedException(
            AdiBackend.NAME, history.size() - 1, miss / reference, rule.residual());
      }
    }

    /**
     * In a nearly insulated box, adds the constant to u that makes the flux through the walls
     * balance the source. Returns the size of that constant.
     */
    private double correctLevel() {
      if (levelDecay == 0) {
        return 0;
      }
      double shift = rows.mean(residual) / levelDecay;
      rows.shift(u, shift);
      updateResidual();
      return Math.abs(shift);
    }

    /** Takes one step from the current residual, and returns the rms change of u. */
    private double step(double length) {
      List<Recurrence> inverses = Objects.requireNonNull(factors.get(length));
      for (int axis = 0; axis < inverses.size(); axis++) {
        operator.divide(residual, inverses, axis);
      }
      rows.combine(1, u, length, residual, u);
      // Round-off makes a conserved mean drift, which is harmless as the mean is set afterwards.
      double drift = operator.conservesMean() && stoppingChange.isEmpty() ? rows.mean(residual) : 0;
      double change = length * rows.rmsAbout(residual, drift);
      updateResidual();
      history.add(miss / reference);
      return change;
    }

    /** Sets the residual to {@code A u − b}, and measures its rms. */
    private void updateResidual() {
      rows.combine(operator.lambda(), u, -1, right, residual);
      operator.addDerivatives(u, residual);
      miss = rows.rms(residual);
    }
  }

  @Override
  public Kernels kernels() {
    return operator.kernels();
  }
}
