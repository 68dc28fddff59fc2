package org.poissonkit.embedded.internal;

import java.util.Arrays;
import java.util.Optional;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.embedded.internal.algebraic.NetworkPlan;
import org.poissonkit.numerics.internal.krylov.StoppingRule;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.BuiltInBackend;
import org.poissonkit.spi.internal.HighOrderSystem;
import org.poissonkit.spi.internal.Network;

/**
 * A Krylov method with a multigrid cycle as its preconditioner. A {@link Lattice} or a sum of
 * three-point lines gets BiCGStab, with a geometric V-cycle if its grid is uniform. A {@link
 * Network} gets conjugate gradients, with a cycle by aggregation. The work is proportional to the
 * unknowns.
 */
final class Multigrid implements BuiltInBackend {
  static final String NAME = "multigrid";

  /** The values for each unknown in a plan, with f and u. */
  private static final int VALUES = 12;

  private static final double NANOSECONDS_TO_START = 1e6;
  private static final double NANOSECONDS_PER_UNKNOWN = 400;

  /** Aggregation costs so many times as much, and on a line twice that. */
  private static final double AGGREGATION = 5;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "multigrid inside a Krylov method, in time proportional to the unknowns";
  }

  @Override
  public boolean supports(Feature feature) {
    return feature != Feature.CURVED_COORDINATES;
  }

  @Override
  public Optional<String> refusal(DiscreteSystem system) {
    return whyNoCycle(
        system.structure(HighOrderSystem.class).map(HighOrderSystem::secondOrder).orElse(system));
  }

  private static Optional<String> whyNoCycle(DiscreteSystem system) {
    Optional<Network> network = system.structure(Network.class);
    if (network.isPresent()) {
      return Arrays.stream(network.get().sinks()).anyMatch(sink -> sink < 0)
          ? Optional.of("needs lambda <= 0, and Robin coefficients a and b of the same sign")
          : Optional.empty();
    }
    if (!system.problem().features().isEmpty()) {
      return Optional.of("takes materials, masks and such only from the built-in schemes");
    }
    if (system.structure(Lattice.class).isEmpty()
        && system.structure(Separable.class).filter(BoxLattice::fits).isEmpty()) {
      return Optional.of("needs a stencil with three points along each axis and no others");
    }
    Problem problem = system.problem();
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
    Grid grid = system.problem().grid();
    boolean geometric =
        grid.isUniform()
            && system.structure(Network.class).isEmpty()
            && system.structure(HighOrderSystem.class).isEmpty();
    double slowdown = geometric ? 1 : grid.dimension() == 1 ? 2 * AGGREGATION : AGGREGATION;
    return slowdown * (NANOSECONDS_TO_START + NANOSECONDS_PER_UNKNOWN * system.unknowns().count());
  }

  @Override
  public double bytesPerUnknown() {
    return Double.BYTES * VALUES;
  }

  @Override
  public Plan plan(DiscreteSystem system, Context context) {
    Memory.requireDoubles(
        system.unknowns().count(), VALUES, "multigrid's work arrays on " + system.problem().grid());
    StoppingRule rule =
        StoppingRule.of(context.method().tolerance(), context.method().hasTolerance());
    Optional<Network> network = system.structure(Network.class);
    if (network.isPresent()) {
      return new NetworkPlan(NAME, network.get(), rule, context.workers());
    }
    Optional<HighOrderSystem> high = system.structure(HighOrderSystem.class);
    if (high.isPresent()) {
      return new HighOrderPlan(system, high.get(), rule, context.workers());
    }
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
