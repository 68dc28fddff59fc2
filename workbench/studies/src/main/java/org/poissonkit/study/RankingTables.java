package org.poissonkit.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.poissonkit.study.Ranking.Place;
import org.poissonkit.study.internal.NumberStyle;
import org.poissonkit.study.internal.TableBuilder;

/** The tables that say which method reaches an error soonest, one for each {@link Ranking}. */
final class RankingTables {
  private static final int MOST_DIGITS = 15;

  private RankingTables() {}

  /** Every method's time to a target. The first table also lists those that do not reach it. */
  static List<Table> toTarget(List<TimeToTarget> methods, double target, Norm norm) {
    List<Table> tables = new ArrayList<>();
    for (Ranking ranking : Ranking.values()) {
      boolean first = tables.isEmpty();
      List<Place> places = new ArrayList<>(ranking.of(methods));
      methods.stream()
          .filter(one -> first && one.basis() == TimeToTarget.Basis.NOT_REACHED)
          .map(one -> new Place(one, TimeRange.exactly(Double.NaN), OptionalInt.empty()))
          .forEach(places::add);
      if (!places.isEmpty()) {
        tables.add(
            timed(places, place -> place)
                .text("basis", place -> place.method().basis().toString())
                .number("spread %", NumberStyle.PERCENT, place -> place.seconds().spreadPercent())
                .column("rank", RankingTables::rank)
                .text("remark", place -> first ? place.method().remark() : "")
                .titled(
                    (norm == Norm.RMS ? "Soonest to an " : "Soonest to a ")
                        + norm.adjective()
                        + " error of "
                        + NumberStyle.MAGNITUDE.of(target).text()
                        + ", "
                        + ranking.description));
      }
    }
    return tables;
  }

  private static Table.Entry rank(Place place) {
    return place.rank().isPresent() ? Table.Entry.of(place.rank().getAsInt()) : Table.Entry.of("");
  }

  private record Winner(double error, Place place) {}

  /** For each power of ten, the quickest run that reaches it and those that tie with that run. */
  static List<Table> toEachPowerOfTen(List<Series> series, Norm norm) {
    return Stream.of(Ranking.values())
        .map(
            ranking ->
                timed(winners(series, ranking, norm), Winner::place)
                    .number("reaches", NumberStyle.MAGNITUDE, Winner::error)
                    .number(
                        "spread %",
                        NumberStyle.PERCENT, one -> one.place().seconds().spreadPercent())
                    .titled(
                        "Soonest to each " + norm.adjective() + " error, " + ranking.description))
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  private static List<Winner> winners(List<Series> series, Ranking ranking, Norm norm) {
    List<Winner> winners = new ArrayList<>();
    for (int digits = -MOST_DIGITS; digits <= MOST_DIGITS; digits++) {
      double error = Double.parseDouble("1e" + -digits);
      List<TimeToTarget> reaching =
          series.stream().flatMap(one -> TimeToTarget.measured(one, error, norm).stream()).toList();
      for (Place place : ranking.of(reaching)) {
        if (place.rank().getAsInt() == 1) {
          // A run that wins several powers of ten is listed at the last of them.
          winners.removeIf(earlier -> earlier.place().method().row().equals(place.method().row()));
          winners.add(new Winner(error, place));
        }
      }
    }
    List<String> boundaries = series.stream().map(Series::boundary).toList();
    winners.sort(
        Comparator.comparingInt(
            one -> boundaries.indexOf(one.place().method().row().series().boundary())));
    return winners;
  }

  private static <T> TableBuilder<T> timed(List<T> items, Function<T, Place> place) {
    Function<T, TimeToTarget> method = place.andThen(Place::method);
    return LevelRow.named(items, method.andThen(TimeToTarget::row))
        .text("cells", method.andThen(one -> Refinement.spell(one.cells())))
        .number("step", NumberStyle.TIME, item -> method.apply(item).step())
        .number("seconds", NumberStyle.TIME, item -> place.apply(item).seconds().median());
  }
}
