package org.poissonkit.embedded.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.numerics.internal.krylov.BiCgStab;
import org.poissonkit.numerics.internal.krylov.KrylovMethod;
import org.poissonkit.numerics.internal.krylov.StoppingRule;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;

/** The levels and work vectors of one system, and the way from fields to vectors and back. */
final class MultigridPlan implements Backend.Plan {
  private final Lattice lattice;
  private final RowScaling scaling;
  private final VectorSpace vectors;
  private final StoppingRule rule;
  private final KrylovMethod krylov;
  private final double @Nullable [] meanWeights;
  private final double[] b;
  private final double[] x;

  MultigridPlan(DiscreteSystem system, Lattice rows, Method method, Workers workers) {
    rule = StoppingRule.of(method.tolerance(), method.hasTolerance());
    scaling = new RowScaling(rows, system);
    lattice = scaling.lattice();
    Grid grid = system.problem().grid();
    List<LevelAxis> axes =
        IntStream.range(0, grid.dimension()).mapToObj(axis -> new LevelAxis(grid, axis)).toList();
    vectors = Multigrid.vectors(lattice.count(), workers);
    meanWeights = system.meanWeights().map(vectors::tabulate).orElse(null);
    if (grid.isUniform()) {
      VCycle cycle = new VCycle(lattice, axes, system.problem().lambda(), workers);
      krylov = new BiCgStab(cycle.operator(), cycle, vectors, this::removeMean, rule);
    } else {
      krylov =
          new BiCgStab(
              new LevelOperator(lattice, axes, workers),
              new StretchedCycle(lattice, grid, meanWeights != null, workers),
              vectors,
              this::removeMean,
              rule);
    }
    double[][] work = vectors.allocate(2);
    b = work[0];
    x = work[1];
  }

  @Override
  public Backend.Outcome solve(RightSide rightSide, Field u, boolean warm) {
    rightSide.copyTo(b);
    scaling.apply(b);
    if (warm) {
      lattice.gather(u, x);
      if (!Double.isFinite(vectors.norm(x))) {
        Checks.requireFinite(u, lattice, "the starting guess");
      }
    }
    double unit = 1;
    double reference = vectors.norm(b);
    if (!(reference > 1e-30 && reference < 1e30)) {
      // Dot products could leave the range of doubles. A power of two rescales without rounding.
      double largest = Arrays.stream(b).map(Math::abs).max().orElse(0);
      if (largest == 0) {
        lattice.scatter(b, u);
        return Backend.Outcome.iterative(0, List.of(0.0));
      }
      unit = Math.scalb(1.0, Math.max(Math.getExponent(largest), Double.MIN_EXPONENT));
      vectors.rescale(b, 1 / unit, 0);
      vectors.rescale(x, 1 / unit, 0);
      reference = vectors.norm(b);
    }
    double defect = unit * removeMean(b);
    KrylovMethod.Result result = krylov.solve(b, x, warm, reference);
    if (!result.converged()) {
      int iterations = result.history().size() - 1;
      throw new NotConvergedException(
          Multigrid.NAME, iterations, result.history().get(iterations), rule.residual());
    }
    removeMean(x);
    if (unit != 1) {
      vectors.rescale(x, unit, 0);
      if (!Arrays.stream(x).allMatch(Double::isFinite)) {
        throw Checks.overflow(u.grid());
      }
    }
    lattice.scatter(x, u);
    return Backend.Outcome.iterative(defect, result.history())
        .withExcessError(result.excessError());
  }

  /** In a singular system, subtracts a vector's weighted mean and returns it; otherwise 0. */
  private double removeMean(double[] vector) {
    if (meanWeights == null) {
      return 0;
    }
    double mean = vectors.dot(meanWeights, vector);
    vectors.rescale(vector, 1, -mean);
    return mean;
  }
}
