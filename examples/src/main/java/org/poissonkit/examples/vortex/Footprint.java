package org.poissonkit.examples.vortex;

import java.util.List;
import org.poissonkit.api.Field;

/**
 * The 4 × 4 × 4 nodes around a point, weighted by Monaghan's kernel M4′. The weights reproduce
 * quadratics, so spreading keeps circulation, impulse and angular impulse. Not thread-safe.
 */
final class Footprint {
  private final Box box;

  /** For each axis, how far along a field's array its four nodes lie. */
  private final int[][] places = new int[3][4];

  /** Their weights for a field that is even in a mirror across the axis, and for an odd one. */
  private final double[][] even = new double[3][4];

  private final double[][] odd = new double[3][4];

  Footprint(Box box) {
    this.box = box;
  }

  /**
   * Centres the footprint on a point, given in units of cells from the first node.
   *
   * @return false, and the footprint is not to be used, if it reaches beyond a free face
   */
  boolean moveTo(double x, double y, double z) {
    return weigh(0, x) && weigh(1, y) && weigh(2, z);
  }

  private boolean weigh(int axis, double position) {
    int below = (int) Math.floor(position);
    double s = position - below;
    even[axis][0] = outer(1 + s);
    even[axis][1] = inner(s);
    even[axis][2] = inner(1 - s);
    even[axis][3] = outer(2 - s);
    boolean clear = position > 1 && position < box.grid().size(axis) - 2;
    for (int m = 0; m < 4; m++) {
      int index = below - 1 + m;
      places[axis][m] = (clear ? index : box.fold(axis, index)) * box.grid().stride(axis);
      odd[axis][m] = !clear && box.isImage(axis, index) ? -even[axis][m] : even[axis][m];
    }
    return clear || !box.isFree(axis, position > 1);
  }

  /** M4′ at a distance of up to one cell. */
  private static double inner(double r) {
    return 1 - r * r * (2.5 - 1.5 * r);
  }

  /** M4′ at a distance of one to two cells. */
  private static double outer(double r) {
    return (2 - r) * (2 - r) * (1 - r) / 2;
  }

  private double[] weights(Box.Kind kind, int component, int axis) {
    return kind.parity(component, axis) > 0 ? even[axis] : odd[axis];
  }

  /** One component of a vector field. */
  double interpolate(List<Field> field, Box.Kind kind, int component) {
    double[] f = field.get(component).values();
    double[] w = weights(kind, component, 0);
    double[] alongY = weights(kind, component, 1);
    double[] alongZ = weights(kind, component, 2);
    int[] x = places[0];
    double sum = 0;
    for (int k = 0; k < 4; k++) {
      for (int j = 0; j < 4; j++) {
        int p = places[1][j] + places[2][k];
        double row =
            w[0] * f[p + x[0]] + w[1] * f[p + x[1]] + w[2] * f[p + x[2]] + w[3] * f[p + x[3]];
        sum += alongY[j] * alongZ[k] * row;
      }
    }
    return sum;
  }

  /** What falls beyond a mirror stands for what the image would spread on this side. */
  void spread(double amount, List<Field> vorticity, int component) {
    double[] f = vorticity.get(component).values();
    double[] w = weights(Box.Kind.VORTICITY, component, 0);
    double[] alongY = weights(Box.Kind.VORTICITY, component, 1);
    double[] alongZ = weights(Box.Kind.VORTICITY, component, 2);
    int[] x = places[0];
    for (int k = 0; k < 4; k++) {
      for (int j = 0; j < 4; j++) {
        int p = places[1][j] + places[2][k];
        double share = amount * alongY[j] * alongZ[k];
        f[p + x[0]] += share * w[0];
        f[p + x[1]] += share * w[1];
        f[p + x[2]] += share * w[2];
        f[p + x[3]] += share * w[3];
      }
    }
  }
}
