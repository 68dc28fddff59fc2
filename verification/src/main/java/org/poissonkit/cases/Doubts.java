package org.poissonkit.cases;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.poissonkit.api.Face;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.formula.Formula;

/** Finds the parts of a case that can be solved as they stand, but were hardly meant. */
final class Doubts {
  private static final int PROBES = 64;

  /** Probes step through the box by these irrational fractions, and so keep off any symmetry. */
  private static final double[] STRIDES = {0.8191725134, 0.6710436067, 0.5497004779};

  /** A decaying tail may wrap around by this share of the peak. */
  private static final double NEGLIGIBLE = 1e-3;

  private final CaseBuilder parts;
  private final List<String> warnings = new ArrayList<>();

  private Doubts(CaseBuilder parts) {
    this.parts = parts;
  }

  static List<String> about(CaseBuilder parts) {
    Doubts doubts = new Doubts(parts);
    doubts.checkDroppedData();
    formula(Optional.ofNullable(parts.exact))
        .ifPresent(
            exact -> {
              doubts.checkPeriods(exact);
              doubts.checkSign(exact);
            });
    return doubts.warnings;
  }

  private static Optional<Formula> formula(Optional<Data> data) {
    return data.flatMap(Data::formula);
  }

  private void checkDroppedData() {
    if (parts.exact == null && !parts.dropped.isEmpty()) {
      warnings.add(
          "the new kinds of face drop the data that was given on "
              + parts.dropped.stream().map(Face::toString).collect(Collectors.joining(", "))
              + "; with no exact solution to take it from, it is zero");
    }
  }

  /** An equation of second order joins both the value and the slope. */
  private void checkPeriods(Formula exact) {
    // Outside a domain, the exact solution may be anything.
    for (int axis = 0; axis < parts.dimension() && parts.domain == null; axis++) {
      String name = Checks.axisName(axis);
      if (Consistency.isPeriodic(parts, Face.low(axis))
          && (jumps(exact, axis) || jumps(exact.derivative(name), axis))) {
        warnings.add(
            "the exact solution is not periodic in "
                + name
                + ", so the error against it will not fall with the grid");
      }
    }
  }

  private boolean jumps(Formula function, int axis) {
    Extent extent = parts.extents.get(axis);
    double jump =
        largest(
            point -> {
              point[axis] = extent.min();
              double first = value(function, point);
              point[axis] = extent.max();
              return value(function, point) - first;
            });
    return jump > NEGLIGIBLE * largest(point -> value(function, point));
  }

  /** Any other mismatch may be meant: a point source, say, which differentiation cannot see. */
  private void checkSign(Formula exact) {
    Optional<Formula> given = formula(Optional.ofNullable(parts.rhs));
    if (given.isEmpty() || parts.time != null) {
      return;
    }
    Formula due = exact.laplacian().plus(exact.times(parts.lambda));
    double sum = largest(point -> value(given.get(), point) + value(due, point));
    if (sum < NEGLIGIBLE * largest(point -> value(given.get(), point))) {
      warnings.add(
          "the right side is the negative of what the exact solution needs; the equation is laplacian(u) + lambda*u = rhs");
    }
  }

  private double value(Formula function, double[] point) {
    double t = parts.time == null ? 0 : parts.time.end();
    return function.inTime().at(point[0], point[1], point[2], t);
  }

  /** The largest magnitude at the probes, or NaN if any is. */
  private double largest(ToDoubleFunction<double[]> function) {
    return IntStream.rangeClosed(1, PROBES)
        .mapToObj(this::probe)
        .mapToDouble(function)
        .map(Math::abs)
        .reduce(0, Math::max);
  }

  private double[] probe(int number) {
    double[] point = new double[3];
    for (int axis = 0; axis < parts.dimension(); axis++) {
      Extent extent = parts.extents.get(axis);
      point[axis] = extent.min() + (number * STRIDES[axis] % 1) * (extent.max() - extent.min());
    }
    return point;
  }
}
