package org.poissonkit.discretization.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.discretization.internal.stencil.BoxStencil;
import org.poissonkit.discretization.internal.stencil.Extension;
import org.poissonkit.discretization.internal.stencil.StencilWeights;
import org.poissonkit.discretization.internal.walls.ResponseTerm;
import org.poissonkit.discretization.internal.walls.WallTerm;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.ThreePointLine;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.MatrixProduct;
import org.poissonkit.spi.internal.Window;

/** {@code (Dx + Dy + Dz + λ) u = f}, for line operators of any kind. */
public final class LineSumSystem extends SeparableSystem implements MatrixProduct {
  private static final int MOST_PARTS = 16;

  private final SparseRows rows;

  /** The wall data enters through the response of each line. */
  public LineSumSystem(
      Problem problem,
      List<? extends LineOperator> lines,
      SparseRows rows,
      @Nullable Gradient gradient) {
    super(problem, lines, Polynomial.sumOfLines(lines.size(), problem.lambda()), gradient);
    this.rows = rows;
  }

  /** The second-order scheme in flux form, for stretched axes and Robin walls. */
  public static LineSumSystem ofThreePointLines(Problem problem, @Nullable Gradient gradient) {
    List<ThreePointLine> lines = threePointLines(problem);
    return new LineSumSystem(
        problem, lines, BoxRows.of(new Box(problem), lines, problem.lambda()), gradient);
  }

  @Override
  public SparseRows rows() {
    return rows;
  }

  @Override
  public RightSide newRightSide(Workers workers) {
    return rightSide(problem, axis -> 0, workers);
  }

  @Override
  public RightSide.Lines newRightSide(
      Window window, DoubleUnaryOperator overBlocks, Workers workers) {
    return rightSide(window.problem(), window::first, workers);
  }

  /**
   * The margin is minimal, as b reads f only at its own point, and g only where the grid lines
   * through that point meet the walls.
   */
  @Override
  public Window window(int[] first, int[] sizes) {
    return new Window(problem, first, sizes, new int[] {1, 1, 1}, new int[3]);
  }

  /**
   * The right-hand side on the whole grid or on a window of it. A wall's response may span a whole
   * grid line, so a window takes its section of the response of every wall.
   */
  private BoxRightSide rightSide(Problem part, IntUnaryOperator origin, Workers workers) {
    Box unknowns = new Box(part);
    StencilWeights one = StencilWeights.of(Polynomial.sumOfLines(0, 1), problem.grid());
    BoxStencil identity =
        BoxStencil.over(unknowns, one, axis -> Extension.NONE, part.grid()::stride);
    Function<Face, WallTerm> term =
        face -> {
          int axis = face.axis();
          double[] response = separable.lines().get(axis).wallResponse(face.isHigh());
          int from = origin.applyAsInt(axis) + unknowns.first(axis) - box.first(axis);
          return new ResponseTerm(
              face, unknowns, Arrays.copyOfRange(response, from, from + unknowns.size(axis)));
        };
    return new BoxRightSide(
        part, unknowns, identity, problem.grid().walls().stream().map(term), workers);
  }

  /**
   * A line operator may couple all points of a grid line, so the product A u has to be stored. If
   * it does not fit in the heap beside f and u, it is computed in parts, and each part applies the
   * operator of the last axis again.
   */
  @Override
  int slabsAtOnce() {
    int parts = 1;
    while (parts < MOST_PARTS
        && !Memory.fits(8.0 * problem.grid().pointCount() * (2 + 2.0 / parts))) {
      parts *= 2;
    }
    return (super.slabsAtOnce() - 1) / parts + 1;
  }

  @Override
  Product times(Field u, int from, int to, Workers workers) {
    int slab = problem.grid().stride(slabAxis());
    int origin = (box.first(slabAxis()) + from) * slab;
    double[] product = Memory.doubles((long) (to - from) * slab, "the residual");
    Arrays.setAll(product, point -> problem.lambda() * u.values()[origin + point]);
    for (int axis = 0; axis < separable.lines().size(); axis++) {
      addAlong(Face.low(axis), 1, u.values(), product, origin, workers);
    }
    return (j, k, into) ->
        System.arraycopy(product, box.point(0, j, k) - origin, into, 0, into.length);
  }

  @Override
  public void subtractProduct(Field u, Field from, Workers workers) {
    double[] rest = from.values();
    for (int point = 0; point < rest.length; point++) {
      rest[point] -= problem.lambda() * u.values()[point];
    }
    for (int axis = 0; axis < separable.lines().size(); axis++) {
      addAlong(Face.low(axis), -1, u.values(), rest, 0, workers);
    }
  }

  /**
   * Adds ±D u along the grid lines normal to a face. The array {@code sum} holds the section of a
   * field that starts at position {@code origin}.
   */
  private void addAlong(
      Face face, int sign, double[] u, double[] sum, int origin, Workers workers) {
    Grid grid = problem.grid();
    LineOperator operator = separable.lines().get(face.axis());
    int stride = grid.stride(face.axis());
    workers.forEach(
        box.size(face.slowAxis()),
        (slow, worker) -> {
          double[] line = new double[operator.size()];
          double[] result = new double[operator.size()];
          for (int fast = 0; fast < box.size(face.fastAxis()); fast++) {
            int start =
                box.point(0, 0, 0)
                    + fast * grid.stride(face.fastAxis())
                    + slow * grid.stride(face.slowAxis());
            int first = Math.max(0, -Math.floorDiv(start - origin, stride));
            int end = Math.min(line.length, -Math.floorDiv(start - origin - sum.length, stride));
            if (first < end) {
              Arrays.setAll(line, i -> u[start + i * stride]);
              operator.apply(line, result);
            }
            for (int i = first; i < end; i++) {
              sum[start - origin + i * stride] += sign * result[i];
            }
          }
        });
  }
}
