package org.poissonkit.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Body;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.formula.Definitions;

/**
 * Collects the parts of a {@link Case}; a later call overrides an earlier one. Not thread-safe.
 *
 * <p>Data that is left out is derived from the exact solution, or else is zero. A face that is left
 * out is Dirichlet, if there is an exact solution.
 */
public final class CaseBuilder {
  private static final int DEFAULT_CELLS = 32;

  record Solid(String name, Shape shape, Boundary boundary) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Point(Data strength, double[] at) {}

  /** The box as one cell, which knows its coordinates, its poles and its full turns. */
  final Grid outline;

  final List<Extent> extents = new ArrayList<>();
  final Map<Face, Boundary> boundaries = new EnumMap<>(Face.class);

  /** The faces whose own data, not zero, a code of kinds has replaced. */
  final Set<Face> dropped = EnumSet.noneOf(Face.class);

  int[] cells;
  @Nullable Layout layout;
  Materials materials = Materials.PLAIN;
  @Nullable Data exact;
  @Nullable Data rhs;
  @Nullable Shape domain;
  @Nullable Boundary domainBoundary;
  final List<Solid> bodies = new ArrayList<>();
  final List<Point> points = new ArrayList<>();
  @Nullable Time time;
  @Nullable Data source;
  @Nullable Data initial;
  @Nullable String scheme;
  Method method = Method.of("central2");

  CaseBuilder(Coordinates coordinates, List<Extent> box) {
    outline =
        Grid.of(
                Layout.CELLS,
                box.stream().map(extent -> Axis.uniform(extent.min(), extent.max(), 1)).toList())
            .in(coordinates);
    extents.addAll(box);
    cells = new int[box.size()];
    Arrays.fill(cells, DEFAULT_CELLS);
  }

  CaseBuilder copy() {
    CaseBuilder copy = new CaseBuilder(coordinateSystem(), extents);
    copy.boundaries.putAll(boundaries);
    copy.dropped.addAll(dropped);
    copy.cells = cells.clone();
    copy.layout = layout;
    copy.materials = materials;
    copy.exact = exact;
    copy.rhs = rhs;
    copy.domain = domain;
    copy.domainBoundary = domainBoundary;
    copy.bodies.addAll(bodies);
    copy.points.addAll(points);
    copy.time = time;
    copy.source = source;
    copy.initial = initial;
    copy.scheme = scheme;
    copy.method = method;
    return copy;
  }

  /** The number of axes. */
  public int dimension() {
    return extents.size();
  }

  /** What the axes stand for. */
  public Coordinates coordinateSystem() {
    return outline.coordinateSystem();
  }

  /** Whether the box has a face, which is neither a pole nor the seam of a full turn. */
  public boolean takesCondition(Face face) {
    return outline.walls().contains(face);
  }

  /** Sets the cells along each axis, or one number for all; 32 by default. */
  public CaseBuilder cells(int... counts) {
    if (counts.length != 1 && counts.length != dimension()) {
      throw new InvalidInputException(
          "the grid is " + dimension() + "D, but " + counts.length + " numbers of cells are given");
    }
    for (int count : counts) {
      if (count < 1) {
        throw new InvalidInputException("an axis needs at least 1 cell, not " + count);
      }
    }
    Arrays.setAll(cells, axis -> counts[axis % counts.length]);
    return this;
  }

  /** Sets where the values live; by default, where the scheme prefers. */
  public CaseBuilder layout(Layout where) {
    layout = where;
    return this;
  }

  /** Stretches an axis by a map that increases from 0 at 0 to 1 at 1. */
  public CaseBuilder stretch(int axis, DoubleUnaryOperator map) {
    extents.set(axis, extent(axis).stretched(axis, map));
    return this;
  }

  /** Sets the cell edges of an axis, and so its cells. They span the axis, or [0, 1]. */
  public CaseBuilder stretch(int axis, double[] edges) {
    extents.set(axis, extent(axis).through(axis, edges));
    cells[axis] = edges.length - 1;
    return this;
  }

  /** Sets the coefficient of u. */
  public CaseBuilder lambda(double coefficient) {
    return lambda(Data.of(coefficient));
  }

  /** Sets a coefficient of u that may vary. */
  public CaseBuilder lambda(Data coefficient) {
    materials = materials.withLambda(coefficient);
    return this;
  }

  /** Sets k in the steady equation: one, or one for each axis. */
  public CaseBuilder conductivity(Data... k) {
    materials = materials.withConductivity(List.of(k), false);
    return this;
  }

  /** Sets a κ that varies, in place of that of the {@link Time}: one, or one for each axis. */
  public CaseBuilder diffusivity(Data... kappa) {
    materials = materials.withConductivity(List.of(kappa), true);
    return this;
  }

  /** Sets c in the heat equation. */
  public CaseBuilder capacity(Data c) {
    materials = materials.withCapacity(c);
    return this;
  }

  /** Sets the solution against which errors are measured. */
  public CaseBuilder exact(Data u) {
    exact = u;
    return this;
  }

  /**
   * Sets the solution against which errors are measured, as a formula in the grid's coordinates.
   */
  public CaseBuilder exact(String formula) {
    return exact(
        Data.of(Definitions.of(coordinateSystem(), Map.of(), name -> name).parse(formula)));
  }

