package org.poissonkit.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.function.ToDoubleFunction;
import org.poissonkit.study.Floor;
import org.poissonkit.study.Level;
import org.poissonkit.study.Norm;
import org.poissonkit.study.Series;
import org.poissonkit.study.Skipped;
import org.poissonkit.study.Study;

/** A study as {@code {"runs": [...], "skipped": [...]}}. */
final class StudyJson {
  private StudyJson() {}

  static void write(JsonGenerator json, Study study) throws IOException {
    json.writeArrayFieldStart("runs");
    for (Series series : study.series()) {
      for (Level level : series.levels()) {
        json.writeStartObject();
        run(json, series, level);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("skipped");
    for (Skipped skipped : study.skipped()) {
      json.writeStartObject();
      json.writeStringField("scheme", skipped.method().scheme());
      json.writeStringField("closure", skipped.method().closure());
      json.writeStringField("backend", skipped.method().backend());
      unlessEmpty(json, "boundary", skipped.boundary());
      unlessEmpty(json, "level", skipped.level());
      json.writeStringField("reason", skipped.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void run(JsonGenerator json, Series series, Level level) throws IOException {
    Json.run(json, level.run());
    unlessEmpty(json, "boundary", series.boundary());
    unlessEmpty(json, "schedule", level.schedule().orElse(""));
    if (level.run().time().isPresent()) {
      Json.number(json, "step", level.run().time().get().step());
    }
    if (series.isEstimated() && level.error().isPresent()) {
      norms(json, "estimate", level::error);
    }
    if (series.levels().indexOf(level) > 0) {
      norms(json, "order", level::order);
    }
    unlessEmpty(json, "floor", level.floor().map(Floor::toString).orElse(""));
    if (level.agreement().isPresent()) {
      json.writeObjectFieldStart("agreement");
      json.writeStringField("backend", level.agreement().get().backend());
      Json.number(json, "difference", level.agreement().get().difference());
      json.writeEndObject();
    }
  }

  private static void norms(JsonGenerator json, String name, ToDoubleFunction<Norm> value)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (Norm norm : Norm.values()) {
      Json.number(json, norm.toString(), value.applyAsDouble(norm));
    }
    json.writeEndObject();
  }

  private static void unlessEmpty(JsonGenerator json, String name, String text) throws IOException {
    if (!text.isEmpty()) {
      json.writeStringField(name, text);
    }
  }
}
