package org.poissonkit.formula.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.special.Erf;

/** Everything that a formula can do. NaN in an operand that is used gives NaN. */
public enum Operation {
  NEGATE(1, false),
  ADD(2, false),
  SUBTRACT(2, false),
  MULTIPLY(2, false),
  DIVIDE(2, false),
  POWER(2, false),
  LESS(2, false),
  AT_MOST(2, false),
  GREATER(2, false),
  AT_LEAST(2, false),
  EQUAL(2, false),
  UNEQUAL(2, false),
  IF(3, true),
  SIN(1, true),
  COS(1, true),
  TAN(1, true),
  ASIN(1, true),
  ACOS(1, true),
  ATAN(1, true),
  ATAN2(2, true),
  SINH(1, true),
  COSH(1, true),
  TANH(1, true),
  EXP(1, true),
  LOG(1, true),
  SQRT(1, true),
  ABS(1, true),
  SIGN(1, true),
  ERF(1, true),
  HYPOT(2, true),
  MIN(2, true),
  MAX(2, true);

  private final int arity;
  private final boolean named;

  Operation(int arity, boolean named) {
    this.arity = arity;
    this.named = named;
  }

  /** The operations that are written as calls, by name. */
  static Map<String, Operation> functions() {
    Map<String, Operation> functions = new LinkedHashMap<>();
    for (Operation operation : values()) {
      if (operation.named) {
        functions.put(operation.name().toLowerCase(Locale.ROOT), operation);
      }
    }
    functions.put("ln", LOG);
    return functions;
  }

  int arity() {
    return arity;
  }

  /** Whether it has only a few results, and jumps between them. */
  boolean jumps() {
    return this == SIGN || (compareTo(LESS) >= 0 && compareTo(UNEQUAL) <= 0);
  }

  /** Whether a call may list more than two operands. */
  boolean isAssociative() {
    return this == HYPOT || this == MIN || this == MAX;
  }

  /** The result; operands beyond the arity are ignored. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case NEGATE -> -a;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case LESS -> truth(a < b, a, b);
      case AT_MOST -> truth(a <= b, a, b);
      case GREATER -> truth(a > b, a, b);
      case AT_LEAST -> truth(a >= b, a, b);
      case EQUAL -> truth(a == b, a, b);
      case UNEQUAL -> truth(a != b, a, b);
      case IF -> select(a, b, c);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case ERF -> erf(a);
      case HYPOT -> Math.hypot(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
    };
  }

  private static double truth(boolean holds, double a, double b) {
    if (Double.isNaN(a) || Double.isNaN(b)) {
      return Double.NaN;
    }
    return holds ? 1 : 0;
  }

  private static double select(double condition, double then, double otherwise) {
    if (Double.isNaN(condition)) {
      return Double.NaN;
    }
    return condition != 0 ? then : otherwise;
  }

  /** The library squares its argument, which underflows where erf is linear to round-off. */
  private static double erf(double a) {
    return Math.abs(a) < 1e-8 ? a * (2 / Math.sqrt(Math.PI)) : Erf.erf(a);
  }
}
