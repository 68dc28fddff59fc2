package org.poissonkit.api.internal.planning;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.MarchingBackend;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.internal.Diffusive;
import org.poissonkit.spi.internal.HighOrderSystem;
import org.poissonkit.spi.internal.Network;
import org.poissonkit.spi.internal.SplittingBackend;

/**
 * Decides whether a scheme is stable in time steps, and which backends suit them. An implicit step
 * solves {@code (L + λM) u = M f} with u/Δt in the right-hand side f. So whatever the scheme does
 * to f, such as extrapolating it at a wall, it does to u in every step.
 */
final class MarchLimits {
  /** Waves are sampled at this many intervals of {@code sin²(kh/2)} along each axis. */
  private static final int INTERVALS = 12;

  /**
   * A backend counts as fast if it costs under a second, or at most this many times as much as the
   * backend that splits.
   */
  private static final double UNSPLIT_PREMIUM = 10;

  private static final double SECOND = 1e9;

  private MarchLimits() {}

  /**
   * Why the time steps may be unstable, as words that follow the scheme's name.
   *
   * @param withLambda makes the same system for another λ
   */
  static Optional<String> refusal(
      DiscreteSystem system, DoubleFunction<DiscreteSystem> withLambda) {
    Problem problem = system.problem();
    Optional<HighOrderSystem> high = system.structure(HighOrderSystem.class);
    if (high.isPresent()) {
      return high.get().isResolved()
          ? Optional.empty()
          : Optional.of(
              "cannot march in time on this grid, as a corner, a sharp bend or a narrow gap may make its steps unstable");
    }
    Optional<Separable> separable = system.structure(Separable.class);
    if (separable.isEmpty()) {
      return problem.domain().isPresent()
              || system.structure(Lattice.class).isPresent()
              || system.structure(Network.class).isPresent()
              || system.structure(Diffusive.class).isPresent()
          ? Optional.empty()
          : Optional.of(
              "cannot march in time, as its system has no structure that shows it to be stable");
    }
    if (separable.get().isSumOfLines()) {
      return Optional.empty();
    }
    if (needsGhosts(separable.get(), problem)) {
      return Optional.of(
          "cannot march in time on this grid, as its rows beside a wall extrapolate the right side, which makes short steps unstable");
    }
    return isNegativeOnSomeWave(average(problem.grid(), withLambda), problem.grid())
        ? Optional.of(
            "cannot march in time, as its right side M is negative on some waves, which would grow")
        : Optional.empty();
  }

  /**
   * The backends that {@code auto} tries first for time steps. Usually those are the ones that take
   * steps themselves. But if the cheapest of them would split a step by direction, the fast
   * backends that would not split are preferred.
   */
  static Predicate<Backend> preferred(DiscreteSystem system, List<Backend> installed) {
    Optional<Backend> splitting =
        installed.stream()
            .filter(backend -> backend instanceof MarchingBackend)
            .filter(backend -> Admission.refusal(backend, system).isEmpty())
            .min(Comparator.comparingDouble(backend -> backend.cost(system)))
            .filter(backend -> SplittingBackend.splits(backend, system));
    if (splitting.isEmpty()) {
      return MarchingBackend.class::isInstance;
    }
    double affordable = Math.max(SECOND, UNSPLIT_PREMIUM * splitting.get().cost(system));
    return backend ->
        !SplittingBackend.splits(backend, system) && backend.cost(system) <= affordable;
  }

  /**
   * Whether the scheme extrapolates f beyond a wall. In a time step f contains u/Δt, so that makes
   * short steps unstable: {@code compact4} overflows at steps of {@code 0.01 h²}.
   */
  private static boolean needsGhosts(Separable separable, Problem problem) {
    return problem.grid().walls().stream()
        .anyMatch(
            face ->
                problem.condition(face).b() != 0
                    || problem.grid().layout(face.axis()) != Layout.NODES
                    || separable.polynomial().degree(face.axis()) > 1);
  }

  /**
   * Recovers M from {@code L + λM} at two values of λ. They are of the size of L, so that the
   * subtraction loses no digits.
   */
  private static Polynomial average(Grid grid, DoubleFunction<DiscreteSystem> withLambda) {
    double h = grid.axes().stream().mapToDouble(Axis::spacing).min().orElseThrow();
    double lambda = -1 / (h * h);
    DoubleFunction<Polynomial> operator =
        value -> withLambda.apply(value).structure(Separable.class).orElseThrow().polynomial();
    return new Polynomial(List.of())
        .plus(1 / lambda, operator.apply(2 * lambda).plus(-1, operator.apply(lambda)));
  }

  /**
   * Whether M is negative on some wave. A wave changes at the rate L/M and L is negative, so such a
   * wave would grow.
   */
  private static boolean isNegativeOnSomeWave(Polynomial average, Grid grid) {
    double[] eigenvalues = new double[3];
    for (int wave = 0; wave < Math.pow(INTERVALS + 1, grid.dimension()); wave++) {
      int rest = wave;
      for (int axis = 0; axis < grid.dimension(); axis++) {
        double share = grid.size(axis) == 1 ? 0 : (double) (rest % (INTERVALS + 1)) / INTERVALS;
        eigenvalues[axis] = -4 * share / Math.pow(grid.axis(axis).spacing(), 2);
        rest /= INTERVALS + 1;
      }
      if (average.at(eigenvalues[0], eigenvalues[1], eigenvalues[2]) < -1e-9) {
        return true;
      }
    }
    return false;
  }
}
