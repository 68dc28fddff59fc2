package org.poissonkit.spi;

import java.util.List;

/**
 * One row of a {@link Lattice}: {@code scale · (Σ u″ + lambda · u)}, summed over the axes.
 *
 * @param axes the second difference along each axis that is present, x first
 * @param lambda the coefficient of u
 * @param scale the positive factor by which the row, and its right-hand side, were multiplied
 */
public record Star(List<Arms> axes, double lambda, double scale) {
  /** Copies the list. */
  public Star {
    axes = List.copyOf(axes);
  }

  /** The second difference along one axis. */
  public Arms arms(int axis) {
    return axes.get(axis);
  }

  /** The row's coefficient of its own unknown. */
  public double diagonal() {
    double sum = lambda;
    for (int axis = 0; axis < axes.size(); axis++) {
      sum -= (arms(axis).low() + arms(axis).high()) / arms(axis).volume();
    }
    return scale * sum;
  }

  /** The sum of the row's entries, found without the cancellation that adding them up suffers. */
  public double sum() {
    double sum = lambda;
    for (int arm = 0; arm < 2 * axes.size(); arm++) {
      boolean upper = arm % 2 == 1;
      sum -= arms(arm / 2).isLinked(upper) ? 0 : arms(arm / 2).coefficient(upper);
    }
    return scale * sum;
  }

  /** The row's coefficient of the next grid point along an axis; 0 where they are not linked. */
  public double offDiagonal(int axis, boolean upper) {
    return arms(axis).isLinked(upper) ? scale * arms(axis).coefficient(upper) : 0;
  }
}
