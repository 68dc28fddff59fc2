package org.poissonkit.discretization.internal.open;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Face;
import org.poissonkit.api.Problem;
import org.poissonkit.numerics.internal.Dense;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.Workers;

/**
 * The potential that charges on the layers at the free faces have on those layers, on a grid that
 * goes on for ever. It is that of the stencil itself, to about ten digits. Immutable.
 */
final class LayerPotential {
  /**
   * Waves are told apart down to this share of the box's wavenumber. What the rest lose, beyond a
   * constant, goes as its square where two axes are open, and otherwise as its cube or faster.
   */
  private static final double[] LONGEST_WAVES = {4e-3, 1e-5, 2e-3};

  /** The fewer the open axes, the more of the potential comes from the singularity at k = 0. */
  private static final double[] CROWDING = {20, 18, 15};

  private final List<PaddedAxis> axes;
  private final LayerSolver solver;

  /** What a unit charge adds everywhere: see {@link FreeConstant}. */
  private final double constant;

  /** The box's own modes serve along the axes that have no free face. */
  LayerPotential(
      Problem problem,
      Polynomial operator,
      List<PaddedAxis> axes,
      List<BoxModes> boxModes,
      PlanePool pool,
      Workers workers) {
    this.axes = axes;
    List<PaddedAxis> open = axes.stream().filter(axis -> !axis.free.isEmpty()).toList();
    double kappa =
        1
            / problem.grid().axes().stream()
                .mapToDouble(axis -> Math.max(axis.length(), 64 * axis.spacing()))
                .max()
                .orElseThrow();
    double least =
        LONGEST_WAVES[open.size() - 1]
            * (problem.lambda() == 0 ? kappa : Math.min(kappa, Math.sqrt(-problem.lambda())));
    List<AxisModes> modes = new ArrayList<>(boxModes);
    List<UnboundedModes> waves =
        open.stream()
            .map(axis -> new UnboundedModes(axis, CROWDING[open.size() - 1], least, pool))
            .toList();
    IntStream.range(0, open.size()).forEach(n -> modes.set(open.get(n).axis, waves.get(n)));
    solver = new LayerSolver(operator, modes, problem.grid().dimension(), pool, workers);
    if (problem.lambda() != 0 || axes.stream().anyMatch(PaddedAxis::isGrounded)) {
      constant = 0;
      return;
    }
    // A wall doubles a charge by its image, and a closed axis spreads it over its cells.
    double share =
        axes.stream()
            .mapToDouble(
                axis -> axis.free.isEmpty() ? 1.0 / axis.harmonics.cells() : 2.0 / axis.free.size())
            .reduce(1, (a, b) -> a * b);
    constant =
        share
            * FreeConstant.of(
                waves.stream().map(axis -> axis.rule).toList(),
                open.stream().mapToDouble(axis -> axis.harmonics.spacing()).toArray(),
                kappa);
  }

  /**
   * Takes the charge on either point of each layer, and returns the sum of the potentials on the
   * two. The planes are listed by face and then by layer, and those given return to the pool.
   */
  double[][][] of(double[][][] charges) {
    double level = constant == 0 ? 0 : constant * netCharge(charges);
    mixOppositeFaces(charges, false);
    double[][][] potentials = solver.solve(charges);
    mixOppositeFaces(potentials, true);
    int n = 0;
    for (PaddedAxis axis : axes) {
      for (int layer = 0; layer < axis.free.size() * axis.reach; layer++) {
        double shift = level * axis.points(layer % axis.reach);
        for (double[] row : potentials[n++]) {
          for (int i = 0; i < row.length; i++) {
            row[i] += shift;
          }
        }
      }
    }
    return potentials;
  }

  private double netCharge(double[][][] charges) {
    double sum = 0;
    int n = 0;
    for (PaddedAxis axis : axes) {
      PaddedAxis fast = axes.get(Face.low(axis.axis).fastAxis());
      PaddedAxis slow = axes.get(Face.low(axis.axis).slowAxis());
      double[] shares = IntStream.range(0, fast.size).mapToDouble(fast::share).toArray();
      for (int layer = 0; layer < axis.free.size() * axis.reach; layer++, n++) {
        for (int row = 0; row < slow.size; row++) {
          sum +=
              axis.points(layer % axis.reach)
                  * slow.share(row)
                  * Dense.dot(shares, charges[n][row], 0, fast.size);
        }
      }
    }
    return sum;
  }

  /**
   * Turns the low and high planes into their sum and difference, or the even and odd parts back.
   */
  private void mixOppositeFaces(double[][][] planes, boolean back) {
    int first = 0;
    for (PaddedAxis axis : axes) {
      for (int n = first; n < first + axis.reach && axis.free.size() == 2; n++) {
        for (int row = 0; row < planes[n].length; row++) {
          double[] a = planes[n][row];
          double[] b = planes[n + axis.reach][row];
          double sign = back ? -1 : 1;
          for (int i = 0; i < a.length; i++) {
            double before = a[i];
            a[i] = before + sign * b[i];
            b[i] = b[i] - sign * before;
          }
        }
      }
      first += axis.free.size() * axis.reach;
    }
  }
}
