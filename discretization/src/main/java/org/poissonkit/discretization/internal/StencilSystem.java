package org.poissonkit.discretization.internal;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.discretization.internal.stencil.BoxStencil;
import org.poissonkit.discretization.internal.stencil.Extension;
import org.poissonkit.discretization.internal.stencil.StencilWeights;
import org.poissonkit.discretization.internal.walls.ClosureLimits;
import org.poissonkit.discretization.internal.walls.ClosureReach;
import org.poissonkit.discretization.internal.walls.GhostTerm;
import org.poissonkit.discretization.internal.walls.WallTerm;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.MatrixProduct;
import org.poissonkit.spi.internal.Window;

/**
 * {@code (L + λM) u = M f} on a uniform grid. Beyond a wall, u is its mirror image plus the
 * closure's offset: the image folds into the matrix, and the offset goes to the right side.
 */
public final class StencilSystem extends SeparableSystem implements MatrixProduct {

  private final StencilWeights operator;
  private final StencilWeights source;
  private final int order;
  private final Closure closure;
  private final List<String> warnings;
  private @Nullable BoxStencil matrixOnGrid;

  /** The operator is {@code L + λM}, and the source is M. */
  public StencilSystem(
      Problem problem,
      Polynomial operator,
      Polynomial source,
      int order,
      Closure closure,
      @Nullable Gradient gradient) {
    super(problem, threePointLines(problem), operator, gradient);
    this.operator = StencilWeights.of(operator, problem.grid());
    this.source = StencilWeights.of(source, problem.grid());
    this.order = order;
    this.closure = closure;
    warnings = ClosureLimits.of(problem, this.operator, order, closure);
  }

  @Override
  public RightSide newRightSide(Workers workers) {
    return rightSide(problem, problem.grid().walls().stream(), workers);
  }

  @Override
  public RightSide.Lines newRightSide(Window window, Workers workers) {
    return rightSide(
        window.problem(), problem.grid().walls().stream().filter(window::meets), workers);
  }

  @Override
  public Window window(int[] first, int[] sizes) {
    int reach = 1;
    for (int axis = 0; axis < 3; axis++) {
      reach = Math.max(reach, Math.max(operator.reach(axis), source.reach(axis)));
    }
    return new ClosureReach(problem, operator, order, closure).window(first, sizes, reach);
  }

  private BoxRightSide rightSide(Problem part, Stream<Face> walls, Workers workers) {
    Grid grid = part.grid();
    Box unknowns = new Box(part);
    BoxStencil average =
        BoxStencil.over(
            unknowns, source, axis -> Extension.ofData(grid, axis, order), grid::stride);
    Stream<WallTerm> terms =
        walls.map(face -> new GhostTerm(face, unknowns, part, problem, operator, order, closure));
    return new BoxRightSide(part, unknowns, average, terms, workers);
  }

  /** A, for unknowns that lie in an array with the given strides. */
  private BoxStencil matrix(IntUnaryOperator stride) {
    return BoxStencil.over(box, operator, axis -> Extension.ofUnknowns(problem, axis), stride);
  }

  /** A, for the unknowns of a field. A march needs it at every step, and most solves never do. */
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
