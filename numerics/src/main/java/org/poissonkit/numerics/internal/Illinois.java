package org.poissonkit.numerics.internal;

import java.util.function.DoubleUnaryOperator;

/** Root finding by the Illinois method, with a bisection whenever it is slow. */
public final class Illinois {
  private Illinois() {}

  /**
   * Where a function that is negative at 0 ceases to be so, on the way to a limit. It may jump, or
   * be zero over a stretch.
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
        // The function may be zero over a stretch, by rounding or by design. Its start is wanted.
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
