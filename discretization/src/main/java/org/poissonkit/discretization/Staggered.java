package org.poissonkit.discretization;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.discretization.internal.volumes.Conductances;
import org.poissonkit.discretization.internal.volumes.FaceOperators;
import org.poissonkit.discretization.internal.volumes.Geometry;
import org.poissonkit.spi.ThreePointLine;
import org.poissonkit.spi.Workers;

/**
 * The gradient from cell centres to cell faces, and the divergence back. Divergence of gradient is
 * exactly the {@code central2} operator, on stretched axes and at every kind of wall. So a
 * projection {@code v − ∇p} with {@code ∇²p = ∇·v} leaves a divergence of round-off.
 *
 * <p>Around bodies it is the {@code cut-cell} operator: the divergence weights each face by its
 * {@link #aperture}, and counts no flow through a Neumann or Robin wall of a body. With a
 * conductivity, project by {@link #flux} instead of the gradient.
 *
 * <p>A vector is a list of fields, one for each axis, on {@link #faces} of that axis. Immutable and
 * thread-safe. Values are not checked: NaN spreads to its neighbours.
 */
public final class Staggered {
  private final Grid grid;
  private final List<Grid> faces;
  private final List<ThreePointLine> lines;
  private final Workers workers;

  /** The operators for a problem with bodies, materials or patches; null for a plain box. */
  private final @Nullable FaceOperators general;

  private Staggered(Problem problem, Workers workers) {
    this.workers = workers;
    grid = problem.grid();
    faces =
        IntStream.range(0, grid.dimension())
            .mapToObj(a -> problem.grid().withLayout(a, Layout.NODES))
            .toList();
    boolean plain = problem.domain().isEmpty() && problem.features().isEmpty();
    lines =
        IntStream.range(0, plain ? grid.dimension() : 0)
            .mapToObj(a -> new ThreePointLine(problem, a))
            .toList();
    general =
        plain
            ? null
            : new FaceOperators(
                    problem, new Conductances(problem, new Geometry(problem, workers), workers))
                .requireOneValuePerFace();
  }

  /**
   * The operators for a problem's grid of cells, its walls and its bodies, run by the calling
   * thread.
   *
   * @throws UnsupportedProblemException on nodes, or with free faces
   */
  public static Staggered of(Problem problem) {
    return of(problem, new Workers(1));
  }

  /** As {@link #of(Problem)}, on threads that the caller closes. The results are identical. */
  public static Staggered of(Problem problem, Workers workers) {
    if (!problem.grid().isLaidOutOn(Layout.CELLS)
        || problem.has(Condition.Kind.FREE)
        || problem.features().contains(Feature.CURVED_COORDINATES)) {
      throw new UnsupportedProblemException(
          "a staggered gradient needs the cell layout, Cartesian coordinates, and no free boundary");
    }
    return new Staggered(problem, workers);
  }

  /** The centres of the cell faces normal to an axis, walls included. */
  public Grid faces(int axis) {
    return faces.get(axis);
  }

  /**
   * A new field of the fraction, from 0 to 1, of each cell face normal to an axis that lies in the
   * domain.
   */
  public Field aperture(int axis) {
    return general == null
        ? Field.sample(faces(axis), SpaceFunction.constant(1))
        : general.apertures(axis, Field.zeros(faces(axis)));
  }

  /** A new field of k times the derivative along an axis. Its divergence is {@code ∇·(k∇u)}. */
  public Field flux(Field u, BoundaryData boundary, int axis) {
    Field into = Field.zeros(faces(axis));
    requireFits(u, boundary, axis, into);
    return general == null
        ? gradient(u, boundary, axis, into)
        : general.flux(u, boundary, axis, into);
  }

  private void requireFits(Field u, BoundaryData boundary, int axis, Field into) {
    Checks.requireOn(grid, u, "the field to differentiate");
    Checks.requireOn(faces(axis), into, "the gradient");
    if (!boundary.grid().equals(grid) || u.values() == into.values()) {
      throw new InvalidInputException(
          "a gradient needs boundary data from the same grid, and an array of its own");
    }
  }

  /** A new field of the derivative along an axis. On walls it follows from the boundary data. */
  public Field gradient(Field u, BoundaryData boundary, int axis) {
    return gradient(u, boundary, axis, Field.zeros(faces(axis)));
  }

