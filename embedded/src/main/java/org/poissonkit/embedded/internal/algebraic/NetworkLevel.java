package org.poissonkit.embedded.internal.algebraic;

import java.util.Arrays;
import java.util.BitSet;
import org.poissonkit.numerics.internal.krylov.LinearOperator;

/**
 * The matrix of one level, with its smoother: Gauss–Seidel, over-relaxed. Blocks of one colour do
 * not touch, so they are swept at once, and a backward sweep is the adjoint of a forward one.
 */
final class NetworkLevel implements LinearOperator {
  private static final double OVER_RELAXATION = 1.2;

  private final Resistors rows;
  private final double[] inverseDiagonal;
  private final int[][] colours;

  NetworkLevel(Resistors rows) {
    this.rows = rows;
    Blocks blocks = rows.blocks();
    inverseDiagonal = new double[blocks.size()];
    BitSet[] touched = new BitSet[blocks.count()];
    blocks.forEach((block, from, to) -> touched[block] = survey(block, from, to));
    colours = Blocks.colours(touched);
  }

  /** Finds the diagonal of a block, and returns the other blocks that it touches. */
  private BitSet survey(int block, int from, int to) {
    BitSet touched = new BitSet();
    Edges edges = new Edges();
    double[] sinks = rows.sinks();
    for (int node = from; node < to; node++) {
      edges.count = 0;
      rows.edges(block, node, edges);
      double diagonal = sinks[node];
      for (int e = 0; e < edges.count; e++) {
        diagonal += edges.conductances[e];
        if (edges.nodes[e] < from || edges.nodes[e] >= to) {
          touched.set(rows.blocks().holding(edges.nodes[e]));
        }
      }
      inverseDiagonal[node] = diagonal > 0 ? 1 / diagonal : 0;
    }
    return touched;
  }

  Resistors rows() {
    return rows;
  }

  int size() {
    return inverseDiagonal.length;
  }

  /** Zero at a node that is no unknown. */
  double[] inverseDiagonal() {
    return inverseDiagonal;
  }

  @Override
  public double largestDiagonal() {
    return 1 / Arrays.stream(inverseDiagonal).filter(inverse -> inverse > 0).min().orElse(1);
  }

  @Override
  public void apply(double[] u, double[] into) {
    rows.blocks().forEach((block, from, to) -> rows.multiply(block, null, u, into));
  }

  @Override
  public void residual(double[] b, double[] u, double[] into) {
    rows.blocks().forEach((block, from, to) -> rows.multiply(block, b, u, into));
  }

  /** Some sweeps towards {@code A u = b}. A block takes them all at once, while it is in cache. */
  void smooth(int sweeps, boolean forward, double[] b, double[] u) {
    for (int c = 0; c < colours.length; c++) {
      rows.blocks()
          .forEach(
              colours[forward ? c : colours.length - 1 - c],
              (block, from, to) ->
                  rows.relax(block, sweeps, forward, OVER_RELAXATION, inverseDiagonal, b, u));
    }
  }
}
