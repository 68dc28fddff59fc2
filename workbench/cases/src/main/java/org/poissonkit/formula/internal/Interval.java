package org.poissonkit.formula.internal;

/**
 * Bounds on a quantity, for interval arithmetic. They hold to round-off wherever the quantity is
 * defined, and are often much wider than its true range.
 */
record Interval(double low, double high) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Interval ANY = new Interval(-INFINITY, INFINITY);
  private static final Interval FALSE = new Interval(0, 0);
  private static final Interval TRUE = new Interval(1, 1);
  private static final Interval EITHER = new Interval(0, 1);

  /** A bound that is undefined, as the difference of two infinities is, bounds nothing. */
  Interval {
    low = Double.isNaN(low) ? -INFINITY : low;
    high = Double.isNaN(high) ? INFINITY : high;
  }

  /** Bounds on the result of an operation; operands beyond its arity are ignored. */
  static Interval of(Operation operation, Interval a, Interval b, Interval c) {
    return switch (operation) {
      case ADD, MIN, MAX -> increasing(operation, a, b);
      case SUBTRACT -> new Interval(a.low - b.high, a.high - b.low);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> b.holds(0) ? ANY : a.times(new Interval(1 / b.high, 1 / b.low));
      case POWER -> a.power(b);
      case NEGATE -> new Interval(-a.high, -a.low);
      case ABS -> a.magnitude();
      case ATAN, SINH, TANH, EXP, SIGN, ERF -> increasing(operation, a, a);
      case LOG, SQRT -> increasing(operation, a.within(0, INFINITY), a);
      case ASIN -> increasing(operation, a.within(-1, 1), a);
      case ACOS -> new Interval(Math.acos(Math.min(1, a.high)), Math.acos(Math.max(-1, a.low)));
      case COSH, HYPOT -> increasing(operation, a.magnitude(), b.magnitude());
      case SIN -> a.wave(operation, Math.PI / 2);
      case COS -> a.wave(operation, 0);
      case TAN -> a.repeats(Math.PI / 2, Math.PI) ? ANY : increasing(operation, a, a);
      case ATAN2 ->
          a.holds(0) && b.low <= 0 ? new Interval(-Math.PI, Math.PI) : corners(operation, a, b);
      case LESS, AT_MOST, GREATER, AT_LEAST -> corners(operation, a, b);
      case EQUAL, UNEQUAL -> equality(a, b, operation == Operation.EQUAL);
      case IF -> !a.holds(0) ? b : a.low == a.high ? c : b.hull(c);
    };
  }

  /** Bounds on a quantity times itself, which is never negative. */
  Interval squared() {
    Interval size = magnitude();
    return size.times(size);
  }

  private static Interval increasing(Operation operation, Interval a, Interval b) {
    return new Interval(operation.apply(a.low, b.low, 0), operation.apply(a.high, b.high, 0));
  }

  /** For an operation whose extremes over a rectangle lie at its corners. */
  private static Interval corners(Operation operation, Interval a, Interval b) {
    return between(operation.apply(a.low, b.low, 0), operation.apply(a.low, b.high, 0))
        .hull(between(operation.apply(a.high, b.low, 0), operation.apply(a.high, b.high, 0)));
  }

  private static Interval equality(Interval a, Interval b, boolean ifEqual) {
    boolean apart = a.high < b.low || b.high < a.low;
    if (!apart && (a.low < a.high || b.low < b.high)) {
      return EITHER;
    }
    return apart == ifEqual ? FALSE : TRUE;
  }

  private Interval times(Interval other) {
    boolean vanishes = (low == 0 && high == 0) || (other.low == 0 && other.high == 0);
    return vanishes ? FALSE : corners(Operation.MULTIPLY, this, other);
  }

  /** A negative base has only whole powers. */
  private Interval power(Interval exponent) {
    if (low >= 0 || (exponent.low == exponent.high && exponent.low != Math.rint(exponent.low))) {
      return corners(Operation.POWER, within(0, INFINITY), exponent);
    }
    Interval size = corners(Operation.POWER, magnitude(), exponent);
    boolean even = exponent.low == exponent.high && exponent.low % 2 == 0;
    return even ? size : new Interval(-size.high, size.high);
  }

  private Interval wave(Operation operation, double crest) {
    Interval ends = between(operation.apply(low, 0, 0), operation.apply(high, 0, 0));
    return new Interval(
        repeats(crest + Math.PI, 2 * Math.PI) ? -1 : ends.low,
        repeats(crest, 2 * Math.PI) ? 1 : ends.high);
  }

  /** Whether it holds a value, or another a whole number of periods away. */
  private boolean repeats(double value, double period) {
    return Math.ceil((low - value) / period) <= Math.floor((high - value) / period);
  }

  private Interval magnitude() {
    return holds(0)
        ? new Interval(0, Math.max(-low, high))
        : between(Math.abs(low), Math.abs(high));
  }

  private Interval within(double least, double greatest) {
    return new Interval(
        Math.min(greatest, Math.max(least, low)), Math.max(least, Math.min(greatest, high)));
  }

  private Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  private static Interval between(double one, double other) {
    return new Interval(Math.min(one, other), Math.max(one, other));
  }

  private boolean holds(double value) {
    return low <= value && value <= high;
  }
}
