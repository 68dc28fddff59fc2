package org.poissonkit.embedded.internal.algebraic;

import org.poissonkit.spi.Workers;

/**
 * The groups of nodes that are the nodes of the next level. A correction is constant on each, so
 * the Galerkin matrix is again a network, whose conductances and sinks are sums of the finer ones.
 */
final class Aggregates {
  /** The slowness that {@link Matching} accepts at first. Cubes of equal resistors have 3. */
  private static final double SLOWEST = 7;

  /** A level must have at most this share of the nodes of the one before. */
  private static final double MOST_KEPT = 0.6;

  /** For each node its aggregate, or {@link Matching#NONE}. */
  private final int[] aggregateOf;

  private final Blocks coarseBlocks;

  /** The nodes by aggregate, and where those of each aggregate start. */
  private final int[] members;

  private final int[] starts;

  /** Numbers the groups in the order of their leaders, in the array that names those. */
  private Aggregates(Blocks blocks, int[] leaders) {
    aggregateOf = leaders;
    int[] coarseStarts = new int[blocks.count() + 1];
    int count = 0;
    for (int block = 0; block < blocks.count(); block++) {
      for (int node = blocks.start(block); node < blocks.start(block + 1); node++) {
        int leader = leaders[node];
        aggregateOf[node] = leader == node ? count++ : leader < 0 ? leader : aggregateOf[leader];
      }
      coarseStarts[block + 1] = count;
    }
    coarseBlocks = blocks.coarsened(coarseStarts);
    starts = new int[count + 1];
    for (int aggregate : aggregateOf) {
      if (aggregate != Matching.NONE) {
        starts[aggregate]++;
      }
    }
    for (int aggregate = 0; aggregate < count; aggregate++) {
      starts[aggregate + 1] += starts[aggregate];
    }
    members = new int[starts[count]];
    for (int node = aggregateOf.length - 1; node >= 0; node--) {
      if (aggregateOf[node] != Matching.NONE) {
        members[--starts[aggregateOf[node]]] = node;
      }
    }
  }

  private Aggregates(Aggregates same, Blocks coarseBlocks) {
    aggregateOf = same.aggregateOf;
    members = same.members;
    starts = same.starts;
    this.coarseBlocks = coarseBlocks;
  }

  /** The same aggregates on other threads. */
  Aggregates on(Workers workers) {
    return new Aggregates(this, coarseBlocks.on(workers));
  }

  /** The best aggregates that shrink a level enough. Those with no neighbour vanish on the next. */
  static Aggregates of(NetworkLevel level, int rounds) {
    for (double slowest = SLOWEST; ; slowest *= slowest) {
      Aggregates found =
          new Aggregates(level.rows().blocks(), Matching.leaders(level, rounds, slowest));
      if (found.count() <= MOST_KEPT * found.members.length || Double.isInfinite(slowest)) {
        return found;
      }
    }
  }

  int count() {
    return starts.length - 1;
  }

  /** The network between the aggregates. An edge to a node that is in none becomes a sink. */
  Resistors coarsen(Resistors fine) {
    return new GraphResistors(
        coarseBlocks,
        () -> {
          Edges edges = new Edges();
          int[] block = {0};
          ConductanceSums ties = new ConductanceSums();
          return (aggregate, into) -> {
            double sink = 0;
            edges.count = 0;
            for (int m = starts[aggregate]; m < starts[aggregate + 1]; m++) {
              sink += fine.sinks()[members[m]];
              block[0] =
                  fine.blocks().holds(block[0], members[m])
                      ? block[0]
                      : fine.blocks().holding(members[m]);
              fine.edges(block[0], members[m], edges);
            }
            ties.clear();
            for (int e = 0; e < edges.count; e++) {
              int other = aggregateOf[edges.nodes[e]];
              if (other == Matching.NONE) {
                sink += edges.conductances[e];
              } else if (other != aggregate) {
                ties.add(other, edges.conductances[e]);
              }
            }
            for (int place = 0; place < ties.count(); place++) {
              into.add(ties.node(place), ties.sum(place));
            }
            return sink;
          };
        });
  }

  /** Sums a fine vector over each aggregate. */
  void restrict(double[] fine, double[] coarse) {
    coarseBlocks.forEach(
        (block, from, to) -> {
          for (int aggregate = from; aggregate < to; aggregate++) {
            double sum = 0;
            for (int m = starts[aggregate]; m < starts[aggregate + 1]; m++) {
              sum += fine[members[m]];
            }
            coarse[aggregate] = sum;
          }
        });
  }

  /** Adds the value of each aggregate to its members. */
  void prolong(double[] coarse, Blocks blocks, double[] fine) {
    blocks.forEach(
        (block, from, to) -> {
          for (int node = from; node < to; node++) {
            if (aggregateOf[node] != Matching.NONE) {
              fine[node] += coarse[aggregateOf[node]];
            }
          }
        });
  }
}
