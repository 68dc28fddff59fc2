package org.poissonkit.cases;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.Layout;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Metric;
import org.poissonkit.formula.Formula;

/** Finds the parts of a case that can be solved as they stand, but are probably mistakes. */
final class CaseWarnings {
  private static final int PROBES = 64;

  /** Probes step through the box by these irrational fractions, and so keep off any symmetry. */
  private static final double[] STRIDES = {0.8191725134, 0.6710436067, 0.5497004779};

  /** A decaying tail may wrap around by this share of the peak. */
  private static final double NEGLIGIBLE = 1e-3;

  /** Data this far below its size inside the box is zero on the wall, and has no sign. */
  private static final double ROUND_OFF = 1e-12;

  private static final String NEGATED = " is the negative of what the exact solution needs";

  private final CaseBuilder parts;
  private final List<String> warnings = new ArrayList<>();

  private CaseWarnings(CaseBuilder parts) {
    this.parts = parts;
  }

  static List<String> about(CaseBuilder parts) {
    CaseWarnings checks = new CaseWarnings(parts);
    checks.checkDroppedData();
    formula(parts.exact)
        .ifPresent(
            exact -> {
              checks.checkPeriods(exact);
              checks.checkSigns();
            });
    return checks.warnings;
  }

  /**
   * What a grid misses of the formulas that were given. One that is derived from an exact solution
   * needs no check, as the error shows what is missed.
   */
  static List<String> aboutSampling(
      CaseBuilder parts, SamplePoints sampling, boolean searchDomain) {
    List<String> warnings = new ArrayList<>();
    Optional<Formula> source = formula(parts.time == null ? parts.rhs : parts.source);
    if (source.isPresent()) {
      String role = parts.time == null ? Subjects.RHS : Subjects.SOURCE;
      double end = parts.time == null ? 0 : parts.time.end();
      UnresolvedSource.warning(role, source.get(), sampling, end).ifPresent(warnings::add);
    }
    Optional<Formula> levelSet =
        formula(
            parts.domain == null || parts.domain.isMask() || !parts.bodies.isEmpty()
                ? null
                : parts.domain.data());
    if (searchDomain && levelSet.isPresent() && sampling.grid().isLaidOutOn(Layout.NODES)) {
      UnresolvedDomain.warning(levelSet.get(), sampling).ifPresent(warnings::add);
    }
    return warnings;
  }

  private static Optional<Formula> formula(@Nullable Data data) {
    return Optional.ofNullable(data).flatMap(Data::formula);
  }

  private void checkDroppedData() {
    if (parts.exact == null && !parts.dropped.isEmpty()) {
      warnings.add(
          "the new kinds of face drop the data that was given on "
              + parts.dropped.stream().map(Face::toString).collect(Collectors.joining(", "))
              + "; with no exact solution to take it from, it is zero");
    }
  }

  /** The solution of a second-order equation is periodic in both its value and its slope. */
  private void checkPeriods(Formula exact) {
    // Outside a domain, the exact solution may be anything.
    for (int axis = 0; axis < parts.dimension() && parts.solids().isEmpty(); axis++) {
      String name = Checks.axisName(axis);
      if (Consistency.isPeriodic(parts, Face.low(axis))
          && (jumps(exact, axis)
              || (parts.materials.conductivity().isEmpty()
                  && jumps(exact.derivative(name), axis)))) {
        warnings.add(
            "the exact solution is not periodic in "
                + Checks.axisName(parts.outline, axis)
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

  /** Checks signs alone, as any other mismatch may be intended: a point source, for example. */
  private void checkSigns() {
    if (parts.materials.all().anyMatch(data -> data.formula().isEmpty())) {
      return;
    }
    Manufactured needs = Manufactured.of(parts);
    String operator = parts.materials.conductivity().isEmpty() ? "laplacian(u)" : "div(k*grad(u))";
    if (parts.time == null) {
      checkSign(parts.rhs, needs::rhs, Subjects.RHS, operator + " + lambda*u = rhs");
    } else {
      checkSign(
          parts.source,
          needs::source,
          Subjects.SOURCE,
          parts.materials.bySymbol().isEmpty()
              ? "du/dt = diffusivity*laplacian(u) + source"
              : "capacity*du/dt = div(diffusivity*grad(u)) + source");
    }
    for (int axis = 0; axis < parts.dimension(); axis++) {
      checkSign(Face.low(axis), needs);
      checkSign(Face.high(axis), needs);
    }
  }

  private void checkSign(@Nullable Data data, Supplier<Data> due, String role, String equation) {
    Optional<Formula> given = formula(data);
    if (given.isEmpty()) {
      return;
    }
    Formula sum = given.get().plus(due.get().formula().orElseThrow());
    if (largest(point -> value(sum, point))
        < NEGLIGIBLE * largest(point -> value(given.get(), point))) {
      warnings.add(role + NEGATED + "; the equation is " + equation);
    }
  }

  /** Looks for a derivative that was taken in the opposite direction, or a negated value. */
  private void checkSign(Face face, Manufactured needs) {
    Boundary wall = parts.boundaries.get(face);
    if (wall == null
        || new Metric(parts.coordinateSystem()).isAngle(face.axis())
        || wall.data().flatMap(Data::formula).isEmpty()) {
      return;
    }
    Formula given = wall.data().flatMap(Data::formula).orElseThrow();
    double b = wall.kind() == Boundary.Kind.DERIVATIVE ? face.normal() : wall.b();
    boolean isFlux = wall.kind() == Boundary.Kind.FLUX;
    Formula due =
        (isFlux ? needs.fluxOn(face) : needs.onFace(face, wall.a(), b)).formula().orElseThrow();
    Formula slipped =
        b == 0 || isFlux ? due.times(-1) : needs.onFace(face, wall.a(), -b).formula().orElseThrow();
    double miss = distance(given, due, face);
    if (miss > ROUND_OFF * largest(point -> value(due, point))
        && distance(given, slipped, face) < NEGLIGIBLE * miss) {
      warnings.add(
          "the "
              + wall.kind()
              + " data on "
              + parts.coordinateSystem().name(face)
              + slip(wall.kind(), face));
    }
  }

  private String slip(Boundary.Kind kind, Face face) {
    String axis = Checks.axisName(parts.outline, face.axis());
    String outward =
        "the derivative along the outward normal, here "
            + (face.isHigh() ? "" : "-")
            + "du/d"
            + axis;
    return switch (kind) {
      case NEUMANN -> NEGATED + "; it is " + outward;
      case FLUX -> NEGATED + "; it is k times " + outward;
      case DERIVATIVE -> NEGATED + "; it is du/d" + axis + " on both faces";
      case ROBIN ->
          " fits the exact solution only with the sign of b reversed; b multiplies " + outward;
      default -> NEGATED;
    };
  }

  private double distance(Formula first, Formula second, Face face) {
    Extent extent = parts.extents.get(face.axis());
    return largest(
        point -> {
          point[face.axis()] = face.isHigh() ? extent.max() : extent.min();
          return value(first, point) - value(second, point);
        });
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
