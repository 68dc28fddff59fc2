package org.poissonkit.discretization.internal.walls;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.poissonkit.api.Face;
import org.poissonkit.api.Problem;
import org.poissonkit.discretization.internal.stencil.StencilWeights;
import org.poissonkit.numerics.internal.Lagrange;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.internal.Window;

/** How far a closure reads the data, along the walls and inward from them. */
public record ClosureReach(Problem problem, StencilWeights operator, int order, Closure closure) {
  /**
   * The window around a block of points that holds all the data their right-hand side reads, for a
   * stencil of the given reach.
   */
  public Window window(int[] first, int[] sizes, int reach) {
    int[] margins = {reach, reach, reach};
    int[] wallDepths = new int[3];
    Arrays.fill(wallDepths, Lagrange.samplesFor(order, Integer.MAX_VALUE));
    for (Face face : problem.grid().walls()) {
      WallPlane points = GhostTerm.points(problem, face, order, closure);
      int steps =
          Math.max(laplacians(face), GhostTerm.limitsSlope(problem, points, operator) ? 1 : 0);
      for (int axis : new int[] {face.fastAxis(), face.slowAxis()}) {
        WallAxis along = points.along(axis);
        int each = points.hasFineAxis() ? TangentialLimiter.reach(along, order) : order / 2;
        margins[axis] = Math.max(margins[axis], reach + steps * each);
        wallDepths[axis] = Math.max(wallDepths[axis], along.edgeDepth());
      }
    }
    return new Window(problem, first, sizes, margins, wallDepths);
  }

  /**
   * How many times the closure applies the tangential Laplacian, which is its only way to read data
   * along the wall.
   */
  private int laplacians(Face face) {
    AtomicInteger count = new AtomicInteger();
    double[] distances = GhostTerm.ghostDistances(problem, face, operator.reach(face.axis()));
    if (distances.length > 0) {
      Closure.Wall wall =
          new CountingWall(problem.condition(face).b() == 0, order, problem.lambda(), count);
      closure.offsets(wall, distances, new double[distances.length][1]);
    }
    return count.get();
  }

  /** A wall of one point with zero data, which counts the Laplacians that are taken on it. */
  private record CountingWall(
      boolean isDirichlet, int schemeOrder, double lambda, AtomicInteger count)
      implements Closure.Wall {
    @Override
    public double[] data() {
      return new double[1];
    }

    @Override
    public void sourceDerivative(int derivative, double[] into) {
      into[0] = 0;
    }

    @Override
    public void tangentialLaplacian(double[] values, double[] into) {
      into[0] = 0;
      count.incrementAndGet();
    }

    @Override
    public double[] scratch(int number) {
      return new double[1];
    }
  }
}
