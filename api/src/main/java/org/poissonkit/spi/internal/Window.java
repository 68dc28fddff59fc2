package org.poissonkit.spi.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;

/**
 * A block of a grid and a margin around it, posed as a small problem of its own. Immutable.
 *
 * <p>Where the window meets a wall, it has that wall's condition. Where it cuts through the grid it
 * has an artificial Neumann wall, and the margin is wide enough that this has no effect inside the
 * block. So the code that builds the right-hand side of a whole grid builds that of a block too,
 * unchanged.
 */
public final class Window {
  private final Grid whole;
  private final int[] first = new int[3];
  private final Problem problem;

  /**
   * The window around a block.
   *
   * @param margins how many points away b reads data along each axis; at least 1
   * @param wallDepths how many points a one-sided formula reads along each, counted from a wall
   */
  public Window(
      Problem outer, int[] blockFirst, int[] blockSizes, int[] margins, int[] wallDepths) {
    whole = outer.grid();
    List<Axis> axes = new ArrayList<>();
    for (int a = 0; a < whole.dimension(); a++) {
      Axis axis = whole.axis(a);
      int size = whole.size(a);
      int margin = margins[a];
      int wallDepth = wallDepths[a];
      int from = blockFirst[a] - margin;
      int end = blockFirst[a] + blockSizes[a] + margin;
      if (!axis.isPeriodic()) {
        end = Math.min(size, from <= 0 ? Math.max(end, wallDepth + margin) : end);
        from = Math.max(0, end == size ? Math.min(from, size - wallDepth - margin) : from);
      }
      boolean uncut = end - from >= size;
      int cells = end - from - (whole.layout(a) == Layout.NODES ? 1 : 0);
      first[a] = uncut ? 0 : from;
      // The axis starts at zero, since the difference of two large coordinates would lose digits of
      // the spacing.
      axes.add(uncut ? axis : Axis.uniform(0, cells * axis.spacing(), cells));
    }
    Grid grid = Grid.of(Layout.NODES, axes);
    for (int a = 0; a < whole.dimension(); a++) {
      grid = grid.withLayout(a, whole.layout(a));
    }
    Problem.Builder builder = outer.toBuilder(grid);
    for (Face face : grid.walls()) {
      boolean dirichlet = meets(face, grid) && outer.condition(face).b() == 0;
      builder.boundary(face, dirichlet ? Condition.dirichlet(0) : Condition.neumann(0));
    }
    problem = builder.build();
  }

  /**
   * The window as a problem with zero data. The spacings of its uniform axes are those of the whole
   * grid, but its coordinates are not.
   */
  public Problem problem() {
    return problem;
  }

  /**
   * The whole grid's index of the first point. Along a periodic axis, indices run on past its ends.
   */
  public int first(int axis) {
    return first[axis];
  }

  /** Whether the window reaches a wall of the whole grid. */
  public boolean meets(Face face) {
    return meets(face, problem.grid());
  }

  private boolean meets(Face face, Grid grid) {
    int axis = face.axis();
    return !whole.axis(axis).isPeriodic()
        && first[axis] == (face.isHigh() ? whole.size(axis) - grid.size(axis) : 0);
  }

  /**
   * The data on the part of a wall that faces the window, however far away that wall is.
   *
   * @throws InvalidInputException with the position, if it is not finite
   */
  public double[] sample(Face face, Condition condition) {
    int[] fast = indices(face.fastAxis());
    int[] slow = indices(face.slowAxis());
    double[] g = Memory.doubles((long) fast.length * slow.length, Subjects.dataOn(face));
    condition.sample(whole, face, fast, slow, g);
    for (int n = 0; n < g.length; n++) {
      if (!Double.isFinite(g[n])) {
        throw Checks.notFinite(g[n], whole, face, fast[n % fast.length], slow[n / fast.length]);
      }
    }
    return g;
  }

  private int[] indices(int axis) {
    return IntStream.range(0, problem.grid().size(axis))
        .map(i -> Math.floorMod(first[axis] + i, whole.size(axis)))
        .toArray();
  }
}
