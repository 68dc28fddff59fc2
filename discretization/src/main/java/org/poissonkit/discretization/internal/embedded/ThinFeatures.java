package org.poissonkit.discretization.internal.embedded;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.poissonkit.discretization.internal.embedded.NodeGrid.Node;
import org.poissonkit.spi.Workers;

/**
 * Finds features thinner than a cell, which lie between nodes where φ has the same sign. The
 * samples hint at one where |φ| falls towards zero and then rises again, and there the level set
 * itself is searched.
 *
 * <p>An obstacle that is found on a grid line cuts the arms that meet it. Every feature earns a
 * warning, unless it is only the edge of a larger part that contains nodes, as where a grid line
 * grazes a circle.
 */
public final class ThinFeatures {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
  private static final int PIECES = 8;

  /** An arm that ends at the fraction θ of its cell. */
  private record Cut(int point, int axis, int direction, double theta) {}

  private record Feature(boolean isObstacle, String position) {}

  private record Findings(List<Cut> cuts, List<Feature> features) {}

  private final NodeGrid nodes;
  private final LevelSet levelSet;
  private final int dimension;
  private final List<double[]> surroundings;
  private final Map<Long, Double> cuts = new HashMap<>();
  private final List<Feature> features = new ArrayList<>();

  public ThinFeatures(NodeGrid nodes, LevelSet levelSet, Workers workers) {
    this.nodes = nodes;
    this.levelSet = levelSet;
    dimension = nodes.grid().dimension();
    surroundings = nodes.offsetsWithin(2);
    int length = nodes.grid().size(0);
    for (Findings findings : nodes.mapBlocks(workers, this::search)) {
      features.addAll(findings.features());
      for (Cut cut : findings.cuts()) {
        cuts.merge(key(cut.point(), cut.axis(), cut.direction()), cut.theta(), Math::min);
        levelSet.near(cut.point() / length).set(cut.point() % length);
      }
    }
  }

  /** θ of an arm between two nodes of the domain that meets a thin obstacle; NaN if it does not. */
  public double cut(Node node, int axis, int direction) {
    return cuts.isEmpty()
        ? Double.NaN
        : cuts.getOrDefault(key(node.point(), axis, direction), Double.NaN);
  }

  private static long key(int point, int axis, int direction) {
    return 7L * point + 2L * axis + (direction > 0 ? 1 : 0);
  }

  /** One sentence for the obstacles and one for the slivers of domain, with the first position. */
  public List<String> warnings() {
    return Stream.of(
            warning(
                true,
                "an obstacle near %s is thinner than a cell, and acts only where grid lines cross it; refine the grid, or if it is the seam of a union, let the shapes overlap"),
            warning(
                false,
                "a part of the domain near %s is thinner than a cell and holds no node, so it is left out; refine the grid"))
        .flatMap(Optional::stream)
        .toList();
  }

  /** The position of the first feature of either kind. */
  public Optional<String> firstPosition() {
    return features.stream().findFirst().map(Feature::position);
  }

  private Optional<String> warning(boolean isObstacle, String sentence) {
    return features.stream()
        .filter(feature -> feature.isObstacle() == isObstacle)
        .findFirst()
        .map(feature -> sentence.replace("%s", feature.position()));
  }

  private Findings search(int from, int to) {
    Findings findings = new Findings(new ArrayList<>(), new ArrayList<>());
    for (int line = from; line < to; line++) {
      BitSet near = levelSet.near(line);
      for (int i = near.nextSetBit(0); i >= 0; i = near.nextSetBit(i + 1)) {
        examine(nodes.node(line, i), findings);
      }
    }
    return findings;
  }

  /**
   * Searches around one node. The height is φ times the sign that φ has at the node, so a feature
   * lies wherever the height is negative.
   */
  private void examine(Node node, Findings findings) {
    double sign = levelSet.at(node.point()) > 0 ? 1 : -1;
    double height = sign * levelSet.at(node.point());
    boolean inValley = false;
    double rises = 0;
    for (int axis = 0; axis < dimension; axis++) {
      int below = nodes.neighbour(node, axis, -1);
      int above = nodes.neighbour(node, axis, 1);
      double riseBelow = below < 0 ? 0 : sign * levelSet.at(below) - height;
      double riseAbove = above < 0 ? 0 : sign * levelSet.at(above) - height;
      if (height == 0) {
        if (riseBelow > 0 && riseAbove > 0) {
          report(node, sign, new double[3], findings);
        }
        continue;
      }
      double rise = riseBelow > riseAbove ? riseBelow : riseAbove;
      boolean valley = riseBelow >= 0 && riseAbove >= 0 && rise > 1e-6 * height;
      boolean deep = valley && height <= 2 * rise;
      // Besides a deep valley, a slope that would reach zero within the next cell is suspect.
      if (above >= 0 && height + riseAbove > 0 && (deep || height <= riseBelow)) {
        searchEdge(node, sign, axis, 1, findings);
      }
      if (below >= 0 && height + riseBelow > 0 && (deep || height <= riseAbove)) {
        searchEdge(node, sign, axis, -1, findings);
      }
      inValley |= valley;
      rises += rise > 0 ? rise : 0;
    }
    if (inValley && height <= rises && dimension > 1) {
      searchCells(node, sign, findings);
    }
  }

