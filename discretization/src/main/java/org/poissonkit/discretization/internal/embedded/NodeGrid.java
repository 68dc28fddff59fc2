package org.poissonkit.discretization.internal.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.spi.Workers;

/**
 * A grid's nodes, with methods that find a node's neighbours and the positions between them.
 * Distances are offsets in cells, which wrap around a periodic axis and stop at a wall. Immutable.
 */
public final class NodeGrid {
  /**
   * The points in one task: enough to be worth handing to a thread, and few enough to stay in
   * cache.
   */
  private static final int POINTS_PER_BLOCK = 1 << 14;

  /** A node's indices, and its position in a field's array. */
  public record Node(int i, int j, int k, int point) {
    int index(int axis) {
      return axis == 0 ? i : axis == 1 ? j : k;
    }
  }

  /** Work on the x lines {@code from} to {@code to − 1}, which lie in one plane of constant z. */
  @FunctionalInterface
  interface Block<T> {
    T apply(int from, int to);
  }

  private final Grid grid;
  private final double[][] coordinates = new double[3][];
  private final int[] strides = new int[3];
  private final boolean[] periodic = new boolean[3];
  private final double[] roundOff = new double[3];
  private final List<double[]> adjacent;

  public NodeGrid(Grid grid) {
    this.grid = grid;
    adjacent = offsetsWithin(1);
    Arrays.setAll(coordinates, grid::coordinates);
    Arrays.setAll(strides, grid::stride);
    for (int a = 0; a < grid.dimension(); a++) {
      Axis axis = grid.axis(a);
      periodic[a] = axis.isPeriodic();
      roundOff[a] = Math.ulp(Math.max(-axis.min(), axis.max())) / axis.spacing();
    }
  }

  Grid grid() {
    return grid;
  }

  /** The number of x lines. */
  int lines() {
    return grid.size(1) * grid.size(2);
  }

  Node node(int line, int i) {
    return new Node(i, line % grid.size(1), line / grid.size(1), line * grid.size(0) + i);
  }

  public Node node(int point) {
    return node(point / grid.size(0), point % grid.size(0));
  }

  /** The array position of the next node in a direction, ±1; −1 if the node is on that wall. */
  public int neighbour(Node node, int axis, int direction) {
    int last = grid.size(axis) - 1;
    if (node.index(axis) != (direction > 0 ? last : 0)) {
      return node.point() + direction * strides[axis];
    }
    return periodic[axis] ? node.point() - direction * last * strides[axis] : -1;
  }

  /** The length of the cell from a node to its neighbour. */
  double width(Node node, int axis, int direction) {
    int cell = node.index(axis) - (direction > 0 ? 0 : 1);
    return grid.axis(axis).width(cell < 0 ? grid.axis(axis).cells() - 1 : cell);
  }

  /** The rounding error of a coordinate, in cells. */
  double roundOff(int axis) {
    return roundOff[axis];
  }

  /** The coordinate at some offset from a node. */
  double coordinate(Node node, int axis, double offset) {
    double[] along = coordinates[axis];
    if (offset == 0) {
      return along[node.index(axis)];
    }
    Axis range = grid.axis(axis);
    double whole = Math.floor(offset);
    int cell = node.index(axis) + (int) whole;
    if (periodic[axis]) {
      cell = Math.floorMod(cell, along.length);
    } else if (cell < 0 || cell >= range.cells()) {
      return cell < 0 ? range.min() : range.max();
    }
    return Math.min(range.max(), along[cell] + (offset - whole) * range.width(cell));
  }

  /** The coordinates at an offset along each of the three axes. */
  double[] position(Node node, double[] offsets) {
    return new double[] {
      coordinate(node, 0, offsets[0]),
      coordinate(node, 1, offsets[1]),
      coordinate(node, 2, offsets[2])
    };
  }

  /** An offset along one axis only. */
  static double[] along(int axis, double offset) {
    double[] offsets = new double[3];
    offsets[axis] = offset;
    return offsets;
  }

  /**
   * All integer offsets of up to the given number of cells along each axis that is present, zero
   * included.
   */
  List<double[]> offsetsWithin(int cells) {
    List<double[]> all = List.of(new double[3]);
    for (int axis = 0; axis < grid.dimension(); axis++) {
      List<double[]> wider = new ArrayList<>();
      for (double[] offsets : all) {
        for (int step = -cells; step <= cells; step++) {
          double[] moved = offsets.clone();
          moved[axis] = step;
          wider.add(moved);
        }
      }
      all = wider;
    }
    return all;
  }

  /** The offsets within one cell. */
  public List<double[]> adjacent() {
    return adjacent;
  }

  /** The array position of the node at whole offsets from another. */
  public int moved(Node node, double[] offsets) {
    int point = 0;
    for (int axis = 0; axis < 3; axis++) {
      int i = node.index(axis) + (int) offsets[axis];
      int size = grid.size(axis);
      point +=
          strides[axis]
              * (periodic[axis] ? Math.floorMod(i, size) : Math.max(0, Math.min(i, size - 1)));
    }
    return point;
  }

  /** Such as {@code (x = 0.5, y = 0.25)}. */
  String describe(double[] position) {
    return Positions.describe(grid, position);
  }

  /** Works on all lines in parallel. The results are in the order of the lines. */
  <T> List<T> mapBlocks(Workers workers, Block<T> work) {
    int plane = grid.size(1);
    int lines = Math.max(1, POINTS_PER_BLOCK / grid.size(0));
    int perPlane = (plane + lines - 1) / lines;
    List<T> results = new ArrayList<>(Collections.nCopies(perPlane * grid.size(2), null));
    workers.forEach(
        results.size(),
        (block, worker) -> {
          int start = block / perPlane * plane;
          int from = start + block % perPlane * lines;
          results.set(block, work.apply(from, Math.min(from + lines, start + plane)));
        });
    return results;
  }
}
