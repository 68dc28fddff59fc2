package org.poissonkit.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Body;
import org.poissonkit.api.Face;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Time;

/** A case, and how it was run, in a few lines. */
final class CaseFacts {
  private CaseFacts() {}

  /** The case of one run, and the settings of all. */
  static Part of(Run shown, List<Run> runs) {
    Case posed = shown.posed();
    Map<String, String> facts = new LinkedHashMap<>();
    Map<String, Data> coefficients = posed.coefficients();
    boolean plain = coefficients.isEmpty();
    if (posed.time().isPresent()) {
      Time time = posed.time().get();
      String equation = plain ? "∂u/∂t = κ∇²u + q" : "c ∂u/∂t = ∇·(κ∇u) + q";
      boolean constant = coefficients.keySet().stream().noneMatch(symbol -> symbol.startsWith("κ"));
      facts.put(
          "equation",
          equation
              + (constant ? " with κ = " + number(time.diffusivity()) : "")
              + ", until t = "
              + number(time.end()));
      facts.put("integrator", time.integrator().toString());
      facts.put("source q", posed.source().toString());
      facts.put("initial value", posed.initial().toString());
    } else {
      facts.put(
          "equation",
          (coefficients.keySet().stream().anyMatch(symbol -> symbol.startsWith("k"))
                  ? "∇·(k∇u)"
                  : "∇²u")
              + (coefficients.containsKey("λ") ? " + λu = f" : " = f"));
      facts.put("right-hand side f", posed.rhs().toString());
    }
    coefficients.forEach((symbol, data) -> facts.put(symbol, data.toString()));
    facts.put("exact solution", posed.exact().map(Data::toString).orElse("unknown"));
    posed
        .bodies()
        .forEach(
            (name, boundary) ->
                facts.put(
                    name.equals(Body.DOMAIN) ? name : "body " + name,
                    "irregular, with " + boundary));
    for (int axis = 0; axis < posed.dimension(); axis++) {
      facts.put(
          Checks.axisName(shown.u().grid(), axis),
          spell(shown.u().grid().axis(axis), ends(axis, posed)));
    }
    facts.put("grid points", each(runs, run -> run.u().grid().layout(0)));
    facts.put("kernels", each(runs, Run::kernels));
    facts.put("threads", each(runs, run -> run.method().threads()));
    return new Part.Facts("Case", facts);
  }

  private static String each(List<Run> runs, Function<Run, Object> property) {
    return runs.stream()
        .map(property)
        .map(String::valueOf)
        .distinct()
        .collect(Collectors.joining(", "));
  }

  private static String spell(Axis axis, String ends) {
    return "["
        + number(axis.min())
        + ", "
        + number(axis.max())
        + "]"
        + (axis.isUniform() ? "" : ", stretched")
        + (axis.isPeriodic() ? ", periodic" : ends);
  }

  private static String ends(int axis, Case posed) {
    return Stream.of(Face.low(axis), Face.high(axis))
        .flatMap(
            face ->
                posed
                    .boundary(face)
                    .map(given -> ", " + given + " at " + posed.coordinateSystem().name(face))
                    .stream())
        .collect(Collectors.joining());
  }

  static String number(double value) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
    return Math.abs(value) < 1e10 && rounded.scale() < 0
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
