package org.poissonkit.embedded.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Workers;

/**
 * {@code u ≈ A⁻¹ b}: smooth, correct from a coarser level, and smooth again.
 *
 * <p>A level is made by halving, one after another, the axes whose spacing is within √2 of the
 * finest. So on unequal spacings only the strongly coupled axes coarsen, until the others are as
 * strong, and a point smoother suffices. The levels end at a single point, or at none.
 */
final class VCycle {
  /** A lattice halved once more, with its right side and its correction. */
  private static final class Stage {
    final List<TransferBlock> transfer;
    final Workers workers;
    final Vectors vectors;
    final double[] b;
    final double[] u;

    Stage(Halving halving, Workers workers) {
      this.workers = workers;
      transfer = halving.transfer();
      vectors = new Vectors(halving.coarse().count(), workers);
      double[][] work = vectors.allocate(2);
      b = work[0];
      u = work[1];
    }

    void restrict(double[] residual) {
      workers.forEach(transfer.size(), (task, worker) -> transfer.get(task).restrict(residual, b));
    }

    void addCorrectionTo(double[] finer) {
      workers.forEach(transfer.size(), (task, worker) -> transfer.get(task).interpolate(u, finer));
    }
  }

  private final Operator operator;
  private final List<Stage> stages = new ArrayList<>();
  private final @Nullable VCycle coarser;

  /**
   * Builds this level and all coarser ones.
   *
   * @param ticks the points of each axis that is present
   */
  VCycle(Lattice lattice, List<Ticks> ticks, double lambda, Workers workers) {
    operator = new Operator(lattice, ticks, workers);
    double finest = Double.POSITIVE_INFINITY;
    for (Ticks axis : ticks) {
      finest = axis.size() > 1 ? Math.min(finest, axis.spacing()) : finest;
    }
    List<Ticks> halved = new ArrayList<>(ticks);
    Lattice coarse = lattice;
    // x goes last, so that the largest transfers run over consecutive values.
    for (int axis = ticks.size() - 1; axis >= 0; axis--) {
      if (ticks.get(axis).size() > 1 && ticks.get(axis).spacing() <= Math.sqrt(2) * finest) {
        Halving halving = new Halving(coarse, List.copyOf(halved), axis, lambda, workers);
        stages.add(new Stage(halving, workers));
        halved.set(axis, ticks.get(axis).halved());
        coarse = halving.coarse();
      }
    }
    coarser =
        stages.isEmpty() || coarse.count() == 0
            ? null
            : new VCycle(coarse, halved, lambda, workers);
  }

  /** The matrix of this level. */
  Operator operator() {
    return operator;
  }

  /** {@code u ≈ A⁻¹ b} and {@code image = A u}. */
  void apply(double[] b, double[] u, double[] image) {
    descend(b, u, image);
    operator.smooth(b, u, image);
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
      next.descend(below.b, below.u, scratch);
      next.operator.smooth(below.b, below.u, null);
    }
    below.addCorrectionTo(u);
  }
}
