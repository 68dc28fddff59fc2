package org.poissonkit.embedded.internal;

import java.util.Optional;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.BuiltInBackend;

/**
 * BiCGStab with a geometric V-cycle as its preconditioner, for any system that is a {@link Lattice}
 * or a sum of three-point lines. The work is proportional to the unknowns.
 */
final class Multigrid implements BuiltInBackend {
  static final String NAME = "multigrid";

  /** The values for each unknown in a plan, with f and u. */
  private static final int VALUES = 12;

  private static final double NANOSECONDS_TO_START = 1e6;
  private static final double NANOSECONDS_PER_UNKNOWN = 400;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "geometric multigrid inside BiCGStab, in time proportional to the unknowns";
  }

  @Override
  public Optional<String> refusal(DiscreteSystem system) {
    if (system.structure(Lattice.class).isEmpty()
        && system.structure(Separable.class).filter(BoxLattice::fits).isEmpty()) {
      return Optional.of("needs a stencil with three points along each axis and no others");
    }
    Problem problem = system.problem();
    if (!problem.grid().isUniform()) {
      return Optional.of("needs a grid with no stretched axis");
    }
    // Either would make the matrix indefinite, and Gauss–Seidel would then amplify smooth errors.
    if (problem.lambda() > 0) {
      return Optional.of("needs lambda <= 0");
    }
    if (problem.conditions().values().stream()
        .anyMatch(wall -> Math.signum(wall.a()) * wall.b() < 0)) {
      return Optional.of("needs Robin coefficients a and b of the same sign");
    }
    return Optional.empty();
  }

  @Override
  public double cost(DiscreteSystem system) {
    return NANOSECONDS_TO_START + NANOSECONDS_PER_UNKNOWN * system.unknowns().count();
  }

  @Override
  public double bytesPerUnknown() {
    return Double.BYTES * VALUES;
  }

  @Override
  public Plan plan(DiscreteSystem system, Context context) {
    Memory.requireDoubles(
        system.unknowns().count(), VALUES, "multigrid's work arrays on " + system.problem().grid());
    Lattice lattice =
        system
            .structure(Lattice.class)
            .orElseGet(() -> BoxLattice.of(system.structure(Separable.class).orElseThrow()));
    return new MultigridPlan(system, lattice, context.method(), context.workers());
  }

  /** The vectors of one level. */
  static VectorSpace vectors(int size, Workers workers) {
    return Memory.vectors(size, workers, "multigrid's work arrays");
  }
}