  private void searchEdge(Node node, double sign, int axis, int direction, Findings findings) {
    int far = nodes.neighbour(node, axis, direction);
    double first = sign * levelSet.at(node.point());
    double last = sign * levelSet.at(far);
    DoubleUnaryOperator height = t -> sign * levelSet.at(node, NodeGrid.along(axis, direction * t));
    double t = lowestPoint(height);
    double lowest = height.applyAsDouble(t);
    // An obstacle of no thickness, where φ only touches zero, is a wall all the same.
    double touching = Math.min(first / 2, last / 2);
    touching = Math.min(touching, 32 * nodes.roundOff(axis) * Math.max(first, last));
    if (lowest >= (sign < 0 ? touching : 0)) {
      return;
    }
    report(node, sign, NodeGrid.along(axis, direction * t), findings);
    if (sign < 0 && far != node.point()) {
      double peak = Math.max(0, -lowest);
      double there = levelSet.crossing(node, axis, direction, t, peak);
      double back = levelSet.crossing(nodes.node(far), axis, -direction, 1 - t, peak);
      findings.cuts().add(new Cut(node.point(), axis, direction, there));
      findings.cuts().add(new Cut(far, axis, -direction, back));
    }
  }

  /**
   * A point of (0, 1) with a negative height, or else the lowest that a golden-section search
   * finds.
   */
  private static double lowestPoint(DoubleUnaryOperator height) {
    double best = 0.5;
    double atBest = Double.POSITIVE_INFINITY;
    for (int piece = 0; piece < PIECES; piece++) {
      double t = (piece + 0.5) / PIECES;
      double value = height.applyAsDouble(t);
      if (value < atBest) {
        best = t;
        atBest = value;
      }
    }
    double low = Math.max(0, best - 1.0 / PIECES);
    double high = Math.min(1, best + 1.0 / PIECES);
    while (atBest >= 0 && high - low > 1e-15) {
      double t = best + (1 - GOLDEN) * ((high - best > best - low ? high : low) - best);
      double value = height.applyAsDouble(t);
      double worse = value < atBest ? best : t;
      if (value < atBest) {
        best = t;
        atBest = value;
      }
      low = worse < best ? worse : low;
      high = worse > best ? worse : high;
    }
    return best;
  }

  /**
   * Searches downhill through the cells around a node, to find a feature that no grid line crosses.
   */
  private void searchCells(Node node, double sign, Findings findings) {
    double[] best = new double[3];
    double atBest = sign * levelSet.at(node.point());
    double step = 0.25;
    for (int move = 0; move < 60 && step > 1e-6 && atBest >= 0; move++) {
      double[] centre = best;
      double before = atBest;
      for (double[] direction : nodes.adjacent()) {
        double[] offsets = new double[3];
        for (int axis = 0; axis < dimension; axis++) {
          offsets[axis] = Math.max(-1, Math.min(1, centre[axis] + step * direction[axis]));
        }
        double value = sign * levelSet.at(node, offsets);
        if (value < atBest) {
          best = offsets;
          atBest = value;
        }
      }
      step /= atBest < before ? 1 : 4;
    }
    if (atBest < 0) {
      report(node, sign, best, findings);
    }
  }

  private void report(Node node, double sign, double[] offsets, Findings findings) {
    Feature last =
        findings.features().isEmpty()
            ? null
            : findings.features().get(findings.features().size() - 1);
    if (last != null && last.isObstacle() == sign < 0) {
      return; // A warning names only the first of each kind.
    }
    for (double[] other : surroundings) {
      if (sign * levelSet.at(nodes.moved(node, other)) < 0
          && isJoined(node, sign, offsets, other)) {
        return;
      }
    }
    findings.features().add(new Feature(sign < 0, nodes.describe(nodes.position(node, offsets))));
  }

  /** Whether the straight line between two points stays within the feature. */
  private boolean isJoined(Node node, double sign, double[] from, double[] to) {
    double[] offsets = new double[3];
    for (int piece = 1; piece < PIECES; piece++) {
      for (int axis = 0; axis < dimension; axis++) {
        offsets[axis] = from[axis] + (to[axis] - from[axis]) * piece / PIECES;
      }
      if (sign * levelSet.at(node, offsets) > 0) {
        return false;
      }
    }
    return true;
  }
}
