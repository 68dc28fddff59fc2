package org.poissonkit.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.poissonkit.study.internal.NumberStyle;

/** Answers "what reaches this error soonest?", in seconds to plan and to solve once. */
final class TimeToAccuracy {
  /** An order below this is no ground for a forecast. */
  private static final double SLOWEST_ORDER = 0.5;

  private TimeToAccuracy() {}

  /** Each method's time to a target; or with none, the quickest run for each power of ten. */
  static Optional<Table> table(List<Series> series, OptionalDouble target, Refinement refinement) {
    if (target.isPresent()) {
      return Optional.of(toTarget(series, target.getAsDouble()));
    }
    return Optional.of(winners(series))
        .filter(table -> refinement.size() > 1 && !table.rows().isEmpty());
  }

  private record Winner(double error, LevelRow row) {}

  private static Table winners(List<Series> series) {
    List<Winner> winners = new ArrayList<>();
    for (List<Series> rivals : byBoundary(series)) {
      List<LevelRow> rows = LevelRow.all(rivals);
      for (int digits = -15; digits <= 15; digits++) {
        double error = Double.parseDouble("1e" + -digits);
        Optional<LevelRow> quickest =
            rows.stream()
                .filter(row -> row.level().error(Norm.MAX) <= error)
                .min(Comparator.comparingDouble(row -> row.level().seconds()));
        // A run that wins the next power of ten as well is listed there.
        quickest
            .filter(row -> error <= 1e-15 || row.level().error(Norm.MAX) > error / 10)
            .ifPresent(row -> winners.add(new Winner(error, row)));
      }
    }
    return LevelRow.named(winners, Winner::row)
        .text("cells", winner -> winner.row().level().cells())
        .number("step", NumberStyle.TIME, winner -> winner.row().step())
        .number("seconds", NumberStyle.TIME, winner -> winner.row().level().seconds())
        .number("reaches", NumberStyle.MAGNITUDE, Winner::error)
        .titled("Soonest to each maximum error, plan and solve together");
  }

  /**
   * The grid and the time with which a method reaches the target.
   *
   * @param row the first level that reaches it, or else the finest
   * @param finer how many times finer than that it must be: 1 if it is there, NaN if it never is
   */
  private record Forecast(LevelRow row, double finer) {
    static Forecast to(double target, Series series) {
      for (Level level : series.levels()) {
        if (level.error(Norm.MAX) <= target) {
          return new Forecast(new LevelRow(series, level), 1);
        }
      }
      Level last = series.finest();
      double order = last.order(Norm.MAX);
      double finer = Math.pow(last.error(Norm.MAX) / target, 1 / order);
      // An order in time says nothing of the error that the grid leaves, nor the other way round.
      boolean sound =
          order >= SLOWEST_ORDER
              && last.run().time().isEmpty()
              && target > ErrorFloors.lowest(last.run());
      return new Forecast(new LevelRow(series, last), sound ? finer : Double.NaN);
    }

    /** At best the time grows as the number of points. */
    double seconds() {
      return row.level().seconds() * Math.pow(finer, row.level().run().cells().length);
    }

    String cells() {
      return Double.isNaN(finer)
          ? ""
          : IntStream.of(row.level().run().cells())
              .mapToObj(n -> Long.toString((long) Math.ceil(n * finer)))
              .collect(Collectors.joining("x"));
    }

    String basis() {
      return finer == 1 ? "measured" : Double.isNaN(finer) ? "not reached" : "extrapolated";
    }
  }

  private static Table toTarget(List<Series> series, double target) {
    List<Forecast> forecasts =
        byBoundary(series).stream()
            .flatMap(
                rivals ->
                    rivals.stream()
                        .map(one -> Forecast.to(target, one))
                        .sorted(Comparator.comparingDouble(Forecast::seconds)))
            .toList();
    return LevelRow.named(forecasts, Forecast::row)
        .text("cells", Forecast::cells)
        .number("step", NumberStyle.TIME, one -> one.row().step() * one.finer())
        .number("seconds", NumberStyle.TIME, Forecast::seconds)
        .text("basis", Forecast::basis)
        .titled(
            "Soonest to a maximum error of "
                + NumberStyle.MAGNITUDE.of(target).text()
                + ", plan and solve together");
  }

  private static Collection<List<Series>> byBoundary(List<Series> series) {
    return series.stream()
        .collect(Collectors.groupingBy(Series::boundary, LinkedHashMap::new, Collectors.toList()))
        .values();
  }
}
