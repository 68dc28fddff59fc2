package org.poissonkit.discretization.internal.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.discretization.internal.embedded.NodeGrid.Node;
import org.poissonkit.numerics.internal.Illinois;
import org.poissonkit.spi.Workers;

/**
 * A level set φ and its samples at the nodes. A node within round-off of the boundary has φ = 0.
 *
 * <p>One fast pass over all nodes marks the nodes that are <i>near</i> the boundary, among them
 * both ends of every cell edge on which φ changes sign. All later work is on those nodes alone.
 */
public final class LevelSet {
  /**
   * Infinite values, such as that of log r at 0, are clamped to this so that differences stay
   * finite.
   */
  private static final double HUGE = 1e300;

  /** A node this many rounding errors from the boundary is on it. */
  private static final int SNAP = 4;

  /**
   * A safety factor in the test for near nodes. A node must stay near even if its neighbour is
   * later moved onto the boundary.
   */
  private static final double MARGIN = 1.25;

  /**
   * The distance, in cells, at which φ is probed beside a node. It is too far for φ to be zero
   * merely by round-off, and too short to add to the error.
   */
  private static final double BESIDE = 1e-6;

  private final NodeGrid nodes;
  private final Grid grid;
  private final SpaceFunction function;
  private final double[] samples;
  private final BitSet[] near;

  public LevelSet(NodeGrid nodes, SpaceFunction function, Workers workers) {
    this.nodes = nodes;
    this.grid = nodes.grid();
    this.function = function;
    samples = Memory.doubles(grid.pointCount(), "the level set on " + grid);
    near = new BitSet[nodes.lines()];
    double[] xs = grid.coordinates(0);
    double[] ys = grid.coordinates(1);
    if (nodes.mapBlocks(workers, (from, to) -> sample(xs, ys, from, to)).contains(false)) {
      Checks.requireFinite(samples(), Subjects.LEVEL_SET);
    }
    for (List<Node> onBoundary : nodes.mapBlocks(workers, this::markNear)) {
      onBoundary.forEach(node -> samples[node.point()] = 0);
    }
    for (int axis = 0; axis < grid.dimension(); axis++) {
      if (grid.axis(axis).isPeriodic()) {
        requireEndsAgree(axis);
      }
    }
  }

  /** Samples a block of grid lines, and returns false if any value is NaN. */
  private boolean sample(double[] xs, double[] ys, int from, int to) {
    Node first = nodes.node(from, 0);
    double[] block = new double[(to - from) * xs.length];
    double[] zs = {grid.coordinate(2, first.k())};
    function.sample(xs, Arrays.copyOfRange(ys, first.j(), first.j() + to - from), zs, block);
    boolean numbers = true;
    for (int p = 0; p < block.length; p++) {
      if (!(Math.abs(block[p]) <= HUGE)) {
        numbers &= !Double.isNaN(block[p]);
        block[p] = Math.signum(block[p]) * HUGE;
      }
    }
    System.arraycopy(block, 0, samples, first.point(), block.length);
    return numbers;
  }

  /**
   * Marks the near nodes of a block of lines, and returns those within round-off of the boundary.
   */
  private List<Node> markNear(int from, int to) {
    List<Node> onBoundary = new ArrayList<>();
    for (int line = from; line < to; line++) {
      near[line] = markLine(line, onBoundary);
    }
    return onBoundary;
  }

  private BitSet markLine(int line, List<Node> onBoundary) {
    BitSet marks = new BitSet();
    int size = grid.size(0);
    Node first = nodes.node(line, 0);
    int[] across = {
      neighbourOrSelf(first, 1, -1),
      neighbourOrSelf(first, 1, 1),
      neighbourOrSelf(first, 2, -1),
      neighbourOrSelf(first, 2, 1)
    };
    for (int i = 0; i < size; i = skipFar(first.point(), across, i + 1, size - 1)) {
      Node node = nodes.node(line, i);
      double here = samples[node.point()];
      double toWest = samples[neighbourOrSelf(node, 0, -1)] - here;
      double toEast = samples[neighbourOrSelf(node, 0, 1)] - here;
      double toSouth = samples[across[0] + i] - here;
      double toNorth = samples[across[1] + i] - here;
      double toDown = samples[across[2] + i] - here;
      double toUp = samples[across[3] + i] - here;
      double variation = spread(toWest, toEast) + spread(toSouth, toNorth) + spread(toDown, toUp);
      if (Math.abs(here) <= MARGIN * variation
          && (isNear(here, toWest, toEast)
              || isNear(here, toSouth, toNorth)
              || isNear(here, toDown, toUp))) {
        marks.set(i);
        if (Math.abs(here) <= 1e-3 * variation && isOnBoundary(node)) {
          onBoundary.add(node);
        }
      }
    }
    return marks;
  }

