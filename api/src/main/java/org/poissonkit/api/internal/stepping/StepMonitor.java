package org.poissonkit.api.internal.stepping;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.Integrator;

/**
 * Watches the time steps for the two errors that rough data causes when the steps are long. One is
 * the ringing of Crank–Nicolson, which it damps or warns of. The other is the error of splitting by
 * direction, which it warns of.
 *
 * <p>Measuring either costs several solves. So one pass over u first finds the step's {@link
 * Motion}, and most steps that smoothly continue the one before are not measured.
 */
final class StepMonitor {
  /** Ringing is damped where it exceeds this share of the step's change of u. */
  private static final double OF_CHANGE = 0.005;

  /**
   * It must also exceed this share of the range of u, unless it persists. Even smooth data rings by
   * O(Δt²), which is no small share of the change at a moment when u is at rest.
   */
  private static final double OF_RANGE = 1e-3;

  /**
   * An error earns a warning if it exceeds this fraction of the range of u over all steps so far.
   */
  private static final double NOTABLE = 0.02;

  /**
   * It must also be this many times the round-off of u, since the range of a uniform u is nothing
   * but round-off.
   */
  private static final double MARGIN = 1e4;

  /** The errors are measured at least whenever the number of steps has grown by this factor. */
  private static final int CHECK_RATIO = 4;

  /**
   * A warning is dropped once the number of steps is this many times that at which the error was
   * last seen.
   */
  private static final int LAPSE = 10;

  private record Finding(double error, long step, double time) {}

  private final Pointwise points;
  private final boolean damps;
  private final boolean steadyData;
  private final Field rate;
  private final @Nullable Damping damping;
  private final @Nullable SplittingError splitting;

  private Motion last = Motion.NONE;
  private Motion overall = Motion.NONE;
  private long steps;
  private long nextCheck;
  private double longest;
  private int reversals;
  private boolean dampedLast;
  private @Nullable Finding rang;
  private @Nullable Finding split;

  StepMonitor(ThetaMethod method, TimeRule rule, boolean splits) {
    points = method.points();
    damps = rule.damps();
    steadyData = method.forcing().isSteady();
    rate = method.newField();
    Field work = method.newField();
    // The rate is not needed once a step's motion is known, so its field also serves as work space.
    damping =
        rule.integrator() == Integrator.CRANK_NICOLSON ? new Damping(method, work, rate) : null;
    splitting = splits ? new SplittingError(method, work, rate) : null;
  }

  /** Looks at a step from {@code start} to u, and tells whether it damped u. */
  boolean review(Step step, Field start, Field u) {
    steps++;
    // Steady data adds no new roughness, so the errors only fade, and can be measured at growing
    // intervals.
    boolean due = steps >= nextCheck || step.length() > longest;
    nextCheck = due ? CHECK_RATIO * steps : nextCheck;
    longest = Math.max(longest, step.length());
    if (steadyData && !damps && !due) {
      return false;
    }
    Motion motion = Motion.of(points, start, u, step.length(), rate);
    overall = overall.merge(motion);
    reversals = motion.reverses(last) && steps > 1 ? reversals + 1 : 0;
    boolean persists = dampedLast || reversals > 1;
    double negligible = Math.max(motion.noise(), persists ? 0 : OF_RANGE * motion.range());
    // Ringing makes the bend at least twice its amplitude.
    boolean bends = motion.bend() > 2 * negligible;
    boolean sudden = bends && motion.bend() > 2 * last.bend();
    boolean suspect = sudden || (bends && motion.bend() > motion.change() / 3);
    last = motion;

    if (due || sudden) {
      measure(step, start, u);
    }
    double tolerated = Math.max(negligible, OF_CHANGE * motion.change());
    dampedLast = damps && suspect && dampIfRinging(step, start, u, tolerated);
    if (due || suspect) {
      // The rate's field may have served as work space, so it is recomputed from the final u.
      Motion.of(points, start, u, step.length(), rate);
    }
    return dampedLast;
  }

  /** Measures the errors that are not corrected, and so can only lead to a warning. */
  private void measure(Step step, Field start, Field u) {
    if (splitting != null) {
      split = notable(splitting.of(step, start, u), step).orElse(split);
    }
    if (damping != null && !damps) {
      rang = notable(damping.ringing(step, start, u, NOTABLE * overall.range()), step).orElse(rang);
    }
  }

  private boolean dampIfRinging(Step step, Field start, Field u, double tolerated) {
    if (damping == null || damping.ringing(step, start, u, tolerated) <= tolerated) {
      return false;
    }
    damping.damp(step, u);
    return true;
  }

  private Optional<Finding> notable(double error, Step step) {
    return Optional.of(new Finding(error, steps, step.end())).filter(this::matters);
  }

  private boolean matters(Finding finding) {
    return NOTABLE * overall.range() < finding.error()
        && overall.noise() * MARGIN < finding.error()
        && steps <= LAPSE * finding.step();
  }

  List<String> warnings() {
    return Stream.concat(
            warning(
                rang,
                "crank-nicolson rings, as the time step is too long for data this rough: at t = %.4g, u swings by about %.2g from step to step; name no integrator, which damps such steps, or use tr-bdf2 or a shorter step"),
            warning(
                split,
                "the splitting error is large, as the time step is too long to be taken one direction at a time: at t = %.4g it moves u by about %.2g in one step; shorten the step, or use a backend that does not split, such as spectral"))
        .toList();
  }

  private Stream<String> warning(@Nullable Finding finding, String format) {
    return Stream.ofNullable(finding)
        .filter(this::matters)
        .map(found -> String.format(Locale.ROOT, format, found.time(), found.error()));
  }
}
