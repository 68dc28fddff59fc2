package org.poissonkit.study;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.cases.Case;

/**
 * Adds levels to a {@link MethodRuns} until it has about the coarsest one that reaches a target
 * error.
 *
 * <p>While the target is far away the level is doubled. Once it is near, the observed order says
 * which level to try. If a level is much more accurate than it need be, coarser ones are tried,
 * because a ranking on needlessly fine grids would favour the schemes of low order. Without an
 * exact solution the levels only double, as Richardson's estimate is best on nested grids.
 */
final class TargetSearch {
  /** Two levels differ in scale by at least this factor. */
  private static final double CLOSEST = 1.1;

  /** A level that is predicted to reach the target is tried if it is at most so much finer. */
  private static final double FURTHEST = 2.5;

  /** Below so many cells or steps, a small error is more likely luck than accuracy. */
  private static final int FEWEST = 8;

  /** An error has stalled if refining by this factor has not even halved it. */
  private static final double STALL_SPAN = 7.5;

  /**
   * Why a search ended short of the target.
   *
   * @param wouldConverge whether finer levels would reach the target, given time and memory
   */
  record Stop(String reason, boolean wouldConverge) {}

  private final MethodRuns runs;
  private final double target;
  private final Norm norm;
  private final Consumer<Skipped> failures;

  TargetSearch(MethodRuns runs, double target, Consumer<Skipped> failures) {
    this.runs = runs;
    this.target = target;
    this.norm = runs.settings.norm;
    this.failures = failures;
  }

  /** The coarsest level within an error. Richardson's estimate counts from three levels on. */
  static OptionalInt firstWithin(double error, Norm norm, Series series) {
    List<Level> levels = series.levels();
    return series.isEstimated() && levels.size() < 3
        ? OptionalInt.empty()
        : IntStream.range(0, levels.size())
            .filter(k -> levels.get(k).error(norm) <= error)
            .findFirst();
  }

  /** Runs the search. The result is empty if the target was reached. */
  Optional<Stop> run() {
    Series series = series();
    while (firstWithin(target, norm, series).isEmpty()) {
      Optional<Stop> stop = stalled(series);
      stop = stop.isPresent() ? stop : refineTo(nextScale(series));
      if (stop.isPresent()) {
        return stop;
      }
      series = series();
    }
    while (!series.isEstimated() && tryCoarser(series)) {
      series = series();
    }
    return Optional.empty();
  }

  private Series series() {
    return runs.analysis().series(runs.label, runs.boundary);
  }

  private Optional<Stop> stalled(Series series) {
    int last = series.levels().size() - 1;
    // An irregular boundary can make an order jump, and so look like a floor, while it converges.
    Optional<Floor> floor =
        series.finest().floor().filter(any -> !(order(series, Math.max(0, last - 1), last) >= 1));
    if (floor.isPresent()) {
      return stop(
          floor.get() == Floor.ROUND_OFF
              ? "the error has reached round-off"
              : "the error is what the iteration leaves; lower the tolerance");
    }
    OptionalInt earlier =
        IntStream.range(0, last)
            .filter(k -> runs.scaleOf(last) >= STALL_SPAN * runs.scaleOf(k))
            .max();
    if (earlier.isEmpty()) {
      return Optional.empty();
    }
    double before = error(series, earlier.getAsInt());
    double now = error(series, last);
    if (now > before / 2 || (Double.isNaN(now) && Double.isNaN(before))) {
      String fixed = runs.scale.fixedPart();
      if (!fixed.isEmpty()) {
        return stop("the error has stopped falling, perhaps because " + fixed + " is not refined");
      }
      return stop(
          "the error has stopped falling"
              + (series.convergesOnlyOnAverage()
                  ? "; try the rms norm, in which it still does"
                  : ""));
    }
    return Optional.empty();
  }

  private double nextScale(Series series) {
    int last = series.levels().size() - 1;
    double scale = runs.scaleOf(last);
    double order = order(series, runs.halfAsFine(), last);
    double needed =
        Math.pow(error(series, last) / target, 1 / (last == 0 ? series.formalOrder() : order));
    boolean doubles = series.isEstimated() || series.finest().run().posed().hasArrays();
    return !doubles && needed > 1 && needed <= FURTHEST
        ? LevelScale.roundUp(scale * Math.max(CLOSEST, needed))
        : 2 * scale;
  }