  /**
   * Skips the nodes where |φ| is well above its variation between neighbours, and returns the index
   * of the next node where it is not, or {@code end}. This loop sees every node. It is a method of
   * its own so that the JIT compiles it early, and does not discard that code whenever the caller
   * meets a new case.
   */
  private int skipFar(int start, int[] across, int from, int end) {
    double[] phi = samples;
    int i = from;
    for (; i < end; i++) {
      double here = phi[start + i];
      double variation =
          spread(phi[start + i - 1] - here, phi[start + i + 1] - here)
              + spread(phi[across[0] + i] - here, phi[across[1] + i] - here)
              + spread(phi[across[2] + i] - here, phi[across[3] + i] - here);
      if (Math.abs(here) <= MARGIN * variation) {
        break;
      }
    }
    return i;
  }

  private static double spread(double toLow, double toHigh) {
    return Math.abs(toLow) + Math.abs(toHigh);
  }

  /**
   * Whether φ could reach zero within a cell along an axis, or has an extremum there that may hide
   * a thin feature.
   */
  private static boolean isNear(double here, double toLow, double toHigh) {
    double reach = Math.abs(here) / MARGIN;
    return reach <= Math.abs(toLow)
        || reach <= Math.abs(toHigh)
        || (toLow != -toHigh && toLow * toHigh >= 0);
  }

  private int neighbourOrSelf(Node node, int axis, int direction) {
    int neighbour = nodes.neighbour(node, axis, direction);
    return neighbour < 0 ? node.point() : neighbour;
  }

  /** Whether a step of a few rounding errors changes φ by as much as its value. */
  private boolean isOnBoundary(Node node) {
    double here = at(node.point());
    for (int arm = 0; arm < 2 * grid.dimension(); arm++) {
      int axis = arm / 2;
      double step = (arm % 2 == 0 ? -SNAP : SNAP) * nodes.roundOff(axis);
      // φ may jump where a periodic axis closes, so the step does not go there.
      boolean leavesBox = step < 0 && node.index(axis) == 0;
      double there = leavesBox ? here : at(node, NodeGrid.along(axis, step));
      if (Math.abs(there - here) >= Math.abs(here)) {
        return true;
      }
    }
    return false;
  }

  /** Whether φ is zero just beside a node in every direction, so that no boundary passes there. */
  public boolean isZeroAllAround(Node node) {
    double[] offsets = new double[3];
    for (double[] step : nodes.adjacent()) {
      Arrays.setAll(
          offsets, axis -> step[axis] * Math.max(BESIDE, 2 * SNAP * nodes.roundOff(axis)));
      if (at(node, offsets) != 0) {
        return false;
      }
    }
    return true;
  }

  private void requireEndsAgree(int axis) {
    Face face = Face.low(axis);
    double[][] points = {grid.coordinates(0), grid.coordinates(1), grid.coordinates(2)};
    points[axis] = new double[] {grid.axis(axis).max()};
    double[] atMax = new double[(int) grid.pointCount(face)];
    function.sample(points[0], points[1], points[2], atMax);
    int row = grid.size(face.fastAxis());
    for (int p = 0; p < atMax.length; p++) {
      int point = p % row * grid.stride(face.fastAxis()) + p / row * grid.stride(face.slowAxis());
      double noise = 1e-6 * Math.abs(at(nodes.neighbour(nodes.node(point), axis, 1)) - at(point));
      if (Math.min(at(point), atMax[p]) < -noise && Math.max(at(point), atMax[p]) > noise) {
        throw new InvalidInputException(
                Checks.axisName(axis)
                    + " is periodic, but the domain is not: the level set is "
                    + at(point)
                    + " at "
                    + Checks.position(grid, point)
                    + " and "
                    + atMax[p]
                    + " at the other end")
            .advise("a shape that crosses one end needs its image at the other");
      }
    }
  }

  /**
   * The x indices of the near nodes on a grid line. It is not a copy, and a caller that finds
   * another near node may add it.
   */
  public BitSet near(int line) {
    return near[line];
  }

  /** φ anywhere in the box, as it was given. */
  SpaceFunction function() {
    return function;
  }

  /** φ at all the nodes; not a copy. */
  public Field samples() {
    return Field.wrap(grid, samples);
  }

  /** φ at a node. */
  public double at(int point) {
    return samples[point];
  }

  /** φ at some offsets from a node. */
  double at(Node node, double[] offsets) {
    double[] position = nodes.position(node, offsets);
    double value = function.at(position[0], position[1], position[2]);
    if (Double.isNaN(value)) {
      throw Subjects.invalid(Subjects.LEVEL_SET, " is NaN at " + nodes.describe(position));
    }
    return Math.abs(value) <= HUGE ? value : Math.copySign(HUGE, value);
  }

  /**
   * Finds θ, the distance in cells from a node inside the domain to the boundary, along an axis and
   * to round-off.
   *
   * @param limit the distance of a point in that direction that is not inside, in cells
   * @param atLimit φ at that point, which is not negative
   */
  public double crossing(Node node, int axis, int direction, double limit, double atLimit) {
    return Illinois.firstNonNegative(
        t -> at(node, NodeGrid.along(axis, direction * t)),
        limit,
        at(node.point()),
        atLimit,
        nodes.roundOff(axis));
  }
}
