package org.poissonkit.formula.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A formula as straight-line code over numbered slots: first the variables x, y, z and t, then the
 * constants, then the result of each step in turn. Nothing is computed twice. Immutable.
 */
public final class Program {
  /** The number of variables. */
  public static final int VARIABLES = 4;

  /** An operation on earlier slots. Operands beyond its arity repeat the first. */
  record Step(Operation operation, int a, int b, int c) {}

  private final double[] inputs;
  private final Step[] steps;
  private final int result;
  private final int[] dependencies;

  /** The slots of the steps whose results jump. */
  private final int[] switches;

  Program(double[] inputs, List<Step> steps, int result) {
    this.inputs = inputs;
    this.steps = steps.toArray(new Step[0]);
    this.result = result;
    this.dependencies = new int[slots()];
    this.switches =
        IntStream.range(firstStep(), slots())
            .filter(slot -> step(slot).operation().jumps())
            .toArray();
    for (int variable = 0; variable < VARIABLES; variable++) {
      dependencies[variable] = 1 << variable;
    }
    for (int slot = firstStep(); slot < slots(); slot++) {
      Step step = step(slot);
      dependencies[slot] = dependencies[step.a()] | dependencies[step.b()] | dependencies[step.c()];
    }
  }

  /** The value at one point and time. */
  public double at(double x, double y, double z, double t) {
    double[] values = newSlots();
    values[0] = x;
    values[1] = y;
    values[2] = z;
    values[3] = t;
    int slot = inputs.length;
    for (Step step : steps) {
      values[slot++] = run(step, values);
    }
    return values[result];
  }

  /** A lower and an upper bound on the value, between two corners in x, y, z and t. */
  public double[] bounds(double[] from, double[] to) {
    Interval bounds = intervals(from, to)[result];
    return new double[] {bounds.low(), bounds.high()};
  }

  /** Whether a comparison or a sign may come out both ways between two such corners. */
  public boolean mayJump(double[] from, double[] to) {
    Interval[] bounds = switches.length == 0 ? new Interval[0] : intervals(from, to);
    return Arrays.stream(switches).anyMatch(slot -> bounds[slot].low() != bounds[slot].high());
  }

  private Interval[] intervals(double[] from, double[] to) {
    Interval[] bounds = new Interval[slots()];
    int slot = 0;
    for (; slot < inputs.length; slot++) {
      bounds[slot] =
          slot < VARIABLES
              ? new Interval(from[slot], to[slot])
              : new Interval(inputs[slot], inputs[slot]);
    }
    for (Step step : steps) {
      Interval a = bounds[step.a()];
      bounds[slot++] =
          step.operation() == Operation.MULTIPLY && step.a() == step.b()
              ? a.squared()
              : Interval.of(step.operation(), a, bounds[step.b()], bounds[step.c()]);
    }
    return bounds;
  }

  /** Plain arithmetic is most of any formula, and is worth keeping clear of the general call. */
  static double run(Step step, double[] values) {
    Operation operation = step.operation();
    double a = values[step.a()];
    double b = values[step.b()];
    if (operation == Operation.MULTIPLY) {
      return a * b;
    } else if (operation == Operation.ADD) {
      return a + b;
    } else if (operation == Operation.SUBTRACT) {
      return a - b;
    }
    return operation.apply(a, b, values[step.c()]);
  }

  /** Whether the result involves a variable. */
  public boolean dependsOn(int variable) {
    return (dependencies[result] & (1 << variable)) != 0;
  }

  /** Whether some step could divide by zero. */
  public boolean divides() {
    for (Step step : steps) {
      if ((step.operation() == Operation.DIVIDE && dependencies[step.b()] != 0)
          || step.operation() == Operation.POWER) {
        return true;
      }
    }
    return false;
  }

  /** The variables that a slot involves, as bits. */
  int dependencies(int slot) {
    return dependencies[slot];
  }

  /** Room for every slot, with the constants in place. */
  double[] newSlots() {
    return Arrays.copyOf(inputs, slots());
  }

  int slots() {
    return inputs.length + steps.length;
  }

  int firstStep() {
    return inputs.length;
  }

  double constant(int slot) {
    return inputs[slot];
  }

  Step step(int slot) {
    return steps[slot - inputs.length];
  }

  int result() {
    return result;
  }
}