  /** Sets f. */
  public CaseBuilder rhs(Data f) {
    rhs = f;
    return this;
  }

  /** Sets what holds on one face. */
  public CaseBuilder boundary(Face face, Boundary boundary) {
    requireAxis(face.axis());
    boundaries.put(face, boundary);
    dropped.remove(face);
    return this;
  }

  /** Sets what holds on every face. */
  public CaseBuilder boundaries(Boundary boundary) {
    outline.walls().forEach(face -> boundary(face, boundary));
    return this;
  }

  /**
   * Sets the kind of every face, by a code such as {@code DD,ND,PP}: low then high for each axis,
   * or one pair for all. D is Dirichlet, N Neumann, P periodic and F free.
   */
  public CaseBuilder boundaries(String code) {
    Map<Face, Boundary> kinds = BoundaryCode.parse(code, dimension());
    // A code has a letter for each face, so that of a pole means nothing.
    kinds
        .keySet()
        .removeIf(
            face ->
                !takesCondition(face)
                    && (!code.contains(",") || !outline.axis(face.axis()).isPeriodic()));
    boundaries.forEach(
        (face, old) -> {
          if (!old.values().allMatch(Consistency::isZero)) {
            dropped.add(face);
          }
        });
    boundaries.putAll(kinds);
    return this;
  }

  /** Confines the equation to a region. */
  public CaseBuilder domain(Domain region) {
    domain = Shape.of(region);
    return this;
  }

  /** Confines the equation to where a level set is negative. */
  public CaseBuilder domain(Data negativeInside) {
    domain = Shape.levelSet(negativeInside);
    return this;
  }

  /** Confines the equation to the voxels whose value is neither zero nor NaN. */
  public CaseBuilder domainMask(Data inside) {
    domain = Shape.mask(inside);
    return this;
  }

  /** Sets u on the boundary of the domain. */
  public CaseBuilder domainDirichlet(Data g) {
    return domainBoundary(Boundary.of(Boundary.Kind.DIRICHLET).with(g));
  }

  /**
   * Sets what holds on the boundary of the domain; by default it is Dirichlet. Only on a mask may
   * its data be an array.
   */
  public CaseBuilder domainBoundary(Boundary boundary) {
    domainBoundary = boundary;
    return this;
  }

  /** Cuts a body out of the domain, where a level set is negative. */
  public CaseBuilder body(String name, Data negativeInside, Boundary boundary) {
    bodies.add(new Solid(name, Shape.levelSet(negativeInside), boundary));
    return this;
  }

  /** Cuts a body out of the domain, at the voxels whose value is neither zero nor NaN. */
  public CaseBuilder bodyMask(String name, Data inside, Boundary boundary) {
    bodies.add(new Solid(name, Shape.mask(inside), boundary));
    return this;
  }

  /**
   * Adds {@code strength · δ} to f or to q. In the heat equation the strength may depend on time.
   */
  public CaseBuilder point(Data strength, double... at) {
    points.add(new Point(strength, at.clone()));
    return this;
  }

  /** The domain, if there is one, under its usual name, and then the bodies. */
  List<Solid> solids() {
    Boundary wall = domainBoundary != null ? domainBoundary : Boundary.of(Boundary.Kind.DIRICHLET);
    return Stream.concat(
            Stream.ofNullable(domain).map(shape -> new Solid(Body.DOMAIN, shape, wall)),
            bodies.stream())
        .toList();
  }

  /** Makes this a case of the heat equation. */
  public CaseBuilder time(Time march) {
    time = march;
    return this;
  }

  /** Sets q in the heat equation. */
  public CaseBuilder source(Data q) {
    source = q;
    return this;
  }

  /** Sets u at t = 0. */
  public CaseBuilder initial(Data u) {
    initial = u;
    return this;
  }

  /**
   * Sets the scheme; by default {@code central2}, or with a domain {@code shortley-weller}, or
   * where that cannot serve {@code cut-cell}.
   */
  public CaseBuilder scheme(String name) {
    scheme = name;
    return this;
  }

  /** Sets the whole method, scheme included. */
  public CaseBuilder method(Method whole) {
    method = whole;
    return scheme(whole.scheme());
  }

  /** Changes settings of the method, as in {@code m -> m.withBackend("adi")}. */
  public CaseBuilder settings(UnaryOperator<Method> change) {
    Method before = scheme == null ? method : method.withScheme(scheme);
    method = change.apply(before);
    return method.scheme().equals(before.scheme()) ? this : scheme(method.scheme());
  }

  /**
   * The case as described so far.
   *
   * @throws InvalidInputException if its parts contradict each other, or a face lacks a condition
   */
  public Case build() {
    CaseBuilder parts = copy();
    Consistency.check(parts);
    return new Case(parts);
  }

  private Extent extent(int axis) {
    requireAxis(axis);
    return extents.get(axis);
  }

  private void requireAxis(int axis) {
    if (Objects.checkIndex(axis, 3) >= dimension()) {
      throw new InvalidInputException(
          "the grid is " + dimension() + "D, and has no " + Checks.axisName(axis) + " axis");
    }
  }
}
