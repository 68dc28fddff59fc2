package org.poissonkit.embedded.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.embedded.internal.algebraic.KCycle;
import org.poissonkit.numerics.internal.krylov.LinearOperator;
import org.poissonkit.numerics.internal.krylov.Preconditioner;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.ControlVolumes;
import org.poissonkit.spi.internal.Network;

/**
 * One multigrid cycle of a second-order system, as the preconditioner of another system on the same
 * grid. Finite volumes differ more from that system at a wall than a lattice does, so their cycle
 * is followed by Jacobi sweeps of its own matrix.
 */
final class SecondOrderCycle implements Preconditioner {
  private static final int SWEEPS = 2;

  /**
   * The share of the second-order Jacobi step that a sweep takes. Twice as much would diverge at
   * sixth order.
   */
  private static final double DAMPING = 0.38;

  private final LinearOperator matrix;

  /** What a sweep multiplies each residual by; empty if there are no sweeps. */
  private double[] steps = new double[0];

  private final VectorSpace vectors;
  private final VectorSpace own;
  private final Preconditioner cycle;

  /**
   * For each of the other's unknowns: its number here or −1, and the factor that fits its row to
   * ours.
   */
  private final int[] rows;

  private final double[] factors;
  private final double[][] work;

  SecondOrderCycle(DiscreteSystem system, Unknowns others, LinearOperator matrix, Workers workers) {
    this.matrix = matrix;
    vectors = Multigrid.vectors(others.count(), workers);
    own = Multigrid.vectors(system.unknowns().count(), workers);
    work = own.allocate(3);
    rows = new int[others.count()];
    factors = new double[others.count()];
    Problem problem = system.problem();
    Grid grid = problem.grid();
    Optional<Lattice> lattice = system.structure(Lattice.class);
    if (lattice.isPresent()) {
      List<LevelAxis> axes =
          IntStream.range(0, grid.dimension()).mapToObj(axis -> new LevelAxis(grid, axis)).toList();
      cycle = new VCycle(lattice.get(), axes, problem.lambda(), workers);
      vectors.forEach(
          (from, to) ->
              IntStream.range(from, to)
                  .forEach(n -> rows[n] = lattice.get().unknownAt(others.point(n))));
      Arrays.fill(factors, 1);
      return;
    }
    Network network = system.structure(Network.class).orElseThrow();
    steps = vectors.allocate(1)[0];
    KCycle algebraic = KCycle.of(network, workers);
    cycle = (r, z, scratch) -> algebraic.apply(r, z);
    double volume = grid.axes().stream().mapToDouble(Axis::spacing).reduce(1, (a, b) -> a * b);
    IntToDoubleFunction lambda = ControlVolumes.lambdaOf(system);
    vectors.forEach(
        (from, to) -> {
          for (int n = from; n < to; n++) {
            int point = others.point(n);
            rows[n] = network.unknowns().contains(point) ? network.unknowns().numberOf(point) : -1;
            double uncut = -lambda.applyAsDouble(point);
            for (int axis = 0; axis < grid.dimension(); axis++) {
              uncut +=
                  2
                      * Positions.value(problem.conductivity(axis), Positions.of(grid, point))
                      / Math.pow(grid.axis(axis).spacing(), 2);
            }
            steps[n] = -DAMPING / Math.abs(uncut);
            // A row with a short arm is scaled to the diagonal that it would have uncut.
            factors[n] = -Math.max(volume, network.diagonal(point) / uncut);
          }
        });
  }

  @Override
  public void apply(double[] r, double[] z, double[] scratch) {
    own.clear(work[0]);
    vectors.forEach(
        (from, to) -> {
          for (int n = from; n < to; n++) {
            if (rows[n] >= 0) {
              work[0][rows[n]] = factors[n] * r[n];
            }
          }
        });
    cycle.apply(work[0], work[1], work[2]);
    vectors.forEach(
        (from, to) -> {
          for (int n = from; n < to; n++) {
            z[n] = rows[n] >= 0 ? work[1][rows[n]] : 0;
          }
        });
    for (int sweep = 0; sweep < SWEEPS && steps.length > 0; sweep++) {
      matrix.residual(r, z, scratch);
      vectors.forEach(
          (from, to) -> {
            for (int n = from; n < to; n++) {
              z[n] += steps[n] * scratch[n];
            }
          });
    }
  }
}
