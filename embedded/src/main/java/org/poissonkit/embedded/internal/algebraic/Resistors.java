package org.poissonkit.embedded.internal.algebraic;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a network, as one level stores them: {@code (A u)(p) = sink(p) · u(p) + Σ
 * conductance(p, q) · (u(p) − u(q))}, which is positive definite. Products are formed from these
 * differences, so that neither a tiny sink nor a weak resistor is lost beside strong ones.
 */
interface Resistors {
  Blocks blocks();

  /** For each node, the conductance to zero. A node with no sink and no edge is no unknown. */
  double[] sinks();

  /** The cost of a sweep, as a number of nodes and edges. */
  long work();

  /** Appends the edges of a node, which lies in some block. */
  void edges(int block, int node, Edges into);

  /**
   * Passes the nodes of some squares or cubes of a block whose resistors are all alike, in
   * ascending order. These need no search.
   */
  default void forEachUniformBox(int block, double[] inverseDiagonal, Consumer<int[]> action) {}

  /** On one block, {@code into = b − A u}; without b, {@code into = A u}. */
  void multiply(int block, double @Nullable [] b, double[] u, double[] into);

  /**
   * Adds {@code ω · inverseDiagonal · (b − A u)} to u, at one node of a block after another, so
   * many times over. The sweeps may be interleaved, but the backward order is exactly the reverse
   * of the forward one.
   */
  void relax(
      int block,
      int sweeps,
      boolean forward,
      double omega,
      double[] inverseDiagonal,
      double[] b,
      double[] u);
}
