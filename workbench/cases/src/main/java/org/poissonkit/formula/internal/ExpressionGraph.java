package org.poissonkit.formula.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.formula.internal.Program.Step;

/**
 * Expressions under construction, as numbered nodes; the first are the variables. Equal
 * sub-expressions are one node, constants are folded, and a node's operands precede it, so every
 * pass over the graph is a loop and no formula can exhaust the stack.
 */
public final class ExpressionGraph {
  /** The most distinct operations in a formula and its derivatives. */
  public static final int LARGEST = 500_000;

  private static final int LARGEST_UNROLLED_POWER = 16;

  /** A node is a variable (its Integer), a constant (its Double), or a Step. */
  private final List<Object> nodes = new ArrayList<>(List.of(0, 1, 2, 3));

  private final Map<Object, Integer> numbers = new HashMap<>();

  /** The node of a constant. */
  public int constant(double value) {
    return intern(value);
  }

  /** The node of a syntax tree whose names stand for other nodes. */
  public int add(Syntax tree, ToIntFunction<String> names) {
    return tree.fold(
        name -> names.applyAsInt(name.name()),
        literal -> constant(Double.parseDouble(literal.text())),
        (apply, a) -> {
          List<Syntax> operands = apply.operands();
          int b = operands.size() > 1 ? add(operands.get(1), names) : a;
          int c = operands.size() > 2 ? add(operands.get(2), names) : a;
          return apply(apply.operation(), a, b, c);
        });
  }

  /** The node of a program's result. */
  public int add(Program program) {
    int[] node = new int[program.slots()];
    for (int slot = 0; slot < node.length; slot++) {
      if (slot < program.firstStep()) {
        node[slot] = slot < Program.VARIABLES ? slot : constant(program.constant(slot));
      } else {
        Step step = program.step(slot);
        node[slot] = apply(step.operation(), node[step.a()], node[step.b()], node[step.c()]);
      }
    }
    return node[program.result()];
  }

  int apply(Operation operation, int a) {
    return apply(operation, a, a, a);
  }

  /** The node of an operation on two others. */
  public int apply(Operation operation, int a, int b) {
    return apply(operation, a, b, a);
  }

  int apply(Operation operation, int a, int b, int c) {
    if (nodes.get(a) instanceof Double first
        && nodes.get(b) instanceof Double second
        && nodes.get(c) instanceof Double third) {
      return constant(operation.apply(first, second, third));
    }
    if (operation == Operation.POWER) {
      return power(a, b);
    }
    if (operation == Operation.MULTIPLY && (is(a, 1) || is(b, 1))) {
      return is(a, 1) ? b : a;
    }
    boolean commutes = operation == Operation.ADD || operation == Operation.MULTIPLY;
    return intern(commutes && a > b ? new Step(operation, b, a, b) : new Step(operation, a, b, c));
  }

  /** {@code Math.pow} costs as much as fifty products, so the common powers avoid it. */
  private int power(int base, int exponent) {
    if (is(base, Math.E)) {
      return apply(Operation.EXP, exponent);
    }
    if (is(exponent, 0.5)) {
      return apply(Operation.SQRT, base);
    }
    if (nodes.get(exponent) instanceof Double n
        && n == Math.rint(n)
        && n != 0
        && Math.abs(n) <= LARGEST_UNROLLED_POWER) {
      int product = wholePower(base, Math.abs(n.intValue()));
      return n > 0 ? product : apply(Operation.DIVIDE, constant(1), product);
    }
    return is(exponent, 0) ? constant(1) : intern(new Step(Operation.POWER, base, exponent, base));
  }

  private int wholePower(int base, int n) {
    return n == 1
        ? base
        : apply(Operation.MULTIPLY, wholePower(base, n / 2), wholePower(base, n - n / 2));
  }

  /** The node of a sum, without a term that is zero. */
  public int sum(int a, int b) {
    if (is(a, 0) || is(b, 0)) {
      return is(a, 0) ? b : a;
    }
    return apply(Operation.ADD, a, b);
  }

  /** Whether a node involves no variable. */
  public boolean isConstant(int node) {
    return nodes.get(node) instanceof Double;
  }

  boolean is(int node, double value) {
    return nodes.get(node) instanceof Double constant && constant == value;
  }

  /** The step that computes a node; null for a variable or a constant. */
  @Nullable Step step(int node) {
    return nodes.get(node) instanceof Step step ? step : null;
  }

  /** The nodes that one node is computed from, itself included. */
  BitSet ancestors(int root) {
    BitSet needed = new BitSet();
    needed.set(root);
    for (int node = root; node >= 0; node = needed.previousSetBit(node - 1)) {
      if (nodes.get(node) instanceof Step step) {
        needed.set(step.a());
        needed.set(step.b());
        needed.set(step.c());
      }
    }
    return needed;
  }

  /** The code for one node, without whatever it does not need. */
  public Program program(int root) {
    int[] needed = ancestors(root).stream().toArray();
    int[] slot = new int[nodes.size()];
    Arrays.setAll(slot, node -> node);
    double[] inputs = new double[Program.VARIABLES + needed.length];
    int count = Program.VARIABLES;
    for (int node : needed) {
      if (nodes.get(node) instanceof Double value) {
        slot[node] = count;
        inputs[count++] = value;
      }
    }
    List<Step> steps = new ArrayList<>();
    for (int node : needed) {
      if (nodes.get(node) instanceof Step step) {
        slot[node] = count + steps.size();
        steps.add(new Step(step.operation(), slot[step.a()], slot[step.b()], slot[step.c()]));
      }
    }
    return new Program(Arrays.copyOf(inputs, count), steps, slot[root]);
  }

  private int intern(Object node) {
    Integer known = numbers.putIfAbsent(node, nodes.size());
    if (known != null) {
      return known;
    }
    if (nodes.size() >= LARGEST) {
      throw new InvalidInputException(
          "the formula and its derivatives need more than " + LARGEST + " operations");
    }
    nodes.add(node);
    return nodes.size() - 1;
  }
}
