package org.poissonkit.numerics.generator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A linear map of a few rows, in place. It is either one graph, small enough for the JIT compiler
 * to vectorise as a plain loop, or a sequence of such graphs that the Vector API runs in registers.
 *
 * @param name its constant in the generated enum
 * @param doc what it computes
 */
record Butterfly(String name, String doc, List<Butterfly.Part> parts) {
  /**
   * One graph, applied to some of the rows.
   *
   * @param name that of the butterfly which is this graph alone
   * @param firstFactor where its factors start among those of the whole
   */
  record Part(String name, Graph graph, List<Integer> rows, int firstFactor) {}

  static Butterfly of(String name, String doc, Graph graph) {
    List<Integer> rows = IntStream.range(0, graph.size()).boxed().toList();
    return new Butterfly(name, doc, List.of(new Part(name, graph, rows, 0)));
  }

  /**
   * This butterfly as parts of a larger one, which has these rows and its factors in some place.
   */
  List<Part> on(int firstFactor, int... rows) {
    List<Part> placed = new ArrayList<>();
    for (Part part : parts) {
      List<Integer> outer = part.rows().stream().map(row -> rows[row]).toList();
      placed.add(new Part(part.name(), part.graph(), outer, firstFactor + part.firstFactor()));
    }
    return placed;
  }

  Butterfly transposed() {
    List<Part> reversed = new ArrayList<>();
    for (Part part : parts) {
      reversed.add(
          new Part(part.name(), part.graph().transposed(), part.rows(), part.firstFactor()));
    }
    Collections.reverse(reversed);
    return new Butterfly(name, doc, reversed);
  }

  int rows() {
    return parts.stream().mapToInt(part -> Collections.max(part.rows()) + 1).max().orElseThrow();
  }

  int factors() {
    return parts.stream().mapToInt(p -> p.firstFactor() + p.graph().factors()).max().orElseThrow();
  }
}
