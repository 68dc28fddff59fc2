package org.poissonkit.embedded.internal.algebraic;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Network;

/**
 * An approximate inverse of a {@link NetworkLevel}: smooth, correct from the aggregates, and smooth
 * again.
 *
 * <p>Corrections that are constant on aggregates are too weak for a plain V-cycle. So each coarse
 * problem gets two steps of conjugate gradients, which is the K-cycle of Y. Notay and P.
 * Vassilevski, <i>Numer. Linear Algebra Appl.</i> 15 (2008). A level that has shrunk too little to
 * afford two gets one visit.
 */
public final class KCycle {
  private static final int SWEEPS = 2;

  /** The steps between aggregates add energy, so the correction that has least is too small. */
  private static final double OVER_CORRECTION = 1.3;

  private final NetworkLevel level;

  private final VectorSpace vectors;
  private final Aggregates aggregates;
  private final double[] residual;
  private final @Nullable Coarse coarse;

  /** The cycle of a network, whose vectors hold its unknowns and no other points. */
  public static KCycle of(Network network, Workers workers) {
    return of(GraphResistors.of(network, workers), network.grid(), null, workers);
  }

  /** The cycle of some rows, with the aggregates of a cycle for similar rows if one is given. */
  static KCycle of(Resistors rows, Grid grid, @Nullable KCycle similar, Workers workers) {
    int axes = (int) IntStream.range(0, 3).filter(axis -> grid.size(axis) > 1).count();
    return new KCycle(new NetworkLevel(rows), Math.max(2, axes), 1, similar, workers);
  }

  /**
   * Builds all the coarser levels.
   *
   * @param rounds how often groups are paired to make the aggregates
   * @param allowance the work that may be spent on the next level, in visits to this one
   */
  private KCycle(
      NetworkLevel level, int rounds, double allowance, @Nullable KCycle similar, Workers workers) {
    this.level = level;

    vectors = Memory.vectors(level.size(), workers, "multigrid's work arrays");
    aggregates = similar == null ? Aggregates.of(level, rounds) : similar.aggregates.on(workers);
    residual = similar == null ? vectors.allocate(1)[0] : similar.residual;
    if (aggregates.count() == 0) {
      coarse = null;
      return;
    }
    NetworkLevel next = new NetworkLevel(aggregates.coarsen(level.rows()));
    double visits = allowance * level.rows().work() / next.rows().work();
    KCycle model = similar == null || similar.coarse == null ? null : similar.coarse.cycle;
    boolean twice = visits >= 2;
    coarse =
        new Coarse(new KCycle(next, rounds, twice ? visits / 2 : visits, model, workers), twice);
  }

  NetworkLevel level() {
    return level;
  }

  VectorSpace vectors() {
    return vectors;
  }

  /** Writes to u an approximate solution of {@code A u = b}, with A positive definite. */
  public void apply(double[] b, double[] u) {
    vectors.clear(u);
    level.smooth(SWEEPS, true, b, u);
    if (coarse != null) {
      level.residual(b, u, residual);
      aggregates.restrict(residual, coarse.b);
      aggregates.prolong(coarse.solve(), level.rows().blocks(), u);
    }
    level.smooth(SWEEPS, false, b, u);
  }

  /** The problem on the aggregates. */
  private static final class Coarse {
    private final KCycle cycle;
    private final boolean twice;
    private final double[] b;
    private final double[] first;
    private final double[] second;

    Coarse(KCycle cycle, boolean twice) {
      this.cycle = cycle;
      this.twice = twice;
      double[][] work = cycle.vectors.allocate(3);
      b = work[0];
      first = work[1];
      second = work[2];
    }

    /** The best combination of two cycles' corrections, in the energy norm. It overwrites b. */
    double[] solve() {
      cycle.apply(b, first);
      if (!twice) {
        return first;
      }
      VectorSpace vectors = cycle.vectors;
      double[] product = cycle.residual;
      cycle.level.apply(first, product);
      double energy = vectors.dot(first, product);
      if (!(energy > 0)) {
        return first;
      }
      double length = vectors.dot(first, b) / energy;
      combine(1, b, -length, product);

      cycle.apply(b, second);
      cycle.level.apply(second, product);
      double overlap = vectors.dot(first, product) / energy;
      double whole = vectors.dot(second, product);
      double fresh = whole - overlap * overlap * energy;
      double more = fresh > 1e-12 * whole ? vectors.dot(second, b) / fresh : 0;
      combine(OVER_CORRECTION * (length - overlap * more), first, OVER_CORRECTION * more, second);
      return first;
    }

    /** {@code x = ofX · x + ofY · y}. */
    private void combine(double ofX, double[] x, double ofY, double[] y) {
      cycle.vectors.forEach(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              x[i] = ofX * x[i] + ofY * y[i];
            }
          });
    }
  }
}
