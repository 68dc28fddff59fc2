package org.poissonkit.study;

import java.util.List;
import org.poissonkit.cases.Run;

/** The time to plan and the time to solve, each with its range over repeated timings. */
record Timing(TimeRange plan, TimeRange solve) {
  static Timing of(List<Run.Seconds> rounds) {
    return new Timing(
        TimeRange.of(rounds.stream().mapToDouble(Run.Seconds::plan)),
        TimeRange.of(rounds.stream().mapToDouble(Run.Seconds::solve)));
  }

  TimeRange total() {
    return plan.plus(solve);
  }

  Run.Seconds medians() {
    return new Run.Seconds(plan.median(), solve.median());
  }
}
