package org.poissonkit.study;

import java.util.List;
import org.poissonkit.cases.Run;
import org.poissonkit.study.internal.JsonObject;
import org.poissonkit.study.internal.RunJson;

/** Writes a study as JSON. Scripts rely on the keys, so they may be added to but not renamed. */
final class StudyJson {
  private StudyJson() {}

  /**
   * The text of a study.
   *
   * @param toTarget one entry for each series if there was a target, and otherwise none
   */
  static String of(List<Series> series, List<Skipped> skipped, List<TimeToTarget> toTarget) {
    JsonObject json =
        new JsonObject()
            .put("runs", LevelRow.all(series).stream().map(StudyJson::run).toList())
            .put("skipped", skipped.stream().map(StudyJson::skipped).toList());
    if (!toTarget.isEmpty()) {
      json.put("ranking", places(Ranking.PLAN_AND_SOLVE, toTarget))
          .put("solve_ranking", places(Ranking.SOLVE_ALONE, toTarget))
          .put(
              "unranked",
              toTarget.stream()
                  .filter(one -> one.basis() == TimeToTarget.Basis.NOT_REACHED)
                  .map(one -> level(one).put("reason", one.remark()))
                  .toList());
    }
    return json.text(false);
  }

  private static JsonObject run(LevelRow row) {
    Level level = row.level();
    Run run = level.run();
    JsonObject json =
        RunJson.of(
            run.method(),
            run.kernels(),
            run.cells(),
            run.unknowns(),
            run.iterations(),
            run.residual(),
            run.defect(),
            run.error(),
            run.seconds());
    distinguish(json, row, row.step());
    if (level.timing().total().hasSpread()) {
      json.put(
          "spread",
          new JsonObject()
              .put("plan", range(level.timing().plan()))
              .put("solve", range(level.timing().solve())));
    }
    if (row.series().isEstimated()) {
      level.error().ifPresent(error -> json.put("estimate", RunJson.norms(error)));
    }
    if (row.series().levels().indexOf(level) > 0) {
      json.put("order", RunJson.norms(Norm.each(level::order)));
    }
    level.floor().ifPresent(floor -> json.put("floor", floor.toString()));
    level
        .agreement()
        .map(
            with ->
                new JsonObject()
                    .put("backend", with.backend())
                    .put("difference", with.difference()))
        .ifPresent(agreement -> json.put("agreement", agreement));
    return json;
  }

  /** Adds what tells a run from others of the same method and cells. */
  private static JsonObject distinguish(JsonObject json, LevelRow row, double step) {
    json.putUnlessEmpty("boundary", row.series().boundary())
        .putUnlessEmpty("schedule", row.level().schedule().orElse(""));
    return Double.isNaN(step) ? json : json.put("step", step);
  }

  private static List<JsonObject> places(Ranking ranking, List<TimeToTarget> methods) {
    return ranking.of(methods).stream().map(StudyJson::place).toList();
  }

  private static JsonObject place(Ranking.Place place) {
    JsonObject json =
        level(place.method())
            .put("seconds", place.seconds().median())
            .put("basis", place.method().basis().toString());
    if (place.seconds().hasSpread()) {
      json.put("spread", range(place.seconds()));
    }
    place.rank().ifPresent(rank -> json.put("rank", rank));
    return json.putUnlessEmpty("remark", place.method().remark());
  }

  private static JsonObject level(TimeToTarget one) {
    JsonObject json = RunJson.method(one.row().level().run().method()).put("cells", one.cells());
    distinguish(json, one.row(), one.step()).put("error", RunJson.norms(one.error()));
    return one.row().series().isEstimated() ? json.put("estimated", true) : json;
  }

  private static List<Double> range(TimeRange seconds) {
    return List.of(seconds.low(), seconds.high());
  }

  private static JsonObject skipped(Skipped skipped) {
    return RunJson.method(skipped.method())
        .putUnlessEmpty("boundary", skipped.boundary())
        .putUnlessEmpty("level", skipped.level())
        .put("reason", skipped.reason());
  }
}