  /** As {@link #gradient(Field, BoundaryData, int)}, into the caller's field, which it returns. */
  public Field gradient(Field u, BoundaryData boundary, int axis, Field into) {
    requireFits(u, boundary, axis, into);
    if (general != null) {
      return general.gradient(u, boundary, axis, into);
    }
    ThreePointLine line = lines.get(axis);
    int cells = grid.size(axis);
    int length = grid.size(0);
    double[] values = u.values();
    double[] slopes = into.values();
    int first = line.isPeriodic() ? 0 : 1;
    double[] perGap = reciprocals(first, cells, line::gapBelow);
    forEachRow(
        at -> {
          int cell = grid.index(0, at[1], at[2]);
          int face = faces(axis).index(0, at[1], at[2]);
          if (axis == 0) {
            for (int i = 1; i < length; i++) {
              slopes[face + i] = (values[cell + i] - values[cell + i - 1]) * perGap[i - first];
            }
          }
          // Along x, this is the face at which a periodic row closes.
          if (at[axis] >= first) {
            int below = cell + (at[axis] == 0 ? cells - 1 : -1) * grid.stride(axis);
            double scale = perGap[at[axis] - first];
            for (int i = 0; i < (axis == 0 ? 1 : length); i++) {
              slopes[face + i] = (values[cell + i] - values[below + i]) * scale;
            }
          }
        });
    if (!line.isPeriodic()) {
      wallGradient(values, boundary, Face.low(axis), slopes);
      wallGradient(values, boundary, Face.high(axis), slopes);
    }
    return into;
  }

  private void wallGradient(double[] u, BoundaryData boundary, Face wall, double[] slopes) {
    ThreePointLine.WallSlope slope = lines.get(wall.axis()).wallSlope(wall.isHigh());
    int cells = grid.size(wall.axis());
    int stride = grid.stride(wall.axis());
    double[] g = boundary.values(wall);
    for (int point = 0; point < g.length; point++) {
      int slab = point / stride;
      int cell = (slab * cells + (wall.isHigh() ? cells - 1 : 0)) * stride + point % stride;
      int face = (slab * (cells + 1) + (wall.isHigh() ? cells : 0)) * stride + point % stride;
      slopes[face] = wall.normal() * (slope.data() * g[point] - slope.loss() * u[cell]);
    }
  }

  /** A new field of the divergence of a vector on the faces. */
  public Field divergence(List<Field> vector) {
    return divergence(vector, Field.zeros(grid));
  }

  /** As {@link #divergence(List)}, into the caller's field, which it returns. */
  public Field divergence(List<Field> vector, Field into) {
    Checks.requireOn(grid, into, "the divergence");
    if (vector.size() != grid.dimension()) {
      throw new InvalidInputException(
          "a vector on " + grid + " has " + grid.dimension() + " components, not " + vector.size());
    }
    for (int axis = 0; axis < grid.dimension(); axis++) {
      Checks.requireOn(
          faces(axis), vector.get(axis), "the " + Checks.axisName(axis) + " component");
      if (vector.get(axis).values() == into.values()) {
        throw new InvalidInputException("a divergence needs an array of its own");
      }
    }
    if (general != null) {
      return general.divergence(vector, into);
    }
    double[][] perWidth = new double[grid.dimension()][];
    Arrays.setAll(perWidth, axis -> reciprocals(0, grid.size(axis), grid.axis(axis)::width));
    forEachRow(
        at -> {
          setOutflowAlongX(vector.get(0).values(), at, perWidth[0], into.values());
          for (int axis = 1; axis < grid.dimension(); axis++) {
            addOutflow(
                vector.get(axis).values(), axis, at, perWidth[axis][at[axis]], into.values());
          }
        });
    return into;
  }

  private void setOutflowAlongX(double[] flux, int[] at, double[] perWidth, double[] sums) {
    int cell = grid.index(0, at[1], at[2]);
    int face = faces(0).index(0, at[1], at[2]);
    int last = perWidth.length - 1;
    for (int i = 0; i < last; i++) {
      sums[cell + i] = (flux[face + i + 1] - flux[face + i]) * perWidth[i];
    }
    sums[cell + last] =
        (flux[face + (last + 1) % faces(0).size(0)] - flux[face + last]) * perWidth[last];
  }

  private void addOutflow(double[] flux, int axis, int[] at, double perWidth, double[] sums) {
    Grid points = faces(axis);
    int cell = grid.index(0, at[1], at[2]);
    int below = points.index(0, at[1], at[2]);
    int above = below + ((at[axis] + 1) % points.size(axis) - at[axis]) * points.stride(axis);
    for (int i = 0, length = grid.size(0); i < length; i++) {
      sums[cell + i] += (flux[above + i] - flux[below + i]) * perWidth;
    }
  }

  /** Gives an action the indices of the first cell of each row along x. */
  private void forEachRow(Consumer<int[]> action) {
    GridLines.forEach(grid::size, workers, (j, k, worker) -> action.accept(new int[] {0, j, k}));
  }

  /**
   * A table of reciprocal lengths, which saves a look-up and a division at every point of a line
   * along x.
   */
  private static double[] reciprocals(int from, int to, IntToDoubleFunction length) {
    return IntStream.range(from, to).mapToDouble(i -> 1 / length.applyAsDouble(i)).toArray();
  }
}
