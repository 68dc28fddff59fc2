package org.poissonkit.numerics.generator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A linear map of a few values onto themselves, as a signal-flow graph. The first nodes are the
 * inputs, and every later node is a weighted sum of earlier ones.
 */
final class Graph {
  /**
   * One edge: {@code constant · factors[slot] · node}.
   *
   * @param slot the place of a factor that the plan supplies, or −1 if there is none
   */
  record Term(double constant, int slot, int node) {
    Term negated() {
      return new Term(-constant, slot, node);
    }

    boolean isUnit() {
      return slot < 0 && Math.abs(constant) == 1;
    }
  }

  private final int size;
  private final List<List<Term>> nodes = new ArrayList<>();
  private final int[] outputs;
  private boolean symmetric;

  /** The identity on a given number of values. */
  Graph(int size) {
    this.size = size;
    nodes.addAll(Collections.nCopies(size, List.of()));
    outputs = IntStream.range(0, size).toArray();
  }

  static Term plus(int node) {
    return times(1, node);
  }

  static Term minus(int node) {
    return times(-1, node);
  }

  static Term times(double constant, int node) {
    return new Term(constant, -1, node);
  }

  static Term factor(int slot, int node) {
    return new Term(1, slot, node);
  }

  /** The node that holds a sum. */
  int sum(Term... terms) {
    if (terms.length == 1 && terms[0].equals(plus(terms[0].node()))) {
      return terms[0].node();
    }
    nodes.add(List.of(terms));
    return nodes.size() - 1;
  }

  /** Makes a sum the new content of one of the values. */
  void set(int value, Term... terms) {
    outputs[value] = sum(terms);
  }

  /** Declares that this map is its own transpose, so that one kernel serves for both. */
  Graph symmetric() {
    symmetric = true;
    return this;
  }

  /** The transposed map, which is the same graph with every edge reversed. */
  Graph transposed() {
    if (symmetric) {
      return this;
    }
    List<List<Term>> incoming =
        Stream.<List<Term>>generate(ArrayList::new).limit(nodes.size()).toList();
    for (int value = 0; value < size; value++) {
      incoming.get(outputs[value]).add(plus(value));
    }
    Graph reversed = new Graph(size);
    for (int node = nodes.size() - 1; node >= 0; node--) {
      int adjoint = reversed.sum(incoming.get(node).toArray(Term[]::new));
      for (Term term : nodes.get(node)) {
        incoming.get(term.node()).add(new Term(term.constant(), term.slot(), adjoint));
      }
      if (node < size) {
        reversed.outputs[node] = adjoint;
      }
    }
    return reversed;
  }

  int size() {
    return size;
  }

  /** The terms of every node; an input has none. */
  List<List<Term>> nodes() {
    return nodes;
  }

  int output(int value) {
    return outputs[value];
  }

  /** How many factors the plan must supply. */
  int factors() {
    return nodes.stream().flatMap(List::stream).mapToInt(term -> term.slot() + 1).max().orElse(0);
  }
}
