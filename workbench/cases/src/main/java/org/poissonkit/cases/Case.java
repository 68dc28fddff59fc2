package org.poissonkit.cases;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.spi.Scheme;

/**
 * {@code ∇·(k∇u) + λu = f} or {@code c ∂u/∂t = ∇·(κ∇u) + q}, with the method to solve it: all that
 * a case file says. Unlike a {@link Problem}, a case can be posed again on another grid. Immutable.
 *
 * <pre>{@code
 * Case channel = Case.unitBox(2).exact("exp(x)*sin(2*pi*y)").boundaries("ND,PP").build();
 * Run run = Runner.of(Methods.discover()).run(channel.withScheme("compact4").withCells(64));
 * }</pre>
 */
public final class Case {
  private final CaseBuilder parts;
  private final Manufactured manufactured;

  Case(CaseBuilder parts) {
    this.parts = parts;
    this.manufactured = Manufactured.of(parts);
  }

  /** Starts a case on a box: the lower and upper end of x, then of y and z if it has them. */
  public static CaseBuilder box(double... ends) {
    return box(Coordinates.CARTESIAN, ends);
  }

  /** Starts a case in some coordinates: the lower and upper end of each of their axes. */
  public static CaseBuilder box(Coordinates coordinates, double... ends) {
    if (ends.length != 2 && ends.length != 4 && ends.length != 6) {
      throw new InvalidInputException(
          "a box has two ends for each of 1, 2 or 3 axes, not " + ends.length + " in all");
    }
    return new CaseBuilder(
        coordinates,
        IntStream.range(0, ends.length / 2)
            .mapToObj(axis -> Extent.uniform(ends[2 * axis], ends[2 * axis + 1]))
            .toList());
  }

  /** Starts a case on the unit interval, square or cube. */
  public static CaseBuilder unitBox(int dimension) {
    if (dimension < 1 || dimension > 3) {
      throw new InvalidInputException("a grid has 1, 2 or 3 axes, not " + dimension);
    }
    return new CaseBuilder(
        Coordinates.CARTESIAN, Collections.nCopies(dimension, Extent.uniform(0, 1)));
  }

  /** A builder that starts from this case. */
  public CaseBuilder toBuilder() {
    return parts.copy();
  }

  /** This case with other cells: a number for each axis, or one for all. */
  public Case withCells(int... cells) {
    return toBuilder().cells(cells).build();
  }

  /**
   * This case with its arrays tied to its present grid, so that {@link #withCells} can pose it on
   * grids that nest with that one. In the cell layout those are the multiples of its cells, and
   * each value fills its whole cell. On nodes they are the divisors, which keep the values at their
   * nodes.
   */
  public Case withResampledArrays() {
    return new ResampledArrays(layout -> grid(layout, extent -> extent))
        .applyTo(toBuilder())
        .build();
  }

  /** This case in another layout. */
  public Case withLayout(Layout layout) {
    return toBuilder().layout(layout).build();
  }

  /** This case under another scheme, and in that scheme's layout unless one was set. */
  public Case withScheme(String scheme) {
    return toBuilder().scheme(scheme).build();
  }

  /** This case under another method. */
  public Case withMethod(Method method) {
    return toBuilder().method(method).build();
  }

  /** This case of the heat equation in other steps. */
  public Case withTimeStep(double step) {
    return toBuilder().time(requireTime().withStep(step)).build();
  }

  /** The number of axes. */
  public int dimension() {
    return parts.dimension();
  }

  /** What the axes stand for. */
  public Coordinates coordinateSystem() {
    return parts.coordinateSystem();
  }

  /** The cells along each axis, in a new array. */
  public int[] cells() {
    return parts.cells.clone();
  }

  /** The layout that was set; empty leaves it to the scheme. */
  public Optional<Layout> layout() {
    return Optional.ofNullable(parts.layout);
  }

  /** The exact solution, if it is known. */
  public Optional<Data> exact() {
    return Optional.ofNullable(parts.exact);
  }

  /**
   * λ; 0 in the heat equation.
   *
   * @throws IllegalStateException if it varies
   */
  public double lambda() {
    return parts
        .materials
        .lambda()
        .constant()
        .orElseThrow(() -> new IllegalStateException("lambda varies in this case"));
  }

  /**
   * The coefficients that were set, apart from the κ of its {@link Time}, by their symbols: k or κ,
   * with an axis if they have one each, λ and c.
   */
  public Map<String, Data> coefficients() {
    return parts.materials.bySymbol();
  }

  /** What holds on the boundary of the domain and on each body, by name. */
  public Map<String, Boundary> bodies() {
    Map<String, Boundary> named = new LinkedHashMap<>();
    parts.solids().forEach(solid -> named.put(solid.name(), solid.boundary()));
    return named;
  }

  /**
   * The right side f: the one that was given, or else that of the exact solution, or else zero.
   *
   * @throws InvalidInputException if this is a case of the heat equation, or f would have to come
   *     from an exact solution that is no formula
   */
  public Data rhs() {
    requireSteady();
    return parts.rhs != null ? parts.rhs : manufactured.rhs();
  }

  /**
   * The source q of the heat equation, found as {@link #rhs} is; a steady case has none, and
   * throws.
   */
  public Data source() {
    requireTime();
    return parts.source != null ? parts.source : manufactured.source();
  }

  /** u at t = 0, found as {@link #rhs} is; a steady case has none, and throws. */
  public Data initial() {
    requireTime();
    return parts.initial != null ? parts.initial : manufactured.value(Subjects.INITIAL);
  }

