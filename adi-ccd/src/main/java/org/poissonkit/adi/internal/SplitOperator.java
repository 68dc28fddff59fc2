package org.poissonkit.adi.internal;

import java.util.List;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.diagnostics.Conditioning;
import org.poissonkit.numerics.internal.banded.Recurrence;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Separable;

/**
 * {@code A = Dx + Dy + Dz + λ}, and the product {@code Π(1 − r(Dd + λ/d))} that stands in for
 * {@code 1 − rA}: the two differ by O(r²), and the product is inverted one line at a time.
 */
record SplitOperator(
    Box box,
    List<BandedOperator> lines,
    double lambda,
    Kernels kernels,
    LineSweeps tiles,
    BoxVectors rows,
    Conditioning conditioning) {
  static SplitOperator of(DiscreteSystem system, double lambda, Backend.Context context) {
    Separable separable = system.structure(Separable.class).orElseThrow();
    Box box = separable.box();
    LineKernel kernel = LineKernel.choose(context.method(), box);
    return new SplitOperator(
        box,
        separable.lines().stream().map(BandedOperator::of).toList(),
        lambda,
        kernel.kind(),
        new LineSweeps(box, kernel, context.workers()),
        new BoxVectors(box, separable.lines(), context.workers()),
        new Conditioning(system.problem()));
  }

  /** Whether every line maps constants to zero, so that the mean evolves by itself. */
  boolean conservesMean() {
    return lines.stream().allMatch(line -> line.operator().isSingular());
  }

  /**
   * Refuses a grid on which the given number of fields, the caller's included, exceeds the heap.
   */
  void requireRoomFor(int fields) {
    Memory.requireDoubles(box.grid().pointCount(), fields, "the fields of adi on " + box.grid());
  }

  /** A new work array in the layout of the grid. */
  double[] newField() {
    return Memory.doubles(box.grid().pointCount(), "the work arrays of adi");
  }

  /** {@code sum += (Dx + Dy + Dz) u}. */
  void addDerivatives(double[] u, double[] sum) {
    for (int axis = 0; axis < lines.size(); axis++) {
      tiles.sweep(axis, lines.get(axis).derivative(), u, sum, /* add= */ true);
    }
  }

  /** The inverses of the product's factors, x first. All lines of an axis share one. */
  List<Recurrence> factor(double r) {
    return lines.stream().map(line -> line.inverse(r, lambda / lines.size())).toList();
  }

  /** Divides a field by the factor of one axis. */
  void divide(double[] field, List<Recurrence> factors, int axis) {
    tiles.sweep(axis, factors.get(axis), field, field, /* add= */ false);
  }
}
