package org.poissonkit.numerics.internal;

import java.util.function.DoubleUnaryOperator;

/** Root finding by the Illinois method, with a bisection whenever it is slow. */
public final class Illinois {
  private Illinois() {}

  /**
   * Finds a point between 0 and a limit where a function changes from negative to non-negative. The
   * function is negative at 0. It may jump, or be zero over an interval.
   *
   * @param atZero its value at 0
   * @param atLimit its value at the limit, not negative
   * @param tolerance the rounding error of its argument
   */
  public static double firstNonNegative(
      DoubleUnaryOperator function, double limit, double atZero, double atLimit, double tolerance) {
    double inside = 0;
    double outside = limit;
    double atInside = atZero;
    double atOutside = atLimit;
    double retreat = tolerance;
    double earlierWidth = limit;
    boolean wasInside = false;
    for (int step = 1; outside - inside > 2 * tolerance; step++) {
      double width = outside - inside;
      double next = inside + width * (atInside / (atInside - atOutside));
      if (atOutside == 0) {
        // The function may be zero over an interval, by rounding or by design. The start of that
        // interval is wanted.
        next = outside - Math.min(retreat, width / 2);
        retreat *= 4;
      } else if (step % 4 == 0) {
        next = width > earlierWidth / 2 ? inside + width / 2 : next;
        earlierWidth = width;
      }
      next = Math.max(inside + tolerance, Math.min(next, outside - tolerance));
      double value = function.applyAsDouble(next);
      if (value < 0) {
        atOutside /= wasInside ? 2 : 1;
        inside = next;
        atInside = value;
      } else {
        atInside /= wasInside || step == 1 ? 1 : 2;
        outside = next;
        atOutside = value;
      }
      wasInside = value < 0;
    }
    return outside;
  }
}
