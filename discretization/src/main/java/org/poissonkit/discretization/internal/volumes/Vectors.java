package org.poissonkit.discretization.internal.volumes;

import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.geometry.Positions;

/** Arithmetic on three coordinates. */
public final class Vectors {
  private Vectors() {}

  /** {@code x + factor · y}. */
  public static double[] plus(double[] x, double factor, double[] y) {
    return new double[] {x[0] + factor * y[0], x[1] + factor * y[1], x[2] + factor * y[2]};
  }

  /** A vector along one axis. */
  public static double[] along(int axis, double length) {
    double[] vector = new double[3];
    vector[axis] = length;
    return vector;
  }

  public static double[] minus(double[] x, double[] y) {
    return plus(x, -1, y);
  }

  public static double[] times(double factor, double[] x) {
    return new double[] {factor * x[0], factor * x[1], factor * x[2]};
  }

  public static double dot(double[] x, double[] y) {
    return x[0] * y[0] + x[1] * y[1] + x[2] * y[2];
  }

  static double[] cross(double[] x, double[] y) {
    return new double[] {
      x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0]
    };
  }

  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** The gradient of a function, by central differences. */
  public static double[] gradient(SpaceFunction function, double[] x, int dimension, double step) {
    double[] gradient = new double[3];
    double[] moved = x.clone();
    for (int axis = 0; axis < dimension; axis++) {
      moved[axis] = x[axis] + step;
      double above = Positions.value(function, moved);
      moved[axis] = x[axis] - step;
      gradient[axis] = (above - Positions.value(function, moved)) / (2 * step);
      moved[axis] = x[axis];
    }
    return gradient;
  }
}
