package org.poissonkit.spectral.internal;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.transform.PlaneTransform;
import org.poissonkit.spectral.internal.passes.BallPasses;
import org.poissonkit.spectral.internal.passes.Diagonalisation;
import org.poissonkit.spectral.internal.passes.Passes;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Layered;
import org.poissonkit.spi.internal.Slab;

/**
 * {@code u = X P(Λ)⁻¹ X⁻¹ b} in three passes through the output field: build and transform the
 * right-hand side, solve along one axis, and transform back. The plan holds no field of its own.
 */
final class SpectralPlan implements Backend.Plan {
  /** With fewer unknowns, waking a second thread takes longer than it saves. */
  private static final int LEAST_PARALLEL_UNKNOWNS = 1 << 11;

  private final Box box;
  private final Engine engine;

  /** Turns the system's right-hand side into that of the equations which are diagonalised. */
  private final Function<RightSide.Lines, PlaneTransform.Source> reading;

  /** Null if every point lies on a Dirichlet wall. */
  private final @Nullable Passes passes;

  /**
   * Plans a system that its {@link Strategy} does not refuse.
   *
   * @throws InvalidInputException if λ is resonant
   */
  SpectralPlan(DiscreteSystem system, Method method, Workers workers) {
    Layered layers = system.structure(Layered.class).orElse(null);
    box =
        layers != null
            ? layers.box()
            : Slab.enclosing(system).structure(Separable.class).orElseThrow().box();
    engine = Strategy.engine(box, method, 1);
    Workers threads = box.count() < LEAST_PARALLEL_UNKNOWNS ? new Workers(1) : workers;
    if (layers != null) {
      reading = b -> layers.volumes().length == 0 ? b::line : perVolume(b, layers.volumes());
      passes =
          layers.nested().length > 0
              ? new BallPasses(layers, engine, threads)
              : Passes.of(Diagonalisation.of(layers, engine), threads);
    } else {
      reading =
          system.structure(Slab.class).isPresent()
              ? b -> ((Slab.Lines) b).enclosed()::line
              : b -> b::line;
      passes =
          box.count() == 0
              ? null
              : Passes.of(Diagonalisation.of(system, Strategy.of(system).axis(), engine), threads);
    }
  }

  private static PlaneTransform.Source perVolume(RightSide.Lines b, double[][] widths) {
    double[] reciprocals = Arrays.stream(widths[0]).map(width -> 1 / width).toArray();
    return (j, k, into, offset) -> {
      b.line(j, k, into, offset);
      double perArea = 1 / (widths[1][j] * widths[2][k]);
      for (int i = 0; i < reciprocals.length; i++) {
        into[offset + i] *= perArea * reciprocals[i];
      }
    };
  }

  @Override
  public Backend.Outcome solve(RightSide b, Field u, boolean warm) {
    if (!(b instanceof RightSide.Lines lines)) {
      throw new IllegalArgumentException("a separable system must build RightSide.Lines");
    }
    if (passes == null) {
      return Backend.Outcome.direct(0);
    }
    passes.transform(reading.apply(lines), u.values());
    double defect = passes.solveLines(u.values());
    passes.transformBack(u.values());
    if (!Double.isFinite(defect) || !cornerIsFinite(u.values())) {
      throw lines.notFinite();
    }
    if (b instanceof Layered.WithDefect waiting) {
      waiting.solvedWith(defect);
    }
    return Backend.Outcome.direct(defect);
  }

  /**
   * Every value of b contributes to the first mode, and every mode contributes to one of the first
   * two points of a line. So a NaN or an overflow anywhere spreads to the corner of the box, and
   * the rest of the field need not be searched.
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
