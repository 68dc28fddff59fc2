package org.poissonkit.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Run;

/** Results as JSON: one line, with numbers in full precision. */
final class Json {
  /** Writes the fields of an object that has been opened. */
  interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private Json() {}

  /** One object, and a line end. */
  static String text(Fields fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** The fields of a run. */
  static void run(JsonGenerator json, Run run) throws IOException {
    run(json, Figures.of(run));
  }

  static void run(JsonGenerator json, Figures run) throws IOException {
    json.writeStringField("scheme", run.method().scheme());
    json.writeStringField("closure", run.method().closure());
    json.writeStringField("backend", run.method().backend());
    json.writeStringField("kernels", run.kernels().toString());
    json.writeFieldName("cells");
    json.writeArray(run.cells(), 0, run.cells().length);
    json.writeNumberField("unknowns", run.unknowns());
    json.writeNumberField("iterations", run.iterations());
    number(json, "residual", run.residual());
    number(json, "defect", run.defect());
    if (run.error().isPresent()) {
      ErrorNorms error = run.error().get();
      json.writeObjectFieldStart("error");
      number(json, "max", error.max());
      number(json, "rms", error.rms());
      number(json, "p999", error.p999());
      json.writeEndObject();
    }
    json.writeObjectFieldStart("seconds");
    number(json, "plan", run.seconds().plan());
    number(json, "solve", run.seconds().solve());
    json.writeEndObject();
  }

  /** The fields of a single solve, with the sentences that went to standard error. */
  static void solve(JsonGenerator json, Figures run, List<String> warnings) throws IOException {
    run(json, run);
    json.writeFieldName("warnings");
    json.writeArray(warnings.toArray(new String[0]), 0, warnings.size());
  }

  /** JSON has no NaN or infinity, so they become null. */
  static void number(JsonGenerator json, String name, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    } else {
      json.writeNullField(name);
    }
  }
}