  /**
   * What holds on a face: what was given, or else Dirichlet if there is an exact solution. Empty
   * for a face that the grid lacks, and for one that was left to a domain to keep clear of.
   */
  public Optional<Boundary> boundary(Face face) {
    // An array has no values to give a wall, and a domain may well keep clear of the walls.
    boolean implied =
        parts.takesCondition(face)
            && parts.exact != null
            && !(parts.domain != null && parts.exact.isArray());
    return Optional.ofNullable(
        parts.boundaries.getOrDefault(face, implied ? Boundary.of(Boundary.Kind.DIRICHLET) : null));
  }

  /** Whether the equation holds in an irregular region, and not in the whole box. */
  public boolean hasDomain() {
    return !parts.solids().isEmpty();
  }

  /** Whether some of its data is an array, which ties it to one grid and one layout. */
  public boolean hasArrays() {
    return Stream.of(
            Stream.of(parts.exact, parts.rhs, parts.source, parts.initial),
            parts.materials.all(),
            parts.solids().stream()
                .flatMap(
                    solid ->
                        Stream.concat(
                            Stream.ofNullable(solid.shape().data()), solid.boundary().values())),
            parts.boundaries.values().stream()
                .flatMap(face -> Stream.concat(face.values(), face.places())))
        .flatMap(some -> some)
        .anyMatch(data -> data != null && data.isArray());
  }

  /** Present for the heat equation. */
  public Optional<Time> time() {
    return Optional.ofNullable(parts.time);
  }

  /** How to solve it. */
  public Method method() {
    if (parts.scheme != null) {
      return parts.method.withScheme(parts.scheme);
    }
    return parts.method.withScheme(
        !hasDomain() ? "central2" : suitsShortleyWeller() ? "shortley-weller" : "cut-cell");
  }

  private boolean suitsShortleyWeller() {
    return parts.layout != Layout.CELLS
        && parts.materials.isPlain()
        && lambda() <= 0
        && parts.solids().stream()
            .allMatch(
                solid ->
                    !solid.shape().isMask() && solid.boundary().kind() == Boundary.Kind.DIRICHLET)
        && parts.boundaries.values().stream()
            .noneMatch(face -> face.kind() == Boundary.Kind.PATCHES);
  }

  /**
   * The grid on which this case is posed.
   *
   * @param installed where to find the scheme, which may choose the layout
   * @throws UnsupportedProblemException if a right side and a solution on it exceed the heap
   */
  public Grid grid(Methods installed) {
    Layout layout = layoutAmong(installed);
    // A stretched axis is an array, so the size is judged on uniform ones first.
    Grid shape = grid(layout, extent -> Extent.uniform(extent.min(), extent.max()));
    Memory.requireDoubles(shape.pointCount(), 2, "a right side and a solution on " + shape);
    return grid(layout, extent -> extent);
  }

  private Layout layoutAmong(Methods installed) {
    return layout()
        .orElseGet(() -> installed.find(Scheme.class, method().scheme()).defaultLayout());
  }

  private Grid grid(Layout layout, UnaryOperator<Extent> change) {
    List<Axis> axes = new ArrayList<>();
    for (int a = 0; a < dimension(); a++) {
      Axis axis = change.apply(parts.extents.get(a)).cut().apply(parts.cells[a]);
      axes.add(Consistency.isPeriodic(parts, Face.low(a)) ? axis.periodic() : axis);
    }
    return Grid.of(layout, axes).in(coordinateSystem());
  }

  /**
   * This steady case as a problem on its {@link #grid}. Array files are read now.
   *
   * @throws InvalidInputException if it is a case of the heat equation, or its data does not fit
   */
  public Problem problem(Methods installed) {
    requireSteady();
    return assembly(grid(installed)).steady();
  }

  /**
   * As {@link #problem}, but with f = 0, for a caller that supplies {@link #rhs} in its own way, as
   * MPI ranks do in blocks. Its grid need not fit the heap.
   */
  public Problem problemWithoutRhs(Methods installed) {
    requireSteady();
    return assembly(grid(layoutAmong(installed), extent -> extent)).withoutRhs().build();
  }

  /**
   * This case of the heat equation as a problem on its {@link #grid}. Array files are read now.
   *
   * @throws InvalidInputException if it is a steady case, or its data does not fit
   */
  public HeatProblem heatProblem(Methods installed) {
    double diffusivity = requireTime().diffusivity();
    return assembly(grid(installed)).heat(diffusivity);
  }

  private ProblemAssembly assembly(Grid grid) {
    return new ProblemAssembly(this, parts, manufactured, grid);
  }

  /**
   * What can be solved as it stands but was hardly meant, such as a right side of the wrong sign; a
   * sentence each.
   */
  public List<String> warnings() {
    return List.copyOf(CaseWarnings.about(parts));
  }

  /**
   * The {@link #warnings()}, and one for each formula that a grid samples too coarsely: a right
   * side, source or level set with features that fall between its points.
   */
  public List<String> warnings(Grid grid) {
    SpaceFunction levelSet =
        parts.solids().stream()
            .map(
                solid -> {
                  Domain region = solid.shape().region().apply(grid);
                  return solid.shape().equals(parts.domain) ? region : region.complement();
                })
            .reduce(Domain::intersection)
            .map(Domain::levelSet)
            .orElse(SpaceFunction.constant(-1));
    return warnings(SamplePoints.within(grid, levelSet), true);
  }

  List<String> warnings(SamplePoints sampling, boolean searchDomain) {
    List<String> warnings = new ArrayList<>(CaseWarnings.about(parts));
    warnings.addAll(CaseWarnings.aboutSampling(parts, sampling, searchDomain));
    return List.copyOf(warnings);
  }

  private void requireSteady() {
    if (parts.time != null) {
      throw new InvalidInputException("this is a case of the heat equation, not a steady one");
    }
  }

  private Time requireTime() {
    return time()
        .orElseThrow(() -> new InvalidInputException("this case is steady, and has no time step"));
  }
}
