package org.poissonkit.spectral.internal;

import java.util.function.IntUnaryOperator;

/**
 * Where the values of a line are in a {@link Recipe}.
 *
 * @param base the work row from which rows are counted, or {@link Recipe#OUTSIDE}
 * @param order the row of each value
 */
record Rows(int base, IntUnaryOperator order) {
  /** The input or the output, in natural order. */
  static final Rows OUTSIDE = outside(i -> i);

  /** The first work rows, in natural order. */
  static final Rows WORK = work(i -> i);

  static Rows outside(IntUnaryOperator order) {
    return new Rows(Recipe.OUTSIDE, order);
  }

  /** The input or the output, whose row i holds value {@code values[i]}. */
  static Rows holding(int[] values) {
    int[] rows = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      rows[values[i]] = i;
    }
    return outside(value -> rows[value]);
  }

  static Rows work(IntUnaryOperator order) {
    return new Rows(0, order);
  }

  int of(int value) {
    return order.applyAsInt(value);
  }
}
