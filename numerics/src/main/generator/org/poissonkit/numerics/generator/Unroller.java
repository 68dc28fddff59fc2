package org.poissonkit.numerics.generator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.poissonkit.numerics.generator.Butterfly.Part;
import org.poissonkit.numerics.generator.Graph.Term;

/**
 * One butterfly as straight-line statements. Every dialect does the same operations in the same
 * order, so those that fuse alike give the same bits.
 */
final class Unroller {
  private final Dialect dialect;
  private final IntFunction<String> factor;
  private final List<String> statements = new ArrayList<>();
  private final Map<String, String> weights = new HashMap<>();

  private Unroller(Dialect dialect, IntFunction<String> factor) {
    this.dialect = dialect;
    this.factor = factor;
  }

  /**
   * Loads each row where it is first needed, and stores it once it is final. The rows are called
   * a0, a1 and so on.
   *
   * @param factor the expression for the factor in a slot
   */
  static String statements(Butterfly butterfly, Dialect dialect, IntFunction<String> factor) {
    Unroller code = new Unroller(dialect, factor);
    Map<Integer, String> values = new HashMap<>();
    List<Part> parts = butterfly.parts();
    for (int p = 0; p < parts.size(); p++) {
      Part part = parts.get(p);
      List<String> nodes = new ArrayList<>();
      for (int row : part.rows()) {
        nodes.add(values.computeIfAbsent(row, r -> code.define(dialect.load(), "a" + r)));
      }
      code.weights.clear();
      for (int node = nodes.size(); node < part.graph().nodes().size(); node++) {
        // Java 17 fails to vectorise sums that all take their inputs in the same order.
        List<Term> terms = new ArrayList<>(part.graph().nodes().get(node));
        Collections.rotate(terms, -node);
        nodes.add(code.sum(terms, nodes, part.firstFactor()));
      }
      for (int value = 0; value < part.rows().size(); value++) {
        int row = part.rows().get(value);
        int output = part.graph().output(value);
        values.put(row, nodes.get(output));
        boolean last = parts.stream().skip(p + 1).noneMatch(later -> later.rows().contains(row));
        if (last && output != value) {
          code.statements.add(
              String.format(Locale.ROOT, dialect.store() + ";", "a" + row, values.get(row)));
        }
      }
    }
    return String.join("\n", code.statements) + "\n";
  }

  /** A term of weight 1 goes first if there is one, as it needs no operation. */
  private String sum(List<Term> terms, List<String> nodes, int firstFactor) {
    List<Term> ordered = new ArrayList<>(terms);
    ordered.sort(Comparator.comparing(term -> !term.equals(Graph.plus(term.node()))));
    String sum = "";
    for (Term term : ordered) {
      String value = nodes.get(term.node());
      if (sum.isEmpty()) {
        boolean bare = term.equals(Graph.plus(term.node()));
        sum = bare ? value : define(dialect.multiply(), value, weight(term, firstFactor));
      } else if (term.isUnit()) {
        sum = define(term.constant() > 0 ? dialect.add() : dialect.subtract(), sum, value);
      } else {
        sum = define(dialect.multiplyAdd(), value, weight(term, firstFactor), sum);
      }
    }
    return sum;
  }

  private String weight(Term term, int firstFactor) {
    String scalar =
        term.slot() < 0
            ? Double.toString(term.constant())
            : (term.constant() < 0 ? "-" : "") + factor.apply(firstFactor + term.slot());
    return weights.computeIfAbsent(scalar, unused -> define(dialect.weight(), scalar));
  }

  private String define(String pattern, Object... operands) {
    String name = "v" + statements.size();
    String value = String.format(Locale.ROOT, pattern, operands);
    statements.add(dialect.type() + " " + name + " = " + value + ";");
    return name;
  }
}
