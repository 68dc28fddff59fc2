package org.poissonkit.examples.vortex;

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

  private final Grid grid;
  private final int[] strides;
  private final double perSpacing;
  private final double[] divergence;

  Differences(Grid grid) {
    this.grid = grid;
    strides = new int[] {grid.stride(0), grid.stride(1), grid.stride(2)};
    perSpacing = 1 / grid.axis(0).spacing();
    divergence = Field.zeros(grid).values();
  }

  /**
   * The derivative along an axis at array position p, which is node i of that axis. The stencil is
   * centred, but for the two nodes nearest each face.
   */
  double slope(double[] f, int p, int axis, int i) {
    int place = i < 2 ? i : Math.max(2, i + 5 - grid.size(axis));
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

  /** The seven-point Laplacian, off the faces. It changes neither circulation nor impulse. */
  double laplacian(double[] f, int p) {
    int y = strides[1];
    int z = strides[2];
    return (f[p - 1] + f[p + 1] + f[p - y] + f[p + y] + f[p - z] + f[p + z] - 6 * f[p])
        * (perSpacing * perSpacing);
  }

  /** {@code sum ← sum + factor ∇×v}. */
  void addCurl(double factor, List<Field> v, List<Field> sum) {
    double[] vx = v.get(0).values();
    double[] vy = v.get(1).values();
    double[] vz = v.get(2).values();
    double[] x = sum.get(0).values();
    double[] y = sum.get(1).values();
    double[] z = sum.get(2).values();
    inside(
        0,
        (p, i, j, k) -> {
          x[p] += factor * (slope(vz, p, 1, j) - slope(vy, p, 2, k));
          y[p] += factor * (slope(vx, p, 2, k) - slope(vz, p, 0, i));
          z[p] += factor * (slope(vy, p, 0, i) - slope(vx, p, 1, j));
        });
  }

  /**
   * {@code v ← v + 0.3 h² ∇(∇·v)}, which diffuses the divergence and leaves the curl alone. The
   * factor is just within the stability limit of these differences, 0.35. Nodes whose stencil is
   * not centred take no part.
   */
  void dampDivergence(List<Field> v) {
    double[] x = v.get(0).values();
    double[] y = v.get(1).values();
    double[] z = v.get(2).values();
    double factor = 0.3 / (perSpacing * perSpacing);
    inside(
        2,
        (p, i, j, k) -> divergence[p] = slope(x, p, 0, i) + slope(y, p, 1, j) + slope(z, p, 2, k));
    inside(
        2,
        (p, i, j, k) -> {
          x[p] += factor * slope(divergence, p, 0, i);
          y[p] += factor * slope(divergence, p, 1, j);
          z[p] += factor * slope(divergence, p, 2, k);
        });
  }

  /** Work at node (i, j, k), whose array position is p. */
  @FunctionalInterface
  interface Node {
    void run(int p, int i, int j, int k);
  }

  /** Visits the nodes that lie at least so many cells from every face. */
  void inside(int margin, Node work) {
    Loops.rows(
        grid,
        (j, k, start) -> {
          if (Math.min(j, k) >= margin && j + margin < grid.size(1) && k + margin < grid.size(2)) {
            for (int i = margin; i + margin < grid.size(0); i++) {
              work.run(start + i, i, j, k);
            }
          }
        });
  }
}
