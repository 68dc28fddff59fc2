package org.poissonkit.discretization.internal.volumes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.ThreePointLine;
import org.poissonkit.spi.internal.Layered;
import org.poissonkit.spi.internal.Network;
import org.poissonkit.spi.internal.WeightedLine;

/**
 * Finds out whether the network of a box is {@link Layered}. It reads a candidate off one line of
 * the network, and then compares every row with it, so how k and λ were given does not matter.
 */
final class Layers {
  /**
   * Rows count as equal within this relative difference. It allows for a function being read
   * slightly off the grid points beside a jump or a wall.
   */
  private static final double ALIKE = 1e-9;

  private static final double ROUND_OFF = 1e-12;

  private final VolumeGrid grid;
  private final Network network;
  private final Box box;
  private final List<ThreePointLine> plain;

  /** Whether the problem is singular. If so, the network's only sink is its ground. */
  private final boolean singular;

  /** The widths of the volumes along each of three axes, over the box. */
  private final double[][] widths = new double[3][];

  private Layers(Problem problem, VolumeGrid grid, Network network, boolean singular) {
    this.grid = grid;
    this.network = network;
    this.singular = singular;
    box = new Box(problem);
    plain =
        IntStream.range(0, grid.dimension())
            .mapToObj(axis -> new ThreePointLine(problem, axis))
            .toList();
    Arrays.setAll(
        widths,
        a ->
            IntStream.range(0, box.size(a))
                .mapToDouble(i -> grid.width(a, box.first(a) + i))
                .toArray());
  }

  /**
   * The layered structure, if there is one. If several axes qualify, it prefers one that has no
   * fast transform, and among equals the last.
   */
  static Optional<Layered> of(Problem problem, VolumeGrid grid, Network network, boolean singular) {
    if (problem.domain().isPresent()
        || problem.features().contains(Feature.PATCHES)
        || network.count() == 0) {
      return Optional.empty();
    }
    Layers layers = new Layers(problem, grid, network, singular);
    return IntStream.range(0, grid.dimension())
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(
                    axis -> layers.plain.get(axis).harmonics().isPresent())
                .thenComparing(Comparator.reverseOrder()))
        .map(layers::candidate)
        .filter(layers::fits)
        .findFirst();
  }

  private double sink(int point) {
    return singular ? 0 : network.sinks()[point];
  }

  /**
   * What the walls at the ends of an axis subtract from the diagonal at an index, for a weight of
   * 1.
   */
  private double loss(int axis, int index) {
    ThreePointLine line = plain.get(axis);
    return ((index == 0 ? line.wallSlope(false).loss() : 0)
            + (index == line.size() - 1 ? line.wallSlope(true).loss() : 0))
        / line.volume(index);
  }

  private Layered candidate(int s) {
    int n = box.size(s);
    WeightedLine along = new WeightedLine(new double[n], new double[n], new double[n], widths[s]);
    double[][] weights = new double[3][n];
    int[] at = {(box.size(0) - 1) / 2, (box.size(1) - 1) / 2, (box.size(2) - 1) / 2};
    for (int i = 0; i < n; i++) {
      at[s] = i;
      int point = box.point(at[0], at[1], at[2]);
      double volume = grid.volume(point);
      along.upper()[i] = network.conductances(s)[point] / volume;
      along.lower()[i] = network.conductances(s)[network.neighbour(point, s, false)] / volume;
      along.loss()[i] = sink(point) / volume;
      for (int a = 0; a < grid.dimension(); a++) {
        if (a != s && box.size(a) > 1) {
          weights[a][i] = network.conductances(a)[point] / volume / plain.get(a).upper(at[a]);
          along.loss()[i] -= weights[a][i] * loss(a, at[a]);
        }
      }
      // What remains after the walls' part is subtracted may be only round-off, and is then set to
      // zero.
      along.loss()[i] *=
          Math.abs(along.loss()[i]) * volume < ROUND_OFF * Math.abs(sink(point)) ? 0 : 1;
    }
    List<LineOperator> lines = new ArrayList<>(plain);
    lines.set(s, along);
    return new Layered(box, s, lines, weights, new double[0], widths);
  }

  private boolean fits(Layered layers) {
    int s = layers.axis();
    int[] at = new int[3];
    for (int line = 0; line < box.size(1) * box.size(2); line++) {
      at[1] = line % box.size(1);
      at[2] = line / box.size(1);
      for (at[0] = 0; at[0] < box.size(0); at[0]++) {
        int point = box.point(at[0], at[1], at[2]);
        double volume = widths[0][at[0]] * widths[1][at[1]] * widths[2][at[2]];
        double loss = layers.along().loss()[at[s]];
        double size = Math.abs(loss);
        for (int a = 0; a < grid.dimension(); a++) {
          double weight = layers.weights()[a][at[s]];
          double link =
              volume
                  * (a == s ? layers.along().upper()[at[s]] : weight * plain.get(a).upper(at[a]));
          if (!(Math.abs(network.conductances(a)[point] - link) <= ALIKE * link)) {
            return false;
          }
          loss += weight * loss(a, at[a]);
          size += Math.abs(weight * loss(a, at[a]));
        }
        if (!(Math.abs(sink(point) - volume * loss) <= ALIKE * volume * size)) {
          return false;
        }
      }
    }
    return true;
  }
}
