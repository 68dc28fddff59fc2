package org.poissonkit.examples.vortex;

import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.examples.common.Loops;

/** Differences on a grid of nodes with the same spacing h along its three axes. Not thread-safe. */
final class Differences {
  /** 12 h d/dx on five nodes, at the first of them, at the second, and so on: fourth order. */
  private static final double[][] SLOPES = {
    {-25, 48, -36, 16, -3},
    {-3, -10, 18, -6, 1},
    {1, -8, 0, 8, -1},
    {-1, 6, -18, 10, 3},
    {3, -16, 36, -48, 25}
  };

  private final Box box;
  private final Grid grid;
  private final int[] strides;
  private final double perSpacing;
  private final double[] divergence;

  Differences(Box box) {
    this.box = box;
    grid = box.grid();
    strides = new int[] {grid.stride(0), grid.stride(1), grid.stride(2)};
    perSpacing = 1 / grid.axis(0).spacing();
    divergence = Field.zeros(grid).values();
  }

  /**
   * The derivative along an axis at array position p, which is node i of that axis. The stencil is
   * centred, but for the two nodes nearest each free face.
   *
   * @param parity the sign of f in a mirror across the axis
   */
  double slope(double[] f, int p, int axis, int i, int parity) {
    int place = i < 2 ? i : Math.max(2, i + 5 - grid.size(axis));
    if (place != 2 && !box.isFree(axis, place > 2)) {
      double near = neighbour(f, p, axis, i, 1, parity) - neighbour(f, p, axis, i, -1, parity);
      double far = neighbour(f, p, axis, i, 2, parity) - neighbour(f, p, axis, i, -2, parity);
      return (8 * near - far) * (perSpacing / 12);
    }
    double[] w = SLOPES[place];
    int s = strides[axis];
    int q = p - place * s;
    return (w[0] * f[q]
            + w[1] * f[q + s]
            + w[2] * f[q + 2 * s]
            + w[3] * f[q + 3 * s]
            + w[4] * f[q + 4 * s])
        * (perSpacing / 12);
  }

  private double neighbour(double[] f, int p, int axis, int i, int steps, int parity) {
    int index = i + steps;
    if (index >= 0 && index < grid.size(axis)) {
      return f[p + steps * strides[axis]];
    }
    return (box.isImage(axis, index) ? parity : 1)
        * f[p + (box.fold(axis, index) - i) * strides[axis]];
  }

  /** The second difference, off the free faces. It changes neither circulation nor impulse. */
  double bend(double[] f, int p, int axis, int i, int parity) {
    return (neighbour(f, p, axis, i, -1, parity) - 2 * f[p] + neighbour(f, p, axis, i, 1, parity))
        * (perSpacing * perSpacing);
  }

  /** {@code sum ← sum + factor ∇×v}. */
  void addCurl(double factor, List<Field> v, Box.Kind kind, List<Field> sum) {
    int s = kind.parity(0, 1);
    double[] vx = v.get(0).values();
    double[] vy = v.get(1).values();
    double[] vz = v.get(2).values();
    double[] x = sum.get(0).values();
    double[] y = sum.get(1).values();
    double[] z = sum.get(2).values();
    inside(
        0,
        (p, i, j, k) -> {
          x[p] += factor * (slope(vz, p, 1, j, s) - slope(vy, p, 2, k, s));
          y[p] += factor * (slope(vx, p, 2, k, s) - slope(vz, p, 0, i, s));
          z[p] += factor * (slope(vy, p, 0, i, s) - slope(vx, p, 1, j, s));
        });
  }

  /**
   * {@code v ← v + 0.3 h² ∇(∇·v)} for a vorticity, which diffuses the divergence and leaves the
   * curl alone. The factor is just within the stability limit of these differences, 0.35. Nodes
   * whose stencil is not centred take no part.
   */
  void dampDivergence(List<Field> v) {
    double[] x = v.get(0).values();
    double[] y = v.get(1).values();
    double[] z = v.get(2).values();
    double factor = 0.3 / (perSpacing * perSpacing);
    inside(
        2,
        (p, i, j, k) ->
            divergence[p] = slope(x, p, 0, i, 1) + slope(y, p, 1, j, 1) + slope(z, p, 2, k, 1));
    inside(
        2,
        (p, i, j, k) -> {
          x[p] += factor * slope(divergence, p, 0, i, -1);
          y[p] += factor * slope(divergence, p, 1, j, -1);
          z[p] += factor * slope(divergence, p, 2, k, -1);
        });
  }

  /** Work at node (i, j, k), whose array position is p. */
  @FunctionalInterface
  interface Node {
    void run(int p, int i, int j, int k);
  }

  /** Visits the nodes that lie at least so many cells from every free face. */
  void inside(int margin, Node work) {
    int[] from = new int[3];
    int[] to = new int[3];
    Arrays.setAll(from, axis -> box.isFree(axis, false) ? margin : 0);
    Arrays.setAll(to, axis -> grid.size(axis) - (box.isFree(axis, true) ? margin : 0));
    Loops.rows(
        grid,
        (j, k, start) -> {
          if (j >= from[1] && j < to[1] && k >= from[2] && k < to[2]) {
            for (int i = from[0]; i < to[0]; i++) {
              work.run(start + i, i, j, k);
            }
          }
        });
  }
}
