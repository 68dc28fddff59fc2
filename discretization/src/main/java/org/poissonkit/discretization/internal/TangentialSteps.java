package org.poissonkit.discretization.internal;

import org.poissonkit.api.Face;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Closure;

/**
 * A wall of one point that counts a closure's Laplacians. They are a closure's only way to look
 * along the wall, so their number bounds how far it sees.
 */
final class TangentialSteps implements Closure.Wall {
  private final Problem problem;
  private final Face face;
  private final int order;
  private int steps;

  private TangentialSteps(Problem problem, Face face, int order) {
    this.problem = problem;
    this.face = face;
    this.order = order;
  }

  /** How many times a closure takes the Laplacian along a wall, for a stencil of some reach. */
  static int count(Closure closure, Problem problem, Face face, int order, int reach) {
    TangentialSteps wall = new TangentialSteps(problem, face, order);
    double[] distances = GhostTerm.ghostDistances(problem, face, reach);
    if (distances.length > 0) {
      closure.offsets(wall, distances, new double[distances.length][1]);
    }
    return wall.steps;
  }

  @Override
  public boolean isDirichlet() {
    return problem.condition(face).b() == 0;
  }

  @Override
  public int schemeOrder() {
    return order;
  }

  @Override
  public double lambda() {
    return problem.lambda();
  }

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
    steps++;
  }

  @Override
  public double[] scratch(int number) {
    return new double[1];
  }
}
