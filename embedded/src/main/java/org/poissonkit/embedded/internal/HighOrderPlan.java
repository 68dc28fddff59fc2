package org.poissonkit.embedded.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.numerics.internal.krylov.Gmres;
import org.poissonkit.numerics.internal.krylov.KrylovMethod;
import org.poissonkit.numerics.internal.krylov.LinearOperator;
import org.poissonkit.numerics.internal.krylov.StoppingRule;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.HighOrderSystem;

/**
 * GMRES for a system of high order, preconditioned by one cycle of the second-order one.
 *
 * <p>A singular system is not symmetric, so its defect is not known beforehand. It is found with u:
 * the matrix is made regular by taking a multiple of the mean of x from every row. That multiple is
 * then the defect, and x less its mean is u.
 */
final class HighOrderPlan implements Backend.Plan, LinearOperator {
  private final Unknowns unknowns;
  private final LinearOperator matrix;
  private final SecondOrderCycle cycle;
  private final VectorSpace vectors;
  private final StoppingRule rule;
  private final Gmres krylov;
  private final double @Nullable [] meanWeights;

  /** About the size of the least eigenvalue. */
  private final double shift;

  private final double[] b;
  private final double[] x;

  /** A residual less its mean. */
  private final double[] centred;

  HighOrderPlan(
      DiscreteSystem system, HighOrderSystem structure, StoppingRule rule, Workers workers) {
    this.rule = rule;
    unknowns = system.unknowns();
    matrix = structure.operator(workers);
    cycle = new SecondOrderCycle(structure.secondOrder(), unknowns, matrix, workers);
    vectors = Multigrid.vectors(unknowns.count(), workers);
    meanWeights = system.meanWeights().map(vectors::tabulate).orElse(null);
    shift =
        matrix.largestDiagonal()
            / Math.pow(unknowns.count(), 2.0 / system.problem().grid().dimension());
    krylov = new Gmres(this, this::precondition, vectors, rule);
    double[][] work = vectors.allocate(3);
    centred = work[2];
    b = work[0];
    x = work[1];
  }

  private double mean(double[] vector) {
    return meanWeights == null ? 0 : vectors.dot(meanWeights, vector);
  }

  @Override
  public void apply(double[] vector, double[] into) {
    matrix.apply(vector, into);
    add(-shift * mean(vector), into);
  }

  @Override
  public void residual(double[] right, double[] vector, double[] into) {
    matrix.residual(right, vector, into);
    add(shift * mean(vector), into);
  }

  @Override
  public double largestDiagonal() {
    return matrix.largestDiagonal();
  }

  private void add(double constant, double[] vector) {
    if (constant != 0) {
      vectors.rescale(vector, 1, constant);
    }
  }

  private void precondition(double[] r, double[] z, double[] scratch) {
    double mean = mean(r);
    System.arraycopy(r, 0, centred, 0, r.length);
    add(-mean, centred);
    cycle.apply(centred, z, scratch);
    add(-mean / shift - mean(z), z);
  }

  @Override
  public Backend.Outcome solve(RightSide rightSide, Field u, boolean warm) {
    rightSide.copyTo(b);
    if (warm) {
      Checks.requireFinite(u, unknowns, "the starting guess");
      unknowns.gather(u, x);
    }
    double largest = Arrays.stream(b).map(Math::abs).max().orElse(0);
    if (!Double.isFinite(largest)) {
      throw Checks.overflow(u.grid());
    }
    // A power of two keeps dot products in range, and rounds nothing.
    double unit = Math.scalb(1.0, Math.max(Math.getExponent(largest), Double.MIN_EXPONENT));
    vectors.rescale(b, 1 / unit, 0);
    vectors.rescale(x, 1 / unit, 0);
    KrylovMethod.Result result =
        krylov.solve(b, x, warm && largest > 0, Math.max(vectors.norm(b), Double.MIN_NORMAL));
    int iterations = result.history().size() - 1;
    if (!result.converged()) {
      throw new NotConvergedException(
          Multigrid.NAME, iterations, result.history().get(iterations), rule.residual());
    }
    double mean = mean(x);
    vectors.rescale(x, unit, -unit * mean);
    unknowns.scatter(x, u);
    return Backend.Outcome.iterative(-shift * mean * unit + 0.0, result.history())
        .withExcessError(0);
  }
}
