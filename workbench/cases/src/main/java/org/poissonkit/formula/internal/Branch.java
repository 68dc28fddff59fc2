package org.poissonkit.formula.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poissonkit.formula.internal.Program.Step;

/**
 * One side of an {@code if}. A costly step that serves only this side is skipped elsewhere, as it
 * would be in a Java lambda.
 *
 * @param condition the slot of the condition
 * @param taken whether this is the side for a condition that holds
 * @param parent the branch in which the whole {@code if} lies
 * @param depth the number of branches around this one
 */
record Branch(int condition, boolean taken, @Nullable Branch parent, int depth) {
  /** The formula as a whole. */
  static final Branch ALWAYS = new Branch(-1, true, null, 0);

  /** For each slot, the innermost branch that holds all its uses and is decided before it runs. */
  static Branch[] of(Program program) {
    Branch[] branches = new Branch[program.slots()];
    branches[program.result()] = ALWAYS;
    for (int slot = program.slots() - 1; slot >= program.firstStep(); slot--) {
      Branch own = branches[slot] == null ? ALWAYS : branches[slot];
      while (own.condition > slot) {
        own = own.outer();
      }
      branches[slot] = own;
      Step step = program.step(slot);
      boolean chooses = step.operation() == Operation.IF;
      use(branches, step.a(), own);
      use(branches, step.b(), chooses ? new Branch(step.a(), true, own, own.depth + 1) : own);
      use(branches, step.c(), chooses ? new Branch(step.a(), false, own, own.depth + 1) : own);
    }
    return branches;
  }

  private static void use(Branch[] branches, int slot, Branch user) {
    Branch common = branches[slot] == null ? user : branches[slot];
    Branch other = user;
    while (!common.equals(other)) {
      if (common.depth >= other.depth) {
        common = common.outer();
      } else {
        other = other.outer();
      }
    }
    branches[slot] = common;
  }

  private Branch outer() {
    return Objects.requireNonNull(parent);
  }

  boolean isAlways() {
    return parent == null;
  }
}
