package org.poissonkit.formula.internal;

import static org.poissonkit.formula.internal.Operation.COS;
import static org.poissonkit.formula.internal.Operation.COSH;
import static org.poissonkit.formula.internal.Operation.DIVIDE;
import static org.poissonkit.formula.internal.Operation.EQUAL;
import static org.poissonkit.formula.internal.Operation.EXP;
import static org.poissonkit.formula.internal.Operation.IF;
import static org.poissonkit.formula.internal.Operation.LOG;
import static org.poissonkit.formula.internal.Operation.MULTIPLY;
import static org.poissonkit.formula.internal.Operation.NEGATE;
import static org.poissonkit.formula.internal.Operation.POWER;
import static org.poissonkit.formula.internal.Operation.SIGN;
import static org.poissonkit.formula.internal.Operation.SIN;
import static org.poissonkit.formula.internal.Operation.SINH;
import static org.poissonkit.formula.internal.Operation.SQRT;
import static org.poissonkit.formula.internal.Operation.SUBTRACT;

import org.poissonkit.formula.internal.Program.Step;

/**
 * The chain rule, applied to each node of a graph in turn. A term whose factor is identically zero
 * is left out, so a singular factor that does not vary cannot spoil the derivative.
 */
public final class Derivative {
  private final ExpressionGraph graph;
  private final int zero;
  private final int one;

  private Derivative(ExpressionGraph graph) {
    this.graph = graph;
    this.zero = graph.constant(0);
    this.one = graph.constant(1);
  }

  /** The node of another node's derivative with respect to a variable. */
  public static int of(ExpressionGraph graph, int root, int variable) {
    Derivative rules = new Derivative(graph);
    int[] slopes = new int[root + 1];
    for (int node : graph.ancestors(root).stream().toArray()) {
      Step step = graph.step(node);
      if (step == null) {
        slopes[node] = node == variable ? rules.one : rules.zero;
      } else {
        slopes[node] = rules.slope(node, step, slopes);
      }
    }
    return slopes[root];
  }

  private int slope(int self, Step step, int[] slopes) {
    int a = step.a();
    int b = step.b();
    int da = slopes[a];
    int db = slopes[b];
    return switch (step.operation()) {
      case NEGATE -> minus(zero, da);
      case ADD -> plus(da, db);
      case SUBTRACT -> minus(da, db);
      case MULTIPLY -> plus(times(da, b), times(a, db));
      case DIVIDE -> over(minus(da, times(self, db)), b);
      case POWER ->
          plus(
              times(times(b, graph.apply(POWER, a, minus(b, one))), da),
              times(times(self, graph.apply(LOG, a)), db));
      case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, SIGN -> zero;
      case IF -> choose(a, db, slopes[step.c()]);
      case SIN -> times(graph.apply(COS, a), da);
      case COS -> times(graph.apply(SIN, a), minus(zero, da));
      case TAN -> times(plus(one, square(self)), da);
      case ASIN -> over(da, graph.apply(SQRT, minus(one, square(a))));
      case ACOS -> over(minus(zero, da), graph.apply(SQRT, minus(one, square(a))));
      case ATAN -> over(da, plus(one, square(a)));
      case ATAN2 -> over(minus(times(b, da), times(a, db)), plus(square(a), square(b)));
      case SINH -> times(graph.apply(COSH, a), da);
      case COSH -> times(graph.apply(SINH, a), da);
      case TANH -> times(minus(one, square(self)), da);
      case EXP -> times(self, da);
      case LOG -> over(da, a);
      case SQRT -> over(da, plus(self, self));
      case ABS -> times(graph.apply(SIGN, a), da);
      case ERF ->
          times(
              graph.apply(EXP, minus(zero, square(a))),
              times(graph.constant(2 / Math.sqrt(Math.PI)), da));
      case HYPOT -> over(plus(times(a, da), times(b, db)), self);
      // At a tie the mean of the two slopes, as abs has at zero and a central difference sees.
      case MIN, MAX ->
          choose(
              graph.apply(EQUAL, a, b),
              times(graph.constant(0.5), plus(da, db)),
              choose(graph.apply(EQUAL, self, a), da, db));
    };
  }

  private int choose(int condition, int then, int otherwise) {
    return then == otherwise ? then : graph.apply(IF, condition, then, otherwise);
  }

  private int plus(int a, int b) {
    return graph.sum(a, b);
  }

  private int minus(int a, int b) {
    if (graph.is(b, 0)) {
      return a;
    }
    return graph.is(a, 0) ? graph.apply(NEGATE, b) : graph.apply(SUBTRACT, a, b);
  }

  private int times(int a, int b) {
    return graph.is(a, 0) || graph.is(b, 0) ? zero : graph.apply(MULTIPLY, a, b);
  }

  private int over(int a, int b) {
    return graph.is(a, 0) ? zero : graph.apply(DIVIDE, a, b);
  }

  private int square(int a) {
    return times(a, a);
  }
}
