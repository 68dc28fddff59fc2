package org.poissonkit.distributed.internal;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.Box;

/** A box of grid points, by their indices in the whole grid. It may be empty. */
public record Region(Range x, Range y, Range z) {
  static Region of(IntFunction<Range> alongAxis) {
    return new Region(alongAxis.apply(0), alongAxis.apply(1), alongAxis.apply(2));
  }

  static Region of(Grid grid) {
    return of(axis -> new Range(0, grid.size(axis)));
  }

  static Region of(Box box) {
    return of(axis -> new Range(box.first(axis), box.first(axis) + box.size(axis)));
  }

  /** The indices along an axis. */
  public Range along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** The number of points. */
  public long count() {
    return (long) x.size() * y.size() * z.size();
  }

  Region with(int axis, Range range) {
    return of(a -> a == axis ? range : along(a));
  }

  Region intersect(Region other) {
    return of(axis -> along(axis).intersect(other.along(axis)));
  }

  Region shifted(IntUnaryOperator by) {
    return of(
        a -> new Range(along(a).first() + by.applyAsInt(a), along(a).end() + by.applyAsInt(a)));
  }
}
