package org.poissonkit.examples.vortex;

import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;

/**
 * The 4 × 4 × 4 nodes around a point, weighted by Monaghan's kernel M4′. The weights reproduce
 * quadratics, so spreading keeps circulation, impulse and angular impulse. Not thread-safe.
 */
final class Footprint {
  private final Grid grid;
  private final double[][] weights = new double[3][4];
  private int corner;

  Footprint(Grid grid) {
    this.grid = grid;
  }

  /**
   * Centres the footprint on a point, given in units of cells from the first node.
   *
   * @return false, and the footprint is not to be used, if it reaches beyond the box
   */
  boolean moveTo(double x, double y, double z) {
    corner = grid.index((int) x - 1, (int) y - 1, (int) z - 1);
    return weigh(0, x) && weigh(1, y) && weigh(2, z);
  }

  private boolean weigh(int axis, double position) {
    double s = position - (int) position;
    weights[axis][0] = outer(1 + s);
    weights[axis][1] = inner(s);
    weights[axis][2] = inner(1 - s);
    weights[axis][3] = outer(2 - s);
    return position > 1 && position < grid.size(axis) - 2;
  }

  /** M4′ at a distance of up to one cell. */
  private static double inner(double r) {
    return 1 - r * r * (2.5 - 1.5 * r);
  }

  /** M4′ at a distance of one to two cells. */
  private static double outer(double r) {
    return (2 - r) * (2 - r) * (1 - r) / 2;
  }

  double interpolate(Field field) {
    double[] f = field.values();
    double[] w = weights[0];
    double sum = 0;
    for (int k = 0; k < 4; k++) {
      for (int j = 0; j < 4; j++) {
        int p = corner + grid.index(0, j, k);
        double row = w[0] * f[p] + w[1] * f[p + 1] + w[2] * f[p + 2] + w[3] * f[p + 3];
        sum += weights[1][j] * weights[2][k] * row;
      }
    }
    return sum;
  }

  void spread(double amount, Field field) {
    double[] f = field.values();
    double[] w = weights[0];
    for (int k = 0; k < 4; k++) {
      for (int j = 0; j < 4; j++) {
        int p = corner + grid.index(0, j, k);
        double share = amount * weights[1][j] * weights[2][k];
        f[p] += share * w[0];
        f[p + 1] += share * w[1];
        f[p + 2] += share * w[2];
        f[p + 3] += share * w[3];
      }
    }
  }
}
