package org.poissonkit.cases;

import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.geometry.Metric;
import org.poissonkit.formula.Formula;

/** Derivatives by length of a formula, whose x, y and z stand for the axes of some coordinates. */
final class CurvedFormulas {
  private CurvedFormulas() {}

  /** {@code (1/h) ∂u/∂q}. */
  static Formula slope(Metric metric, Formula u, int axis) {
    Formula derivative = u.derivative(Checks.axisName(axis));
    return metric.isAngle(axis)
        ? derivative.times(Formula.parse("1/" + scale(metric, axis)))
        : derivative;
  }

  /** {@code Σ (∂²u/∂q² + (g′/g) ∂u/∂q)/h²}. */
  static Formula laplacian(Metric metric, Formula u) {
    Formula sum = Formula.constant(0);
    for (int axis = 0; axis < 3; axis++) {
      String q = Checks.axisName(axis);
      String density = density(metric, axis);
      Formula spreading = Formula.parse(density).derivative(q).times(Formula.parse("1/" + density));
      Formula term = u.derivative(q).derivative(q).plus(u.derivative(q).times(spreading));
      sum = sum.plus(term.times(Formula.parse(scale(metric, axis) + "^(-2)")));
    }
    return sum;
  }

  private static String density(Metric metric, int axis) {
    String q = Checks.axisName(axis);
    return switch (metric.role(axis)) {
      case RADIUS -> "(" + q + "^" + metric.power(axis) + ")";
      case POLAR -> metric.radians() == 1 ? "sin(" + q + ")" : "cos(" + q + "*pi/180)";
      default -> "1";
    };
  }

  private static String scale(Metric metric, int axis) {
    StringBuilder text = new StringBuilder("(").append(metric.unit(axis));
    for (int other = 0; other < axis; other++) {
      if (metric.dependsOn(axis, other)) {
        text.append('*')
            .append(
                metric.role(other) == Metric.Role.RADIUS
                    ? Checks.axisName(other)
                    : density(metric, other));
      }
    }
    return text.append(')').toString();
  }
}
