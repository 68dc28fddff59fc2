package org.poissonkit.formula.internal;

import java.util.List;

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
}
