package org.poissonkit.discretization;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.spi.ThreePointLine;

/**
 * The gradient from cell centres to cell faces, and the divergence back. Divergence of gradient is
 * exactly the {@code central2} operator, on stretched axes and at every kind of wall. So a
 * projection {@code v − ∇p} with {@code ∇²p = ∇·v} leaves a divergence of round-off.
 *
 * <p>A vector is a list of fields, one for each axis, on {@link #faces} of that axis. Immutable and
 * thread-safe.
 */
public final class Staggered {
  private final Grid grid;
  private final List<Grid> faces;
  private final List<ThreePointLine> lines;

  private Staggered(Problem problem) {
    grid = problem.grid();
    faces =
        IntStream.range(0, grid.dimension())
            .mapToObj(a -> problem.grid().withLayout(a, Layout.NODES))
            .toList();
    lines =
        IntStream.range(0, grid.dimension()).mapToObj(a -> new ThreePointLine(problem, a)).toList();
  }

  /** The operators for a problem's grid of cells and its kinds of wall. */
  public static Staggered of(Problem problem) {
    if (!problem.grid().isLaidOutOn(Layout.CELLS)
        || problem.domain().isPresent()
        || problem.has(Condition.Kind.FREE)) {
      throw new UnsupportedProblemException(
          "a staggered gradient needs the cell layout, the whole box, and no free boundary");
    }
    return new Staggered(problem);
  }

  /** The centres of the cell faces normal to an axis, walls included. */
  public Grid faces(int axis) {
    return faces.get(axis);
  }

  /** A new field of the derivative along an axis. On walls it follows from the boundary data. */
  public Field gradient(Field u, BoundaryData boundary, int axis) {
    return gradient(u, boundary, axis, Field.zeros(faces(axis)));
  }

  /** As {@link #gradient(Field, BoundaryData, int)}, into the caller's field, which it returns. */
  public Field gradient(Field u, BoundaryData boundary, int axis, Field into) {
    Checks.requireOn(grid, u, "the field to differentiate");
    Checks.requireOn(faces(axis), into, "the gradient");
    if (!boundary.grid().equals(grid) || u.values() == into.values()) {
      throw new InvalidInputException(
          "a gradient needs boundary data from the same grid, and an array of its own");
    }
    ThreePointLine line = lines.get(axis);
    int cells = grid.size(axis);
    int stride = grid.stride(axis);
    double[] values = u.values();
    double[] slopes = into.values();
    int first = line.isPeriodic() ? 0 : 1;
    double[] perGap = reciprocals(first, cells, line::gapBelow);
    for (int slab = 0; slab < values.length / (cells * stride); slab++) {
      int cell = slab * cells * stride;
      int face = slab * faces(axis).size(axis) * stride;
      for (int i = first; i < cells; i++) {
        int above = cell + i * stride;
        int below = cell + (i == 0 ? cells - 1 : i - 1) * stride;
        double scale = perGap[i - first];
        for (int s = 0; s < stride; s++) {
          slopes[face + i * stride + s] = (values[above + s] - values[below + s]) * scale;
        }
      }
    }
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
    Arrays.fill(into.values(), 0);
    for (int axis = 0; axis < grid.dimension(); axis++) {
      addOutflow(vector.get(axis).values(), axis, into.values());
    }
    return into;
  }

  private void addOutflow(double[] flux, int axis, double[] sums) {
    int cells = grid.size(axis);
    int faceCount = faces(axis).size(axis);
    int stride = grid.stride(axis);
    double[] perWidth = reciprocals(0, cells, grid.axis(axis)::width);
    for (int slab = 0; slab < sums.length / (cells * stride); slab++) {
      for (int i = 0; i < cells; i++) {
        int cell = (slab * cells + i) * stride;
        int below = (slab * faceCount + i) * stride;
        int above = (slab * faceCount + (i + 1 == faceCount ? 0 : i + 1)) * stride;
        double scale = perWidth[i];
        for (int s = 0; s < stride; s++) {
          sums[cell + s] += (flux[above + s] - flux[below + s]) * scale;
        }
      }
    }
  }

  /** Tabulated, because along x every point would otherwise look up its length and divide. */
  private static double[] reciprocals(int from, int to, IntToDoubleFunction length) {
    return IntStream.range(from, to).mapToDouble(i -> 1 / length.applyAsDouble(i)).toArray();
  }
}
