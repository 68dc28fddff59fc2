package org.poissonkit.api;

import java.util.Locale;

/**
 * A side of the box. An array of values on a face runs over the other two axes, the lower one
 * fastest.
 */
public enum Face {
  /** The lower end of x. */
  X_MIN(0, false),
  /** The upper end of x. */
  X_MAX(0, true),
  /** The lower end of y. */
  Y_MIN(1, false),
  /** The upper end of y. */
  Y_MAX(1, true),
  /** The lower end of z. */
  Z_MIN(2, false),
  /** The upper end of z. */
  Z_MAX(2, true);

  private final int axis;
  private final boolean high;

  Face(int axis, boolean high) {
    this.axis = axis;
    this.high = high;
  }

  /** The face at the lower end of an axis. */
  public static Face low(int axis) {
    return values()[2 * axis];
  }

  /** The face at the upper end of an axis. */
  public static Face high(int axis) {
    return values()[2 * axis + 1];
  }

  /** The axis normal to this face. */
  public int axis() {
    return axis;
  }

  /** Whether this face is at the upper end of its axis. */
  public boolean isHigh() {
    return high;
  }

  /** The outward normal's component along the axis: −1 or +1. */
  public int normal() {
    return high ? 1 : -1;
  }

  /** The axis that runs fastest in an array of values on this face. */
  public int fastAxis() {
    return axis == 0 ? 1 : 0;
  }

  /** The axis that runs slowest in an array of values on this face. */
  public int slowAxis() {
    return axis == 2 ? 1 : 2;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
