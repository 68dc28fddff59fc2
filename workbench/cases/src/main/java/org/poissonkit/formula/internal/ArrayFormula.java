package org.poissonkit.formula.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * A formula in which some names stand for arrays. It has values at their points only, and no
 * derivatives.
 */
public final class ArrayFormula {
  /** So many points are evaluated together. */
  private static final int CHUNK = 1024;

  private final Syntax tree;

  /** The definitions that it uses, each after those that it uses in turn. */
  private final Map<String, Syntax> definitions = new LinkedHashMap<>();

  private final Set<String> inputs = new LinkedHashSet<>();

  /**
   * Parses a text.
   *
   * @param names all that it may use
   * @param defined those of them that are formulas, each after those that it uses
   */
  public ArrayFormula(String text, Set<String> names, Map<String, Syntax> defined) {
    tree = Parser.parse(text, names);
    for (Deque<Syntax> open = new ArrayDeque<>(List.of(tree)); !open.isEmpty(); ) {
      Syntax next = open.pop();
      if (next instanceof Syntax.Apply apply) {
        apply.operands().forEach(open::push);
      } else if (next instanceof Syntax.Name used
          && inputs.add(used.name())
          && defined.containsKey(used.name())) {
        open.push(defined.get(used.name()));
      }
    }
    defined.forEach(
        (name, definition) -> {
          if (inputs.remove(name)) {
            definitions.put(name, definition);
          }
        });
  }

  /** The variables, constants and arrays that it uses. */
  public Set<String> inputs() {
    return Collections.unmodifiableSet(inputs);
  }

  /**
   * Writes the values at some points.
   *
   * @param input for the name of a variable or an array, its value at each point
   */
  public void evaluate(Function<String, IntToDoubleFunction> input, double[] into) {
    for (int first = 0; first < into.length; first += CHUNK) {
      int start = first;
      int count = Math.min(CHUNK, into.length - first);
      Map<String, double[]> known = new HashMap<>();
      for (String name : inputs) {
        IntToDoubleFunction value =
            name.equals("pi")
                ? point -> Math.PI
                : name.equals("e") ? point -> Math.E : input.apply(name);
        known.put(name, tabulate(count, n -> value.applyAsDouble(start + n)));
      }
      definitions.forEach(
          (name, definition) -> known.put(name, evaluate(definition, known, count)));
      System.arraycopy(evaluate(tree, known, count), 0, into, first, count);
    }
  }

  private static double[] evaluate(Syntax tree, Map<String, double[]> known, int count) {
    return tree.fold(
        name -> Objects.requireNonNull(known.get(name.name())),
        literal -> {
          double value = Double.parseDouble(literal.text());
          return tabulate(count, n -> value);
        },
        (apply, a) -> {
          List<Syntax> operands = apply.operands();
          double[] b = operands.size() > 1 ? evaluate(operands.get(1), known, count) : a;
          double[] c = operands.size() > 2 ? evaluate(operands.get(2), known, count) : a;
          return tabulate(count, n -> apply.operation().apply(a[n], b[n], c[n]));
        });
  }

  private static double[] tabulate(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }
}
