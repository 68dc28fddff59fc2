package org.poissonkit.embedded.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poissonkit.numerics.internal.krylov.LinearOperator;
import org.poissonkit.numerics.internal.krylov.Preconditioner;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Workers;

/**
 * {@code u ≈ A⁻¹ b}: smooth, correct from a coarser level, and smooth again.
 *
 * <p>A level is made by halving, one after another, the axes whose spacing is within √2 of the
 * finest. So on unequal spacings only the strongly coupled axes coarsen, until the others are as
 * strong, and a point smoother suffices. The levels end at a single point, or at none.
 */
final class VCycle implements Preconditioner {
  /** A lattice coarsened along one more axis, with its right side and its correction. */
  private static final class Stage {
    final List<TransferBlock> transfer;
    final Workers workers;
    final VectorSpace vectors;
    final double[] b;
    final double[] u;

    Stage(Coarsening coarsening, Workers workers) {
      this.workers = workers;
      transfer = coarsening.transfer();
      vectors = Multigrid.vectors(coarsening.coarse().count(), workers);
      double[][] work = vectors.allocate(2);
      b = work[0];
      u = work[1];
    }

    void restrict(double[] residual) {
      workers.forEach(transfer.size(), (task, worker) -> transfer.get(task).restrict(residual, b));
    }

    void addCorrectionTo(double[] finer) {
      workers.forEach(transfer.size(), (task, worker) -> transfer.get(task).prolong(u, finer));
    }
  }

  private final LevelOperator operator;
  private final List<Stage> stages = new ArrayList<>();
  private final @Nullable VCycle coarser;

  /**
   * Builds this level and all coarser ones.
   *
   * @param axes the points of each axis that is present
   */
  VCycle(Lattice lattice, List<LevelAxis> axes, double lambda, Workers workers) {
    operator = new LevelOperator(lattice, axes, workers);
    double finest = Double.POSITIVE_INFINITY;
    for (LevelAxis axis : axes) {
      finest = axis.size() > 1 ? Math.min(finest, axis.spacing()) : finest;
    }
    List<LevelAxis> coarseAxes = new ArrayList<>(axes);
    Lattice coarse = lattice;
    // x goes last, so that the largest transfers run over consecutive values.
    for (int axis = axes.size() - 1; axis >= 0; axis--) {
      if (axes.get(axis).size() > 1 && axes.get(axis).spacing() <= Math.sqrt(2) * finest) {
        Coarsening coarsening =
            new Coarsening(coarse, List.copyOf(coarseAxes), axis, lambda, workers);
        stages.add(new Stage(coarsening, workers));
        coarseAxes.set(axis, axes.get(axis).coarsened());
        coarse = coarsening.coarse();
      }
    }
    coarser =
        stages.isEmpty() || coarse.count() == 0
            ? null
            : new VCycle(coarse, coarseAxes, lambda, workers);
  }

  /** The matrix of this level. */
  LevelOperator operator() {
    return operator;
  }

  @Override
  public void apply(double[] b, double[] u, double[] scratch) {
    descend(b, u, scratch);
    operator.smooth(b, u, null);
  }

  /** The last smoothing forms the product with this level's own matrix while u is in cache. */
  @Override
  public void applyAndMultiply(double[] b, double[] u, LinearOperator a, double[] product) {
    if (a.equals(operator)) {
      descend(b, u, product);
      operator.smooth(b, u, product);
    } else {
      Preconditioner.super.applyAndMultiply(b, u, a, product);
    }
  }

  /** All but the last smoothing. Overwrites u, and a scratch vector at least as long. */
  private void descend(double[] b, double[] u, double[] scratch) {
    operator.smoothFromZero(b, u, scratch);
    if (coarser != null) {
      correct(coarser, 0, scratch, u, scratch);
    }
  }

  /** Takes a residual down through the stages from one on, and adds the correction to u. */
  private void correct(VCycle next, int stage, double[] residual, double[] u, double[] scratch) {
    Stage below = stages.get(stage);
    below.restrict(residual);
    if (stage + 1 < stages.size()) {
      below.vectors.clear(below.u);
      correct(next, stage + 1, below.b, below.u, scratch);
    } else {
      next.apply(below.b, below.u, scratch);
    }
    below.addCorrectionTo(u);
  }
}
