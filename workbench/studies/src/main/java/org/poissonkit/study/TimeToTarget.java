package org.poissonkit.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Run;

/**
 * The level on which one method reaches an error, and the time that it takes there.
 *
 * @param row the run that reaches the error, or else the method's finest run
 * @param step the time step; NaN in a steady case
 * @param remark why the error was not reached by a run; empty if it was
 */
record TimeToTarget(
    LevelRow row,
    Basis basis,
    List<Long> cells,
    double step,
    ErrorNorms error,
    Timing timing,
    String remark) {

  /** An error that falls at a lower order than this is not extrapolated. */
  private static final double SLOWEST_ORDER = 0.5;

  /** Nor is one that would need so many times as many cells along an axis. */
  private static final double FURTHEST = 1e9;

  enum Basis {
    MEASURED,
    EXTRAPOLATED,
    NOT_REACHED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** The coarsest run of a series that is within an error, if any is. */
  static Optional<TimeToTarget> measured(Series series, double target, Norm norm) {
    return TargetSearch.firstWithin(target, norm, series).stream()
        .mapToObj(k -> at(new LevelRow(series, series.levels().get(k)), Basis.MEASURED, ""))
        .findFirst();
  }

  /** What can be said of a method whose search for the target has stopped short. */
  static TimeToTarget beyond(
      Series series, MethodRuns runs, double target, TargetSearch.Stop stop) {
    LevelRow row = new LevelRow(series, series.finest());
    Level coarse = series.levels().get(runs.halfAsFine());
    Level fine = series.finest();
    double rate = order(series, coarse, runs.settings.norm);
    double needed = Math.pow(fine.error(runs.settings.norm) / target, 1 / rate);
    if (!stop.wouldConverge()) {
      return at(row, Basis.NOT_REACHED, stop.reason());
    }
    String fixed = runs.scale.fixedPart();
    if (!fixed.isEmpty() || !(rate >= SLOWEST_ORDER && needed > 1 && needed < FURTHEST)) {
      String obstacle =
          fixed.isEmpty() ? "the levels show no order of 0.5 or more" : fixed + " is not refined";
      return at(row, Basis.NOT_REACHED, stop.reason() + "; not extrapolated, as " + obstacle);
    }
    if (target <= ErrorFloors.lowest(fine.run())) {
      return at(row, Basis.NOT_REACHED, "the target is below round-off");
    }
    double last = runs.scaleOf(series.levels().size() - 1);
    double scale = LevelScale.roundUp(last * needed);
    Growth growth = new Growth(runs);
    Optional<Feasibility> there = growth.ifCheap(scale);
    Run.Seconds seconds = growth.expected(scale, there);
    return new TimeToTarget(
        row,
        Basis.EXTRAPOLATED,
        runs.scale.cells(scale),
        runs.scale.step(scale),
        Norm.each(norm -> fine.error(norm) * Math.pow(last / scale, order(series, coarse, norm))),
        new Timing(TimeRange.exactly(seconds.plan()), TimeRange.exactly(seconds.solve())),
        growth
            .tooLarge(scale)
            .or(() -> there.flatMap(level -> level.refusal(runs.method.backend())))
            .orElse(stop.reason()));
  }

  /** The order from a level to the finest. Any excess over the formal order is not counted on. */
  private static double order(Series series, Level coarse, Norm norm) {
    Level fine = series.finest();
    return Math.min(
        series.formalOrder(),
        Math.log(coarse.error(norm) / fine.error(norm))
            / Math.log(coarse.spacing() / fine.spacing()));
  }

  private static TimeToTarget at(LevelRow row, Basis basis, String remark) {
    Level level = row.level();
    return new TimeToTarget(
        row,
        basis,
        IntStream.of(level.run().cells()).asLongStream().boxed().toList(),
        row.step(),
        Norm.each(level::error),
        level.timing(),
        remark);
  }
}
