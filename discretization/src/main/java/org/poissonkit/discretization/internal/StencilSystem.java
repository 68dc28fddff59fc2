package org.poissonkit.discretization.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.numerics.internal.Lagrange;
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
final class StencilSystem extends SeparableSystem implements MatrixProduct {
  private static final int UNKNOWNS_PER_TASK = 1 << 15;

  private final Weights operator;
  private final Weights source;
  private final int order;
  private final Closure closure;
  private final List<String> warnings;
  private @Nullable BoxStencil matrixOnGrid;

  StencilSystem(
      Problem problem,
      Polynomial operator,
      Polynomial source,
      int order,
      Closure closure,
      @Nullable Gradient gradient) {
    super(problem, threePointLines(problem), operator, gradient);
    this.operator = Weights.of(operator, problem.grid());
    this.source = Weights.of(source, problem.grid());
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

  /** The stencil reaches so far, and each of the closure's Laplacians further along its wall. */
  @Override
  public Window window(int[] first, int[] sizes) {
    int reach = 1;
    for (int axis = 0; axis < 3; axis++) {
      reach = Math.max(reach, Math.max(operator.reach(axis), source.reach(axis)));
    }
    int[] margins = {reach, reach, reach};
    int[] wallDepths = new int[3];
    Arrays.fill(wallDepths, Lagrange.samplesFor(order, Integer.MAX_VALUE));
    for (Face face : problem.grid().walls()) {
      int steps = TangentialSteps.count(closure, problem, face, order, operator.reach(face.axis()));
      steps = Math.max(steps, limitsSlope(face) ? 1 : 0);
      WallPlane points = GhostTerm.points(problem, face, order, closure);
      for (int axis : new int[] {face.fastAxis(), face.slowAxis()}) {
        WallAxis along = points.along(axis);
        int each = points.hasFineAxis() ? FineLines.reach(along, order) : order / 2;
        margins[axis] = Math.max(margins[axis], reach + steps * each);
        wallDepths[axis] = Math.max(wallDepths[axis], along.edgeDepth());
      }
    }
    return new Window(problem, first, sizes, margins, wallDepths);
  }

  private boolean limitsSlope(Face face) {
    return GhostTerm.limitsSlope(
        problem, GhostTerm.points(problem, face, order, closure), operator);
  }

  private BoxRightSide rightSide(Problem part, Stream<Face> walls, Workers workers) {
    Grid grid = part.grid();
    Box unknowns = new Box(part);
    BoxStencil average =
        new BoxStencil(
            source,
            BoxStencil.Continuation.only(axis -> Extension.ofData(grid, axis, order)),
            BoxStencil.spans(unknowns, grid::stride));
    return new BoxRightSide(
        part,
        unknowns,
        average,
        walls.map(
            face ->
                new GhostTerm(face, unknowns, part, operator, order, closure, limitsSlope(face))),
        workers);
  }

  /** A, for unknowns that lie in an array with the given strides. */
  private BoxStencil matrix(IntUnaryOperator stride) {
    return new BoxStencil(
        operator,
        BoxStencil.Continuation.only(axis -> Extension.ofUnknowns(problem, axis)),
        BoxStencil.spans(box, stride));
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
    int lines = box.size(1) * box.size(2);
    int linesPerTask = Math.max(1, UNKNOWNS_PER_TASK / box.size(0));
    workers.forEach(
        (lines - 1) / linesPerTask + 1,
        (task, worker) -> {
          double[] product = products[worker];
          int end = Math.min(lines, (task + 1) * linesPerTask);
          for (int line = task * linesPerTask; line < end; line++) {
            int j = line % box.size(1);
            int k = line / box.size(1);
            matrix.line(u.values(), j, k, product, 0);
            int start = box.point(0, j, k);
            for (int i = 0; i < product.length; i++) {
              rest[start + i] -= product[i];
            }
          }
        });
  }

  @Override
  public SparseRows rows() {
    int nx = box.size(0);
    int ny = box.size(1);
    BoxStencil matrix = matrix(axis -> axis == 0 ? 1 : axis == 1 ? nx : nx * ny);
    return new SparseRows() {
      @Override
      public int size() {
        return box.count();
      }

      @Override
      public int point(int column) {
        return box.point(column);
      }

      @Override
      public void row(int row, Entries entries) {
        Taps taps = matrix.at(row % nx, row / nx % ny, row / nx / ny);
        for (int t = 0; t < taps.offsets.length; t++) {
          entries.add(row + taps.offsets[t], taps.weights[t]);
        }
      }
    };
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
