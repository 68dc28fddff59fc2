package org.poissonkit.cli.internal.terminal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Method;
import org.poissonkit.study.Level;
import org.poissonkit.study.Norm;
import org.poissonkit.study.Series;
import org.poissonkit.study.Skipped;
import org.poissonkit.study.Study;
import org.poissonkit.study.internal.JsonObject;

/** The results of solves and studies, for scripts: one line of JSON. */
public final class ResultJson {
  private ResultJson() {}

  /** A single solve, with the sentences that went to standard error. */
  public static String of(SolveResult run, ReadingResults readings, List<String> warnings) {
    JsonObject json = run(run);
    readings.addTo(json);
    return json.put("warnings", warnings).text(false);
  }

  /** A study as {@code {"runs": [...], "skipped": [...]}}. */
  public static String of(Study study) {
    List<JsonObject> runs =
        study.series().stream()
            .flatMap(series -> series.levels().stream().map(level -> level(series, level)))
            .toList();
    List<JsonObject> skipped = study.skipped().stream().map(ResultJson::skipped).toList();
    return new JsonObject().put("runs", runs).put("skipped", skipped).text(false);
  }

  private static JsonObject method(Method method) {
    return new JsonObject()
        .put("scheme", method.scheme())
        .put("closure", method.closure())
        .put("backend", method.backend());
  }

  private static JsonObject run(SolveResult run) {
    JsonObject json =
        method(run.method())
            .put("kernels", run.kernels().toString())
            .put("cells", IntStream.of(run.cells()).boxed().toList())
            .put("unknowns", run.unknowns())
            .put("iterations", run.iterations())
            .put("residual", run.residual())
            .put("defect", run.defect());
    run.error().ifPresent(error -> json.put("error", norms(norm -> norm.of(error))));
    return json.put(
        "seconds",
        new JsonObject().put("plan", run.seconds().plan()).put("solve", run.seconds().solve()));
  }

  private static JsonObject level(Series series, Level level) {
    JsonObject json =
        run(SolveResult.of(level.run())).putUnlessEmpty("boundary", series.boundary());
    level.schedule().ifPresent(schedule -> json.put("schedule", schedule));
    level.run().time().ifPresent(time -> json.put("step", time.step()));
    if (series.isEstimated() && level.error().isPresent()) {
      json.put("estimate", norms(level::error));
    }
    if (series.levels().indexOf(level) > 0) {
      json.put("order", norms(level::order));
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

  private static JsonObject skipped(Skipped skipped) {
    return method(skipped.method())
        .putUnlessEmpty("boundary", skipped.boundary())
        .putUnlessEmpty("level", skipped.level())
        .put("reason", skipped.reason());
  }

  private static JsonObject norms(ToDoubleFunction<Norm> value) {
    JsonObject json = new JsonObject();
    for (Norm norm : Norm.values()) {
      json.put(norm.toString(), value.applyAsDouble(norm));
    }
    return json;
  }
}
