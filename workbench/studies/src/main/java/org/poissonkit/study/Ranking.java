package org.poissonkit.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The two orders in which methods are ranked by their time to an error. */
enum Ranking {
  /** For a problem that is solved once. */
  PLAN_AND_SOLVE("plan and solve together", Timing::total),

  /** For a time loop, which plans once and solves many times. */
  SOLVE_ALONE("the solve alone", Timing::solve);

  /**
   * A method's place. Methods that tie share a rank, and only measured runs have one.
   *
   * @param seconds the time by which it is ranked
   */
  record Place(TimeToTarget method, TimeRange seconds, OptionalInt rank) {}

  final String description;
  private final Function<Timing, TimeRange> time;

  Ranking(String description, Function<Timing, TimeRange> time) {
    this.description = description;
    this.time = time;
  }

  /** The methods that reach the error, quickest first, for one face combination after another. */
  List<Place> of(List<TimeToTarget> methods) {
    return methods.stream()
        .filter(one -> one.basis() != TimeToTarget.Basis.NOT_REACHED)
        .collect(
            Collectors.groupingBy(
                one -> one.row().series().boundary(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(rivals -> ranked(rivals).stream())
        .toList();
  }

  /** A tie is judged against the quickest of a rank, so that ties cannot chain without end. */
  private List<Place> ranked(List<TimeToTarget> rivals) {
    List<TimeToTarget> sorted = new ArrayList<>(rivals);
    sorted.sort(Comparator.comparingDouble(one -> time.apply(one.timing()).median()));
    List<Place> places = new ArrayList<>();
    TimeRange leader = null;
    int measured = 0;
    int rank = 0;
    for (TimeToTarget one : sorted) {
      TimeRange seconds = time.apply(one.timing());
      if (one.basis() == TimeToTarget.Basis.EXTRAPOLATED) {
        places.add(new Place(one, seconds, OptionalInt.empty()));
        continue;
      }
      measured++;
      if (leader == null || !seconds.tiesWith(leader)) {
        leader = seconds;
        rank = measured;
      }
      places.add(new Place(one, seconds, OptionalInt.of(rank)));
    }
    return places;
  }
}