  private Optional<Stop> refineTo(double scale) {
    Growth growth = new Growth(runs);
    // Making the equations can take as long as solving them, so the cheap tests come first.
    Optional<Stop> stop =
        growth
            .tooLarge(scale)
            .map(reason -> new Stop("on " + runs.scale.name(scale) + ", " + reason, true))
            .or(() -> tooSlow(scale, Optional.empty()));
    if (stop.isPresent()) {
      return stop;
    }
    if (!growth.leavesRoom(scale)) {
      return outOfHeap(scale);
    }
    try {
      Case level = runs.scale.at(scale);
      Feasibility there = runs.feasibility(level);
      return there
          .refusal(runs.method.backend())
          .map(reason -> new Stop(reason, true))
          .or(() -> tooSlow(scale, Optional.of(there)))
          .or(() -> solve(level));
    } catch (InvalidInputException e) {
      return stop(
          runs.measurements().get(0).run().posed().hasArrays() && runs.scale.pointsPower() > 0
              ? "the case has arrays, which fit no finer grid"
              : MethodRuns.reason(e));
    } catch (OutOfMemoryError e) {
      // This run's arrays are garbage by now, so the other methods can go on.
      return outOfHeap(scale);
    }
  }

  private Optional<Stop> outOfHeap(double scale) {
    return Optional.of(
        new Stop(
            "the heap (-Xmx) has no room for "
                + runs.scale.name(scale)
                + " beside the earlier solutions",
            true));
  }

  private Optional<Stop> solve(Case level) {
    return runs.run(
            level,
            e -> {
              if (e instanceof InvalidInputException) {
                throw e;
              }
            })
        .map(
            failure -> {
              failures.accept(failure);
              return new Stop(failure.reason(), !failure.failed());
            });
  }

  private Optional<Stop> tooSlow(double scale, Optional<Feasibility> there) {
    double limit = runs.settings.timeLimit;
    Stopwatch.Measurement finest = runs.measurements().get(runs.measurements().size() - 1);
    double seconds = elapsed(scale, there);
    if (seconds > limit && finest.isCold()) {
      // A first run includes the JIT compiler's work, so it gets a second chance.
      finest.warmUp();
      seconds = elapsed(scale, there);
    }
    return seconds <= limit
        ? Optional.empty()
        : Optional.of(
            new Stop(
                "solving and checking "
                    + runs.scale.name(scale)
                    + " "
                    + Feasibility.overLimit(seconds, limit),
                true));
  }

  private double elapsed(double scale, Optional<Feasibility> there) {
    Growth growth = new Growth(runs);
    return growth.elapsed(scale, growth.expected(scale, there));
  }

  /** Tries a level below the coarsest that reaches the target, and tells whether one was added. */
  private boolean tryCoarser(Series series) {
    int reached = firstWithin(target, norm, series).orElseThrow();
    double upper = runs.scaleOf(reached);
    double lower = reached == 0 ? 0 : runs.scaleOf(reached - 1);
    double scale = upper / 2;
    if (reached > 0) {
      double order = order(series, reached - 1, reached);
      double needed = Math.pow(error(series, reached - 1) / target, 1 / order);
      scale = LevelScale.roundUp(lower * Math.max(CLOSEST, needed));
    }
    try {
      Case level = runs.scale.at(scale);
      double actual = runs.scale.of(level);
      return actual > lower * 1.01
          && actual * CLOSEST <= upper
          && size(level, scale) >= FEWEST
          && runs.run(level, e -> {}).isEmpty();
    } catch (PoissonException e) {
      // The case does not fit a coarser level, so the one that was found stands.
      return false;
    }
  }

  private double size(Case level, double scale) {
    return runs.scale.pointsPower() > 0
        ? Collections.max(runs.scale.cells(scale)).doubleValue()
        : level.time().map(time -> time.end() / time.step()).orElseThrow();
  }

  private double order(Series series, int coarse, int fine) {
    return Math.log(error(series, coarse) / error(series, fine))
        / Math.log(runs.scaleOf(fine) / runs.scaleOf(coarse));
  }

  private double error(Series series, int k) {
    return series.levels().get(k).error(norm);
  }

  private static Optional<Stop> stop(String reason) {
    return Optional.of(new Stop(reason, false));
  }
}
