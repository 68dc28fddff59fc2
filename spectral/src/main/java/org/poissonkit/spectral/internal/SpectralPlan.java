package org.poissonkit.spectral.internal;

import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.spectral.internal.passes.Diagonalisation;
import org.poissonkit.spectral.internal.passes.Passes;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Slab;

/**
 * {@code u = X P(Λ)⁻¹ X⁻¹ b} in three passes through the output field: take b and transform it,
 * solve along one axis, and transform back. The plan holds no field of its own.
 */
final class SpectralPlan implements Backend.Plan {
  /** With fewer unknowns, a solve is over before a second thread has been of use. */
  private static final int LEAST_PARALLEL_UNKNOWNS = 1 << 11;

  private final Box box;
  private final Engine engine;
  private final boolean isSlab;

  /** Null if every point lies on a Dirichlet wall. */
  private @Nullable Passes passes;

  private double constantGain;

  /**
   * Plans a system that its {@link Strategy} does not refuse.
   *
   * @throws InvalidInputException if λ is resonant
   */
  SpectralPlan(DiscreteSystem system, Engine engine, Workers workers) {
    this.box = Slab.enclosing(system).structure(Separable.class).orElseThrow().box();
    this.isSlab = system.structure(Slab.class).isPresent();
    this.engine = engine;
    if (box.count() > 0) {
      Diagonalisation modes = Diagonalisation.of(system, Strategy.of(system).axis(), engine);
      Workers threads = box.count() < LEAST_PARALLEL_UNKNOWNS ? new Workers(1) : workers;
      passes = Passes.of(modes, threads);
      constantGain = modes.constantGain();
    }
  }

  @Override
  public Backend.Outcome solve(RightSide b, Field u, boolean warm) {
    if (!(b instanceof RightSide.Lines lines)) {
      throw new IllegalArgumentException("a separable system must build RightSide.Lines");
    }
    if (passes == null) {
      return Backend.Outcome.direct(0);
    }
    passes.transform(isSlab ? ((Slab.Lines) lines).enclosed() : lines, u.values());
    double defect = passes.solveLines(u.values()) / constantGain;
    passes.transformBack(u.values());
    if (!Double.isFinite(defect) || !cornerIsFinite(u.values())) {
      throw lines.notFinite();
    }
    return Backend.Outcome.direct(defect);
  }

  /**
   * Every value of b reaches the first mode, and every mode reaches one of the first two points of
   * a line. So a NaN or an overflow anywhere shows in the corner of the box.
   */
  private boolean cornerIsFinite(double[] u) {
    for (int corner = 0; corner < 8; corner++) {
      int i = corner % 2;
      int j = corner / 2 % 2;
      int k = corner / 4;
      if (i < box.size(0)
          && j < box.size(1)
          && k < box.size(2)
          && !Double.isFinite(u[box.point(i, j, k)])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Kernels kernels() {
    return Strategy.kernels(engine);
  }
}
