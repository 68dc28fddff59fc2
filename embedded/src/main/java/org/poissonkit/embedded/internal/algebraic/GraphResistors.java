package org.poissonkit.embedded.internal.algebraic;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Network;

/**
 * Any network, as compressed rows. Each block has its own arrays, so they are built in parallel.
 */
final class GraphResistors implements Resistors {
  /** Where the rows of one block come from, in ascending order. */
  @FunctionalInterface
  interface Rows {
    /** Appends the edges of a node, and returns its sink. */
    double append(int node, Edges into);
  }

  /** The nodes that a sweep takes at a time. A few chunks should fit in cache. */
  private static final int CHUNK = 16384;

  private final Blocks blocks;
  private final double[] sinks;
  private final Edges[] edges;

  /** For each block, where the edges of each node start, and where the last end. */
  private final int[][] starts;

  GraphResistors(Blocks blocks, Supplier<Rows> source) {
    this.blocks = blocks;
    sinks = new double[blocks.size()];
    edges = new Edges[blocks.count()];
    starts = new int[blocks.count()][];
    blocks.forEach(
        (block, from, to) -> {
          Rows rows = source.get();
          Edges own = new Edges();
          own.resize(7 * (to - from));
          starts[block] = new int[to - from + 1];
          for (int node = from; node < to; node++) {
            sinks[node] = rows.append(node, own);
            starts[block][node - from + 1] = own.count;
          }
          own.resize(own.count);
          edges[block] = own;
        });
  }

  /** A network whose nodes are its unknowns. */
  static GraphResistors of(Network network, Workers workers) {
    Rows rows =
        (node, into) -> {
          int point = network.point(node);
          network.forEachJoined(
              point,
              (other, conductance) ->
                  into.add(network.unknowns().numberOf(other), other == point ? 0 : conductance));
          return network.sinks()[point];
        };
    return new GraphResistors(Blocks.of(network.count(), 1, workers), () -> rows);
  }

  @Override
  public Blocks blocks() {
    return blocks;
  }

  @Override
  public double[] sinks() {
    return sinks;
  }

  @Override
  public long work() {
    return sinks.length + Arrays.stream(edges).mapToLong(own -> own.count).sum();
  }

  @Override
  public void edges(int block, int node, Edges into) {
    int row = node - blocks.start(block);
    Edges own = edges[block];
    for (int e = starts[block][row]; e < starts[block][row + 1]; e++) {
      into.add(own.nodes[e], own.conductances[e]);
    }
  }

  @Override
  public void multiply(int block, double @Nullable [] b, double[] u, double[] into) {
    int first = blocks.start(block);
    int[] start = starts[block];
    Edges own = edges[block];
    for (int row = 0; row < start.length - 1; row++) {
      int p = first + row;
      double flow = outflow(own, start[row], start[row + 1], u, p);
      into[p] = b == null ? flow : b[p] - flow;
    }
  }

  @Override
  public void relax(
      int block,
      int sweeps,
      boolean forward,
      double omega,
      double[] inverseDiagonal,
      double[] b,
      double[] u) {
    int rows = starts[block].length - 1;
    // Each sweep follows the one before at the distance of a chunk.
    int visits = ((rows - 1) / CHUNK + sweeps) * sweeps;
    for (int visit = 0; visit < visits; visit++) {
      int n = forward ? visit : visits - 1 - visit;
      int from = (n / sweeps - n % sweeps) * CHUNK;
      if (from >= 0 && from < rows) {
        relax(block, from, Math.min(rows, from + CHUNK), forward, omega, inverseDiagonal, b, u);
      }
    }
  }

  private void relax(
      int block,
      int from,
      int to,
      boolean forward,
      double omega,
      double[] inverseDiagonal,
      double[] b,
      double[] u) {
    int first = blocks.start(block);
    int[] start = starts[block];
    Edges own = edges[block];
    for (int visit = from; visit < to; visit++) {
      int row = forward ? visit : from + to - 1 - visit;
      int p = first + row;
      // A node with no edge, such as a whole piece on a coarse level, is solved exactly.
      double step = (start[row] == start[row + 1] ? 1 : omega) * inverseDiagonal[p];
      u[p] += step * (b[p] - outflow(own, start[row], start[row + 1], u, p));
    }
  }

  private double outflow(Edges list, int from, int to, double[] u, int p) {
    int[] nodes = list.nodes;
    double[] conductances = list.conductances;
    double own = u[p];
    double even = sinks[p] * own;
    double odd = 0;
    int e = from;
    for (; e < to - 1; e += 2) {
      even += conductances[e] * (own - u[nodes[e]]);
      odd += conductances[e + 1] * (own - u[nodes[e + 1]]);
    }
    return e < to ? even + odd + conductances[e] * (own - u[nodes[e]]) : even + odd;
  }
}
