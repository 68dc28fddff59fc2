package org.poissonkit.discretization.internal.immersed;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.spi.Workers;

/**
 * The values beyond each crossing along its grid line, from the polynomial that is fitted there.
 * Immutable.
 */
final class Ghosts {
  private static final int CROSSINGS_PER_TASK = 32;

  private final List<Crossing> crossings;
  private final Grid grid;
  private final int reach;
  private final Weights[] weights;
  private final int[] degrees;

  Ghosts(ImmersedDomain region, Coefficients coefficients, int order, Workers workers) {
    crossings = region.crossings();
    grid = region.grid().grid();
    reach = order / 2;
    weights = new Weights[reach * crossings.size()];
    degrees = new int[crossings.size()];
    forEachCrossing(
        workers,
        number -> {
          Crossing crossing = crossings.get(number);
          WallPolynomial polynomial = new WallPolynomial(region, coefficients, crossing, order);
          degrees[number] = polynomial.degree();
          for (int n = 0; n < reach; n++) {
            double[] offsets =
                Vectors.along(crossing.side().axis(), crossing.side().normal() * (n + 1));
            weights[reach * number + n] = polynomial.at(offsets, 1, new double[3]);
          }
        });
  }

  private void forEachCrossing(Workers workers, IntConsumer action) {
    workers.forEach(
        (crossings.size() + CROSSINGS_PER_TASK - 1) / CROSSINGS_PER_TASK,
        (task, worker) ->
            IntStream.range(
                    task * CROSSINGS_PER_TASK,
                    Math.min(crossings.size(), (task + 1) * CROSSINGS_PER_TASK))
                .forEach(action));
  }

  /** Room for u at the grid's points, followed by the ghosts. */
  double[] newExtended() {
    return Memory.doubles(grid.pointCount() + count(), "u and its ghosts on " + grid);
  }

  private int count() {
    return weights.length;
  }

  Weights get(int ghost) {
    return weights[ghost];
  }

  /** The degree of the polynomial at a crossing. */
  int degree(int crossing) {
    return degrees[crossing];
  }

  /**
   * Writes at the end of an extended array the ghosts of its u, as if the boundary data were zero.
   */
  void fromSolution(double[] extended, Workers workers) {
    int start = extended.length - count();
    forEachCrossing(
        workers,
        number -> {
          for (int ghost = reach * number; ghost < reach * (number + 1); ghost++) {
            extended[start + ghost] = weights[ghost].of(extended);
          }
        });
  }

  /**
   * Writes there the ghosts of some boundary data, as if u were zero. The data is called by one
   * thread.
   */
  void fromData(BoundaryData boundary, double[] extended) {
    int start = extended.length - count();
    for (int number = 0; number < crossings.size(); number++) {
      double g = crossings.get(number).data().in(boundary);
      for (int ghost = reach * number; ghost < reach * (number + 1); ghost++) {
        extended[start + ghost] = weights[ghost].ofData() * g;
      }
    }
  }
}
