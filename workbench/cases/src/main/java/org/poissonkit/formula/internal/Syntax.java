package org.poissonkit.formula.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A formula as it was written. A long sum or product is deep in its first operand only; the depth
 * in any other direction is at most {@link Parser#DEEPEST}.
 */
public sealed interface Syntax {
  /** A number, in a spelling that both {@code Double} and {@code BigDecimal} read. */
  record Literal(String text) implements Syntax {}

  /** One of the names that the parser was given, in that spelling. */
  record Name(String name) implements Syntax {}

  /** An operation with as many operands as it takes. */
  record Apply(Operation operation, List<Syntax> operands) implements Syntax {
    /** Copies the operands. */
    public Apply {
      operands = List.copyOf(operands);
    }
  }

  /**
   * Evaluates this tree along its first operands, by a loop, so that a long sum cannot exhaust the
   * stack.
   *
   * @param operation is given the value of its first operand, and evaluates the others itself
   */
  default <T> T fold(
      Function<Name, T> name, Function<Literal, T> literal, BiFunction<Apply, T, T> operation) {
    Deque<Apply> pending = new ArrayDeque<>();
    Syntax first = this;
    while (first instanceof Apply apply) {
      pending.push(apply);
      first = apply.operands().get(0);
    }
    T value = first instanceof Name given ? name.apply(given) : literal.apply((Literal) first);
    for (Apply apply : pending) {
      value = operation.apply(apply, value);
    }
    return value;
  }
}
