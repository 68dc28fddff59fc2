package org.poissonkit.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.formula.internal.ExpressionGraph;
import org.poissonkit.formula.internal.Parser;
import org.poissonkit.formula.internal.Program;
import org.poissonkit.formula.internal.Syntax;

/**
 * Named constants and sub-formulas, as in a case file's {@code [define]} table. They may use each
 * other in any order. Immutable and thread-safe.
 *
 * <p>There may be 200 of them, with 100,000 characters in all, and none may come to more than a
 * million operations when written out in full.
 */
public final class Definitions {
  static final List<String> VARIABLES = List.of("x", "y", "z", "t");

  private static final int MOST = 200;
  private static final int MOST_CHARACTERS = 100_000;
  private static final long MOST_OPERATIONS = 1_000_000;
  private static final Definitions NONE = new Definitions(Coordinates.CARTESIAN, Map.of());

  /** Each tree comes after those that it uses. */
  private final Map<String, Syntax> trees;

  /** The number of each variable, by its name. */
  private final Map<String, Integer> variables;

  private Definitions(Coordinates coordinates, Map<String, Syntax> trees) {
    variables = variablesOf(coordinates);
    this.trees = trees;
  }

  private static Map<String, Integer> variablesOf(Coordinates coordinates) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    coordinates.axes().forEach(name -> numbers.put(name, numbers.size()));
    numbers.put("t", VARIABLES.indexOf("t"));
    return numbers;
  }

  /** No names beyond {@code x y z t pi e}. */
  public static Definitions none() {
    return NONE;
  }

  /**
   * Formulas by name.
   *
   * @throws InvalidInputException if one is malformed, cyclic or too large
   */
  public static Definitions of(Map<String, String> formulas) {
    return of(formulas, name -> "the definition of " + name);
  }

  /**
   * As {@link #of(Map)}, for a reader of files.
   *
   * @param place the words that open a complaint about a name, such as its file and line
   */
  public static Definitions of(Map<String, String> formulas, UnaryOperator<String> place) {
    return of(Coordinates.CARTESIAN, formulas, place);
  }

  /**
   * As {@link #of(Map, UnaryOperator)}, with the axes of some coordinates in place of x, y and z. A
   * {@link Formula} still calls them x, y and z, in their order, when it is asked for a derivative.
   */
  public static Definitions of(
      Coordinates coordinates, Map<String, String> formulas, UnaryOperator<String> place) {
    Set<String> builtIn = new LinkedHashSet<>(variablesOf(coordinates).keySet());
    builtIn.addAll(List.of("pi", "e"));
    Set<String> names = new LinkedHashSet<>(builtIn);
    names.addAll(formulas.keySet());
    Map<String, Syntax> parsed = new LinkedHashMap<>();
    long characters = 0;
    for (Map.Entry<String, String> entry : formulas.entrySet()) {
      characters += entry.getValue().length();
      try {
        requireAllowed(entry.getKey(), builtIn, parsed.size() + 1, characters);
        parsed.put(entry.getKey(), Parser.parse(entry.getValue(), names));
      } catch (InvalidInputException e) {
        throw e.prefix(place.apply(entry.getKey()) + ": ");
      }
    }
    Ordering ordering = new Ordering(parsed, place);
    parsed.keySet().forEach(ordering::size);
    return new Definitions(coordinates, ordering.ordered);
  }

  /**
   * A formula in x, y, z, t and these names.
   *
   * @throws InvalidInputException with the column and the nearest spelling
   */
  public Formula parse(String text) {
    return new Formula(compile(text, variables), null, text);
  }

  /**
   * The finite value of a formula that has no variable in it.
   *
   * @throws InvalidInputException if it has one, or its value is not finite
   */
  public double constant(String text) {
    Program program = compile(text, variables);
    for (Map.Entry<String, Integer> variable : variables.entrySet()) {
      if (program.dependsOn(variable.getValue())) {
        throw new InvalidInputException(
            "a constant is needed, but \"" + text + "\" depends on " + variable.getKey());
      }
    }
    double value = program.at(0, 0, 0, 0);
    if (!Double.isFinite(value)) {
      throw new InvalidInputException("\"" + text + "\" is " + value + ", not a finite number");
    }
    return value;
  }

  /** A formula in one variable of the caller's naming, such as the s of a stretch. */
  public DoubleUnaryOperator function(String variable, String text) {
    Program program = compile(text, Map.of(variable, 0));
    return value -> program.at(value, 0, 0, 0);
  }

  private Program compile(String text, Map<String, Integer> wanted) {
    ExpressionGraph graph = new ExpressionGraph();
    Map<String, Integer> nodes = new LinkedHashMap<>(variables);
    nodes.put("pi", graph.constant(Math.PI));
    nodes.put("e", graph.constant(Math.E));
    ToIntFunction<String> lookUp = name -> Objects.requireNonNull(nodes.get(name));
    trees.forEach((name, tree) -> nodes.put(name, graph.add(tree, lookUp)));
    if (!wanted.equals(variables)) {
      nodes.values().removeIf(node -> !graph.isConstant(node));
      nodes.putAll(wanted);
    }
    return graph.program(graph.add(Parser.parse(text, nodes.keySet()), lookUp));
  }

  private static void requireAllowed(String name, Set<String> builtIn, int count, long characters) {
    if (!Parser.isName(name)) {
      throw new InvalidInputException(
          "a name is a letter followed by letters, digits and underscores");
    }
    if (builtIn.contains(name) || name.equals("π")) {
      throw new InvalidInputException(name + " is built in").advise("choose another name");
    }
    if (count > MOST || characters > MOST_CHARACTERS) {
      throw new InvalidInputException(
          "there may be " + MOST + " definitions, of " + MOST_CHARACTERS + " characters in all");
    }
  }

  /** A depth-first walk that puts each definition after those it uses, and measures it. */
  private static final class Ordering {
    private final Map<String, Syntax> parsed;
    private final UnaryOperator<String> place;
    private final Map<String, Syntax> ordered = new LinkedHashMap<>();
    private final Map<String, Long> sizes = new HashMap<>();
    private final List<String> path = new ArrayList<>();

    Ordering(Map<String, Syntax> parsed, UnaryOperator<String> place) {
      this.parsed = parsed;
      this.place = place;
    }

    long size(String name) {
      Syntax tree = parsed.get(name);
      if (tree == null || sizes.containsKey(name)) {
        return sizes.getOrDefault(name, 0L);
      }
      if (path.contains(name)) {
        String cycle = String.join(" -> ", path.subList(path.indexOf(name), path.size()));
        throw new InvalidInputException(
            place.apply(name) + ": it is defined in a cycle, " + cycle + " -> " + name);
      }
      path.add(name);
      long size = 0;
      for (Deque<Syntax> open = new ArrayDeque<>(List.of(tree)); !open.isEmpty(); ) {
        Syntax next = open.pop();
        if (next instanceof Syntax.Apply apply) {
          size++;
          apply.operands().forEach(open::push);
        } else if (next instanceof Syntax.Name used) {
          size += size(used.name());
        }
      }
      if (size > MOST_OPERATIONS) {
        throw new InvalidInputException(
            place.apply(name) + ": it expands to more than " + MOST_OPERATIONS + " operations");
      }
      path.remove(name);
      sizes.put(name, size);
      ordered.put(name, tree);
      return size;
    }
  }
}
