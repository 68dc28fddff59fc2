package org.poissonkit.embedded.internal.algebraic;

import java.util.Arrays;

/** A list of conductances and the nodes that they lead to, which grows as needed. */
final class Edges {
  int count;
  int[] nodes = new int[16];
  double[] conductances = new double[16];

  /** Appends an edge, unless it conducts nothing. */
  void add(int node, double conductance) {
    if (count == nodes.length) {
      resize(2 * count + 1);
    }
    nodes[count] = node;
    conductances[count] = conductance;
    count += conductance == 0 ? 0 : 1;
  }

  void resize(int capacity) {
    nodes = Arrays.copyOf(nodes, capacity);
    conductances = Arrays.copyOf(conductances, capacity);
  }
}
