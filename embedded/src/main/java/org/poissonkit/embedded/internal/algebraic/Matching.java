package org.poissonkit.embedded.internal.algebraic;

import java.util.BitSet;

/**
 * Groups the nodes of a level by matching pairs, then pairs of pairs, and so on, after A. Napov and
 * Y. Notay, <i>SIAM J. Sci. Comput.</i> 34 (2012).
 *
 * <p>A coarse level gives a group one value, so the smoother must remove any difference within it.
 * Between two groups whose diagonals sum to d₁ and d₂, joined by a conductance c, that takes about
 * {@code d₁ d₂ / ((d₁ + d₂) c)} sweeps, and more if they touch only at their ends, as in a chain.
 * They are merged only if this <i>slowness</i> is small, so no group holds two good conductors with
 * a poor one between them, whatever the contrast.
 *
 * <p>Blocks are matched in parallel. A group that is drawn out of its block waits until they end.
 */
final class Matching {
  /** The leader of a node that is in no group. */
  static final int NONE = -1;

  /** A node is left to the smoother if its sink is this share of its diagonal. */
  private static final double GROUNDED = 0.9;

  /** A later partner must be so much better, which keeps groups regular where k is smooth. */
  private static final double BETTER = 1.25;

  private final Resistors rows;
  private final Blocks blocks;
  private final double slowest;
  private final int[] leader;

  /** The members of each group form a ring. */
  private final int[] next;

  /** For each leader, the sum of its group's diagonals. */
  private final double[] weight;

  /** For each leader, the number of members and the slowness within its group. */
  private final int[] size;

  private final float[] ownSlowness;

  /** For each leader, the last round in which its group grew. */
  private final byte[] grown;

  /** For each node, whether its group has members in several blocks. */
  private final boolean[] straddles;

  private Matching(NetworkLevel level, int rounds, double slowest) {
    this.slowest = slowest;
    rows = level.rows();
    blocks = rows.blocks();
    leader = new int[level.size()];
    next = new int[level.size()];
    size = new int[level.size()];
    ownSlowness = new float[level.size()];
    weight = new double[level.size()];

    grown = new byte[level.size()];
    straddles = new boolean[level.size()];
    double[] inverseDiagonal = level.inverseDiagonal();
    double[] sinks = rows.sinks();
    blocks.forEach(
        (block, from, to) -> {
          for (int node = from; node < to; node++) {
            double inverse = inverseDiagonal[node];
            leader[node] = inverse == 0 || sinks[node] * inverse >= GROUNDED ? NONE : node;
            next[node] = node;
            weight[node] = 1 / inverse;
            size[node] = 1;
          }
          rows.forEachUniformBox(block, inverseDiagonal, corners -> adopt(corners, rounds));
        });
  }

  /** Makes a finished group of a square or a cube. Its slowness is its dimension. */
  private void adopt(int[] corners, int rounds) {
    int first = corners[0];
    for (int c = 0; c < corners.length; c++) {
      leader[corners[c]] = first;
      next[corners[c]] = corners[(c + 1) % corners.length];
      weight[first] += c == 0 ? 0 : weight[corners[c]];
    }
    size[first] = corners.length;
    ownSlowness[first] = Integer.numberOfTrailingZeros(corners.length);
    grown[first] = (byte) rounds;
  }

  /** For each node, the first member of its group, or {@link #NONE}. */
  static int[] leaders(NetworkLevel level, int rounds, double slowest) {
    Matching matching = new Matching(level, rounds, slowest);
    for (int round = 1; round <= rounds; round++) {
      matching.match(round);
    }
    return matching.leader;
  }

  private void match(int round) {
    BitSet[] waiting = new BitSet[blocks.count()];
    blocks.forEach(
        (block, from, to) -> {
          Search search = new Search(round, block, from, to);
          waiting[block] = new BitSet();
          for (int node = from; node < to; node++) {
            if (leader[node] == node && grown[node] < round && !search.settles(node)) {
              waiting[block].set(node - from);
            }
          }
        });
    Search anywhere = new Search(round, NONE, 0, blocks.size());
    for (int block = 0; block < waiting.length; block++) {
      int from = blocks.start(block);
      waiting[block].stream()
          .map(offset -> from + offset)
          .filter(node -> leader[node] == node && grown[node] < round)
          .forEach(anywhere::settles);
    }
  }

  /** Looks for partners among the groups that lie wholly in one block, or else among all. */
  private final class Search {
    private final int round;
    private final int block;
    private final int from;
    private final int to;
    private final Edges edges = new Edges();
    private final ConductanceSums ties = new ConductanceSums();

    Search(int round, int block, int from, int to) {
      this.round = round;
      this.block = block;
      this.from = from;
      this.to = to;
    }

    /** Merges a group with its best partner, if it has one. False if that may be out of reach. */
    boolean settles(int group) {
      if (isOutOfReach(group)) {
        return false;
      }
      double elsewhere = tallyTies(group);
      int best = NONE;
      double bestTie = 0;
      double bestSlowness = Double.POSITIVE_INFINITY;
      boolean bestIsFree = false;
      for (int place = 0; place < ties.count(); place++) {
        int other = ties.node(place);
        boolean free = grown[other] < round;
        double contacts = ties.sum(place) / ties.largest(place);
        double slowness =
            weight[group] * (weight[other] / (weight[group] + weight[other])) / ties.sum(place)
                + remoteness(group, contacts)
                + remoteness(other, contacts);
        if (slowness <= slowest && (free == bestIsFree ? BETTER * slowness < bestSlowness : free)) {
          best = other;
          bestTie = ties.sum(place);
          bestSlowness = slowness;
          bestIsFree = free;
        }
      }
      if (elsewhere > BETTER * bestTie) {
        return false;
      }
      if (best != NONE) {
        merge(Math.min(group, best), Math.max(group, best), bestSlowness);
      }
      return true;
    }

    /** What a group adds by its own slowness, if only some of its members touch the partner. */
    private double remoteness(int group, double contacts) {
      return ownSlowness[group] * Math.max(0, 1 - contacts / size[group]);
    }

    private boolean isOutOfReach(int node) {
      return block != NONE && (node < from || node >= to || straddles[node]);
    }

    /** Sums a group's conductance to each other one, and returns that to all out of reach. */
    private double tallyTies(int group) {
      edges.count = 0;
      int member = group;
      do {
        rows.edges(block == NONE ? blocks.holding(member) : block, member, edges);
        member = next[member];
      } while (member != group);
      ties.clear();
      double elsewhere = 0;
      for (int e = 0; e < edges.count; e++) {
        int node = edges.nodes[e];
        if (isOutOfReach(node)) {
          elsewhere += edges.conductances[e];
        } else if (leader[node] != group && leader[node] != NONE) {
          ties.add(leader[node], edges.conductances[e]);
        }
      }
      return elsewhere;
    }

    private void merge(int first, int second, double slowness) {
      int member = second;
      do {
        leader[member] = first;
        member = next[member];
      } while (member != second);
      int after = next[first];
      next[first] = next[second];
      next[second] = after;
      weight[first] += weight[second];
      size[first] += size[second];
      ownSlowness[first] =
          (float) Math.max(slowness, Math.max(ownSlowness[first], ownSlowness[second]));
      grown[first] = (byte) round;
      if (block == NONE
          && (straddles[first]
              || straddles[second]
              || blocks.holding(first) != blocks.holding(second))) {
        do {
          straddles[member] = true;
          member = next[member];
        } while (member != second);
      }
    }
  }
}
