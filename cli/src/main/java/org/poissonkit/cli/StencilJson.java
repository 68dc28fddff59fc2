package org.poissonkit.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.poissonkit.analysis.ResolvingPower;
import org.poissonkit.analysis.SchemeAnalysis;
import org.poissonkit.analysis.internal.LeadingError;
import org.poissonkit.analysis.internal.Weight;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.spi.Scheme;

/** The analysis of a scheme, for scripts. Exact fractions are strings. */
final class StencilJson {
  private StencilJson() {}

  static String of(Scheme scheme, List<SchemeAnalysis> analyses) {
    return Json.text(
        json -> {
          json.writeStringField("scheme", scheme.name());
          json.writeNumberField("order", scheme.order());
          if (scheme instanceof Stencil stencil) {
            json.writeStringField("left", stencil.left().toString());
            json.writeStringField("right", stencil.right().toString());
          }
          json.writeArrayFieldStart("dimensions");
          for (SchemeAnalysis analysis : analyses) {
            json.writeStartObject();
            write(json, scheme, analysis);
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  private static void write(JsonGenerator json, Scheme scheme, SchemeAnalysis analysis)
      throws IOException {
    int dimension = analysis.dimension();
    json.writeNumberField("dimension", dimension);
    if (analysis.obstacle().isPresent()) {
      json.writeStringField("reason", analysis.obstacle().get());
    } else {
      json.writeBooleanField("consistent", analysis.isConsistent());
      if (scheme instanceof Stencil stencil) {
        error(json, "equal_spacing", LeadingError.of(stencil, dimension, true));
        error(json, "unequal_spacing", LeadingError.of(stencil, dimension, false));
        weights(json, Weight.of(stencil, dimension));
      } else {
        Json.number(json, "measured_order", analysis.order());
      }
      zeros(json, analysis.leftZero(), analysis.rightZero());
    }
    json.writeArrayFieldStart("resolving_power");
    for (ResolvingPower power : analysis.resolvingPower()) {
      json.writeStartObject();
      Json.number(json, "error", power.error());
      Json.number(json, "axis", power.alongAxis());
      Json.number(json, "worst", power.worst());
      numbers(json, "direction", power.worstDirection());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void error(JsonGenerator json, String name, LeadingError error)
      throws IOException {
    json.writeObjectFieldStart(name);
    json.writeNumberField("order", error.order());
    json.writeStringField("leading_error", error.toString());
    json.writeEndObject();
  }

  private static void weights(JsonGenerator json, List<Weight> weights) throws IOException {
    json.writeArrayFieldStart("weights");
    for (Weight weight : weights) {
      json.writeStartObject();
      numbers(json, "offset", weight.offset());
      json.writeNumberField("points", weight.points());
      json.writeStringField("left", weight.left().toString());
      json.writeStringField("right", weight.right().toString());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void zeros(
      JsonGenerator json, Optional<List<Double>> left, Optional<List<Double>> right)
      throws IOException {
    if (left.isPresent()) {
      numbers(json, "left_vanishes_at", left.get());
    }
    if (right.isPresent()) {
      numbers(json, "right_vanishes_at", right.get());
    }
  }

  private static void numbers(JsonGenerator json, String name, List<? extends Number> numbers)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Number number : numbers) {
      json.writeNumber(number.toString());
    }
    json.writeEndArray();
  }
}
