package org.poissonkit.embedded.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.embedded.internal.algebraic.KCycle;
import org.poissonkit.numerics.internal.krylov.Preconditioner;
import org.poissonkit.numerics.internal.krylov.VectorSpace;
import org.poissonkit.spi.Arms;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Star;
import org.poissonkit.spi.Workers;
import org.poissonkit.spi.internal.Network;

/**
 * The preconditioner of a {@link Lattice} on stretched axes, where halving the grid fails. It is
 * the algebraic cycle of a symmetric network with the same arms, whose rows differ from the
 * lattice's by little more than a factor each.
 */
final class StretchedCycle implements Preconditioner {
  /** The share of its diagonal by which one point of a singular system is grounded. */
  private static final double GROUND = 0.01;

  private final VectorSpace vectors;
  private final double[] factors;
  private final KCycle cycle;

  StretchedCycle(Lattice lattice, Grid grid, boolean singular, Workers workers) {
    vectors = Multigrid.vectors(lattice.count(), workers);
    double[][] arrays =
        Multigrid.vectors((int) grid.pointCount(), workers).allocate(grid.dimension() + 1);
    double[] sinks = arrays[grid.dimension()];
    BitSet unknowns = new BitSet();
    for (int row = 0; row < lattice.count(); row++) {
      int point = lattice.point(row);
      Star star = lattice.run(lattice.runAt(point)).star();
      double volume =
          IntStream.range(0, grid.dimension())
              .mapToDouble(axis -> width(grid, point, axis))
              .reduce(1, (a, b) -> a * b);
      unknowns.set(point);
      sinks[point] = -star.lambda() * volume;
      for (int axis = 0; axis < grid.dimension(); axis++) {
        Arms arms = star.arms(axis);
        double area = volume / width(grid, point, axis);
        arrays[axis][point] = arms.highLinked() ? area * arms.high() : 0;
        sinks[point] +=
            area * ((arms.lowLinked() ? 0 : arms.low()) + (arms.highLinked() ? 0 : arms.high()));
      }
    }
    Network network =
        new Network(grid, unknowns, Arrays.copyOf(arrays, grid.dimension()), sinks, List.of());
    factors =
        vectors.tabulate(
            row ->
                network.diagonal(lattice.point(row))
                    / lattice.run(lattice.runAt(lattice.point(row))).star().diagonal());
    if (singular) {
      sinks[lattice.point(0)] = GROUND * network.diagonal(lattice.point(0));
    }
    cycle = KCycle.of(network, workers);
  }

  /** The width of a point's uncut volume. */
  private static double width(Grid grid, int point, int a) {
    Axis axis = grid.axis(a);
    int i = grid.indexAlong(a, point);
    if (grid.layout(a) == Layout.CELLS) {
      return axis.width(i);
    }
    double below = i > 0 ? axis.width(i - 1) : axis.isPeriodic() ? axis.width(axis.cells() - 1) : 0;
    return (below + (i < axis.cells() ? axis.width(i) : 0)) / 2;
  }

  @Override
  public void apply(double[] r, double[] z, double[] scratch) {
    vectors.forEach(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            scratch[row] = factors[row] * r[row];
          }
        });
    cycle.apply(scratch, z);
  }
}
