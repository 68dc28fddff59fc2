package org.poissonkit.discretization.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.FreeFaces;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.discretization.internal.open.EnclosedRightSide;
import org.poissonkit.discretization.internal.open.OpenBlock;
import org.poissonkit.discretization.internal.open.OpenRightSide;
import org.poissonkit.discretization.internal.stencil.BoxStencil;
import org.poissonkit.discretization.internal.stencil.Extension;
import org.poissonkit.discretization.internal.stencil.StencilWeights;
import org.poissonkit.discretization.internal.walls.ClosureLimits;
import org.poissonkit.discretization.internal.walls.ClosureReach;
import org.poissonkit.discretization.internal.walls.GhostTerm;
import org.poissonkit.discretization.internal.walls.ReflectionClosure;
import org.poissonkit.discretization.internal.walls.WallTerm;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Divisible;
import org.poissonkit.spi.internal.MatrixProduct;
import org.poissonkit.spi.internal.Slab;
import org.poissonkit.spi.internal.Window;

/**
 * {@code (L + λM) u = M f} on a uniform grid. Beyond a wall, u is its mirror image plus the
 * closure's offset: the image folds into the matrix, and the offset goes to the right-hand side.
 */
public final class StencilSystem extends SeparableSystem implements MatrixProduct {

  private final StencilWeights operator;
  private final StencilWeights source;
  private final int order;
  private final Closure closure;
  private final List<String> warnings;

  /**
   * The Neumann faces that stand in for free ones. They have no data, and the source ends at them.
   */
  private final Set<Face> cut;

  /** Where faces are free, the same equations with zero flux through them. */
  private final @Nullable StencilSystem enclosed;

  private @Nullable BoxStencil matrixOnGrid;

  /** The operator is {@code L + λM}, and the source is M. */
  public StencilSystem(
      Problem problem,
      Polynomial operator,
      Polynomial source,
      int order,
      Closure closure,
      @Nullable Gradient gradient) {
    this(problem, operator, source, order, closure, gradient, Set.of());
  }

  private StencilSystem(
      Problem problem,
      Polynomial operator,
      Polynomial source,
      int order,
      Closure closure,
      @Nullable Gradient gradient,
      Set<Face> cut) {
    super(problem, threePointLines(problem), operator, gradient);
    this.operator = StencilWeights.of(operator, problem.grid());
    this.source = StencilWeights.of(source, problem.grid());
    this.order = order;
    this.closure = closure;
    this.cut = cut;
    List<Face> free = FreeFaces.of(problem);
    if (free.isEmpty()) {
      enclosed = null;
      warnings = ClosureLimits.of(problem, walls().toList(), this.operator, order, closure);
    } else {
      Problem.Builder shut = problem.toBuilder(problem.grid());
      free.forEach(face -> shut.boundary(face, Condition.neumann(0)));
      enclosed =
          new StencilSystem(shut.build(), operator, source, order, closure, null, Set.copyOf(free));
      warnings = enclosed.warnings;
    }
  }

  private Stream<Face> walls() {
    return problem.grid().walls().stream().filter(face -> !cut.contains(face));
  }

  @Override
  public <S> Optional<S> structure(Class<S> type) {
    if (enclosed == null || (type != Slab.class && type != Divisible.class)) {
      return super.structure(type);
    }
    int[] open = enclosed.cut.stream().mapToInt(Face::axis).distinct().toArray();
    return Optional.of(new Slab(enclosed, enclosed.cut))
        .filter(slab -> type.isInstance(slab) && open.length == 1 && operator.reach(open[0]) == 1)
        .map(type::cast);
  }

  @Override
  public RightSide newRightSide(Workers workers) {
    return enclosed == null
        ? rightSide(problem, face -> true, largest -> largest, workers)
        : new OpenRightSide(
            this, (RightSide.Lines) enclosed.newRightSide(workers), enclosed.box, workers);
  }

  @Override
  public RightSide.Lines newRightSide(
      Window window, DoubleUnaryOperator overBlocks, Workers workers) {
    return rightSide(window.problem(), window::meets, overBlocks, workers);
  }

  @Override
  public Window window(int[] first, int[] sizes) {
    // Deciding whether to treat a wall by images needs two more points than the closure reads.
    int reach = cut.isEmpty() ? 1 : 2;
    for (int axis = 0; axis < 3; axis++) {
      reach = Math.max(reach, Math.max(operator.reach(axis), source.reach(axis)));
    }
    return new ClosureReach(problem, operator, order, closure).window(first, sizes, reach);
  }

  private RightSide.Lines rightSide(
      Problem part, Predicate<Face> meets, DoubleUnaryOperator overBlocks, Workers workers) {
    Function<Set<Face>, RightSide.Lines> planner =
        mirrored -> rightSide(part, walls().filter(meets), mirrored, workers);
    // Only a built-in closure may be replaced by images. A user's closure is always applied.
    boolean byImages = order > 2 && closure instanceof ReflectionClosure;
    return cut.isEmpty()
        ? planner.apply(Set.of())
        : new EnclosedRightSide(
            new OpenBlock(problem, cut.stream().sorted().toList(), meets, overBlocks),
            byImages ? OptionalInt.of(order) : OptionalInt.empty(),
            planner);
  }

  /** Beyond a mirrored wall f is its own image, and the wall adds no term. */
  private BoxRightSide rightSide(
      Problem part, Stream<Face> walls, Set<Face> mirrored, Workers workers) {
    Grid grid = part.grid();
    Box unknowns = new Box(part);
    BoxStencil average =
        BoxStencil.over(
            unknowns,
            source,
            axis -> Extension.ofData(part, axis, order, cut, mirrored),
            grid::stride);
    Stream<WallTerm> terms =
        walls
            .filter(face -> !mirrored.contains(face))
            .map(face -> new GhostTerm(face, unknowns, part, problem, operator, order, closure));
    return new BoxRightSide(part, unknowns, average, terms, workers);
  }

  /** A, for unknowns that lie in an array with the given strides. */
  private BoxStencil matrix(IntUnaryOperator stride) {
    return BoxStencil.over(box, operator, axis -> Extension.ofUnknowns(problem, axis), stride);
  }

  /**
   * A, for the unknowns of a field. It is built on first use, since every time step needs it but
   * most steady solves do not.
   */
  private synchronized BoxStencil matrixOnGrid() {
    if (matrixOnGrid == null) {
      matrixOnGrid = matrix(problem.grid()::stride);
    }
    return matrixOnGrid;
  }

  @Override
  Product times(Field u, int from, int to, Workers workers) {
    BoxStencil matrix = matrixOnGrid();
    return (j, k, into) -> matrix.line(u.values(), j, k, into, 0);
  }

  @Override
  public void subtractProduct(Field u, Field from, Workers workers) {
    BoxStencil matrix = matrixOnGrid();
    double[] rest = from.values();
    double[][] products = new double[workers.threads()][box.size(0)];
    GridLines.forEach(
        box::size,
        workers,
        (j, k, worker) -> {
          double[] product = products[worker];
          matrix.line(u.values(), j, k, product, 0);
          int start = box.point(0, j, k);
          for (int i = 0; i < product.length; i++) {
            rest[start + i] -= product[i];
          }
        });
  }

  @Override
  public SparseRows rows() {
    int nx = box.size(0);
    int ny = box.size(1);
    BoxStencil matrix = matrix(axis -> axis == 0 ? 1 : axis == 1 ? nx : nx * ny);
    return new BoxRows(
        box,
        (entries, row) -> matrix.at(row % nx, row / nx % ny, row / nx / ny).addTo(row, entries));
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
