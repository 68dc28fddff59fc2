package org.poissonkit.cli.internal.terminal;

import java.util.List;
import org.poissonkit.analysis.ResolvingPower;
import org.poissonkit.analysis.SchemeAnalysis;
import org.poissonkit.analysis.internal.LeadingError;
import org.poissonkit.analysis.internal.Weight;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.spi.Scheme;
import org.poissonkit.study.internal.JsonObject;

/** The analysis of a scheme, for scripts. Exact fractions are strings. */
public final class StencilJson {
  private StencilJson() {}

  public static String of(Scheme scheme, List<SchemeAnalysis> analyses) {
    JsonObject json = new JsonObject().put("scheme", scheme.name()).put("order", scheme.order());
    if (scheme instanceof Stencil stencil) {
      json.put("left", stencil.left().toString()).put("right", stencil.right().toString());
    }
    return json.put("dimensions", analyses.stream().map(one -> analysis(scheme, one)).toList())
        .text(false);
  }

  private static JsonObject analysis(Scheme scheme, SchemeAnalysis analysis) {
    int dimension = analysis.dimension();
    JsonObject json = new JsonObject().put("dimension", dimension);
    if (analysis.obstacle().isPresent()) {
      json.put("reason", analysis.obstacle().get());
    } else {
      json.put("consistent", analysis.isConsistent());
      if (scheme instanceof Stencil stencil) {
        json.put("equal_spacing", error(LeadingError.of(stencil, dimension, true)));
        json.put("unequal_spacing", error(LeadingError.of(stencil, dimension, false)));
        json.put(
            "weights", Weight.of(stencil, dimension).stream().map(StencilJson::weight).toList());
      } else {
        json.put("measured_order", analysis.order());
      }
      analysis.leftZero().ifPresent(zero -> json.put("left_vanishes_at", zero));
      analysis.rightZero().ifPresent(zero -> json.put("right_vanishes_at", zero));
    }
    return json.put(
        "resolving_power", analysis.resolvingPower().stream().map(StencilJson::power).toList());
  }

  private static JsonObject error(LeadingError error) {
    return new JsonObject().put("order", error.order()).put("leading_error", error.toString());
  }

  private static JsonObject weight(Weight weight) {
    return new JsonObject()
        .put("offset", weight.offset())
        .put("points", weight.points())
        .put("left", weight.left().toString())
        .put("right", weight.right().toString());
  }

  private static JsonObject power(ResolvingPower power) {
    return new JsonObject()
        .put("error", power.error())
        .put("axis", power.alongAxis())
        .put("worst", power.worst())
        .put("direction", power.worstDirection());
  }
}
