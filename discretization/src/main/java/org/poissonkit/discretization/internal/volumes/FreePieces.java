package org.poissonkit.discretization.internal.volumes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.numerics.internal.DisjointSets;
import org.poissonkit.spi.internal.Network;

/**
 * The connected pieces of a domain whose level no wall fixes. Each has a null vector of its own, so
 * it gets its own defect, and is given zero mean after the solve. To make the matrix regular, one
 * point of each piece is grounded, that is, joined to u = 0 by a conductance.
 */
final class FreePieces {
  /**
   * The conductance to ground, as a fraction of the grounded point's diagonal. It is small so that
   * it hardly disturbs the smooth modes of multigrid.
   */
  private static final double GROUND = 0.01;

  private final Geometry geometry;

  /**
   * The free piece of each point, or −1. Empty if all unknowns are in the same piece, or in none.
   */
  private final int[] pieces;

  private final int[] grounds;
  private final double[] volumes;
  private final int[] sizes;
  private final boolean isWhole;

  /** Finds the pieces of a network, and grounds them by changing its sinks. */
  FreePieces(Geometry geometry, Network network) {
    this.geometry = geometry;
    double[] sinks = network.sinks();
    boolean allSink = geometry.unknowns().stream().allMatch(point -> sinks[point] != 0);
    pieces = geometry.isBox() || allSink ? new int[0] : label(network);
    int count =
        pieces.length > 0
            ? Arrays.stream(pieces).max().orElseThrow() + 1
            : Arrays.stream(sinks).allMatch(sink -> sink == 0) ? 1 : 0;
    grounds = new int[count];
    volumes = new double[count];
    sizes = new int[count];
    double[] strongest = new double[count];
    double[] alongX = network.conductances(0);
    Arrays.fill(strongest, -1);
    forEach(
        (piece, point) -> {
          volumes[piece] += geometry.volume(point);
          sizes[piece]++;
          if (alongX[point] > strongest[piece]) {
            strongest[piece] = alongX[point];
            grounds[piece] = point;
          }
        });
    isWhole = count == 1 && sizes[0] == network.count();
    for (int ground : grounds) {
      double diagonal = network.diagonal(ground);
      sinks[ground] = diagonal > 0 ? GROUND * diagonal : 1;
    }
  }

  private int[] label(Network network) {
    DisjointSets joined = new DisjointSets(geometry.grid().size());
    for (int axis = 0; axis < geometry.grid().dimension(); axis++) {
      double[] links = network.conductances(axis);
      for (int point = 0; point < links.length; point++) {
        if (links[point] != 0) {
          joined.merge(point, network.neighbour(point, axis, true));
        }
      }
    }
    network.links().forEach(link -> joined.merge(link.first(), link.second()));
    BitSet fixed = new BitSet();
    geometry.unknowns().stream()
        .filter(point -> network.sinks()[point] != 0)
        .forEach(point -> fixed.set(joined.find(point)));
    int[] labels = new int[geometry.grid().size()];
    int count = 0;
    for (int point = 0; point < labels.length; point++) {
      int first = joined.find(point);
      labels[point] =
          fixed.get(first) || !geometry.unknowns().get(point)
              ? -1
              : first == point ? count++ : labels[first];
    }
    return count == 0 ? new int[0] : labels;
  }

  /** Work on a point of a free piece. */
  @FunctionalInterface
  interface Action {
    void run(int piece, int point);
  }

  /** Visits the points of all free pieces, in order. */
  void forEach(Action action) {
    for (int point = 0; count() > 0 && point < geometry.grid().size(); point++) {
      if (of(point) >= 0) {
        action.run(of(point), point);
      }
    }
  }

  int count() {
    return grounds.length;
  }

  /** The piece that a point belongs to, or −1. */
  int of(int point) {
    return pieces.length > 0 ? pieces[point] : count() - 1;
  }

  int ground(int piece) {
    return grounds[piece];
  }

  double volume(int piece) {
    return volumes[piece];
  }

  /** The number of points in a piece. */
  int size(int piece) {
    return sizes[piece];
  }

  /** The piece of the greatest volume, or −1. */
  int largest() {
    return IntStream.range(0, count())
        .boxed()
        .max(Comparator.comparingDouble(this::volume))
        .orElse(-1);
  }

  /** Gives u zero mean on each piece. */
  void removeMeans(double[] u) {
    double[] sums = new double[count()];
    forEach((piece, point) -> sums[piece] += geometry.volume(point) * u[point]);
    forEach((piece, point) -> u[point] -= sums[piece] / volumes[piece]);
  }

  /** Adds a constant to u on each piece, so that it is zero at the grounded point. */
  void ground(double[] u) {
    double[] levels = Arrays.stream(grounds).mapToDouble(ground -> u[ground]).toArray();
    forEach((piece, point) -> u[point] -= levels[piece]);
  }

  /** A warning about the free pieces, unless there is none or the whole domain is one. */
  Optional<String> warning() {
    if (count() == 0 || isWhole) {
      return Optional.empty();
    }
    String position = geometry.grid().describe(geometry.grid().position(grounds[largest()]));
    return Optional.of(
        count() == 1
            ? "the piece of the domain at "
                + position
                + " is cut off from every wall that fixes the level of u, so it is given zero mean"
            : count()
                + " pieces of the domain, the largest at "
                + position
                + ", are cut off from every wall that fixes the level of u, so each is given zero mean");
  }
}
