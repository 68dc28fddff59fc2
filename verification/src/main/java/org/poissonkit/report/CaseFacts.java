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
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.Run;

/** A case, and how it was run, in a few lines. */
final class CaseFacts {
  private CaseFacts() {}

  static Part of(Case posed, List<Run> runs, Methods methods) {
    Map<String, String> facts = new LinkedHashMap<>();
    Grid grid;
    Map<Face, Condition> conditions;
    if (posed.time().isPresent()) {
      HeatProblem problem = posed.heatProblem(methods);
      grid = problem.grid();
      conditions = problem.conditions();
      facts.put(
          "equation",
          "∂u/∂t = κ∇²u + q with κ = "
              + number(problem.diffusivity())
              + ", until t = "
              + number(posed.time().get().end()));
    } else {
      Problem problem = posed.problem(methods);
      grid = problem.grid();
      conditions = problem.conditions();
      facts.put(
          "equation",
          problem.lambda() == 0 ? "∇²u = f" : "∇²u + λu = f with λ = " + number(problem.lambda()));
    }
    facts.put("exact solution", posed.exact().map(CaseFacts::spell).orElse("unknown"));
    if (posed.hasDomain()) {
      facts.put("domain", "irregular, inside the box");
    }
    for (int axis = 0; axis < grid.dimension(); axis++) {
      facts.put(Slice.AXES.get(axis), spell(grid.axis(axis), ends(axis, conditions)));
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

  private static String spell(Data data) {
    return data.formula().map(String::valueOf).orElse(data.isArray() ? "an array" : "a function");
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

  private static String ends(int axis, Map<Face, Condition> conditions) {
    return Stream.of(Face.values())
        .filter(face -> face.axis() == axis && conditions.containsKey(face))
        .map(face -> ", " + conditions.get(face) + " at " + face)
        .collect(Collectors.joining());
  }

  static String number(double value) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
    return Math.abs(value) < 1e10 && rounded.scale() < 0
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
