package org.poissonkit.sparse.internal;

import java.util.Arrays;
import java.util.Optional;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Lattice;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.internal.Network;

/**
 * {@code A·1}: what each row makes of a constant u. Beside the large entries of a narrow cell,
 * rounding the diagonal loses a small λ or a weak Robin wall, and so adding up the entries does not
 * give it. A system's structure knows it precisely, but is believed only as far as round-off
 * reaches, so that the rows remain an independent check.
 */
final class RowSums {
  private static final double ROUND_OFF = 8 * Math.ulp(1.0);

  private RowSums() {}

  static double[] of(DiscreteSystem system) {
    SparseRows rows = system.rows();
    int unknowns = system.unknowns().count();
    double[] sums = Arrays.copyOf(expected(system), rows.size());
    for (int row = 0; row < sums.length; row++) {
      double[] sum = {0};
      double[] magnitude = {0};
      rows.row(
          row,
          (column, value) -> {
            sum[0] += column < unknowns ? value : 0;
            magnitude[0] += column < unknowns ? Math.abs(value) : 0;
          });
      sums[row] = Math.abs(sum[0] - sums[row]) <= ROUND_OFF * magnitude[0] ? sums[row] : sum[0];
    }
    return sums;
  }

  private static double[] expected(DiscreteSystem system) {
    double[] sums = new double[system.unknowns().count()];
    Optional<Lattice> lattice = system.structure(Lattice.class);
    Optional<Separable> separable = system.structure(Separable.class);
    Optional<Network> network = system.structure(Network.class);
    if (network.isPresent()) {
      Arrays.setAll(sums, row -> -network.get().sinks()[network.get().point(row)]);
    } else if (lattice.isPresent()) {
      Lattice runs = lattice.get();
      Arrays.setAll(sums, row -> runs.run(runs.runAt(runs.point(row))).star().sum());
    } else if (separable.isPresent()) {
      addTerms(separable.get(), sums);
    } else if (system.problem().features().isEmpty()) {
      Arrays.fill(sums, system.problem().lambda());
    }
    return sums;
  }

  /** Adds {@code P(Dx, Dy, Dz)·1}, a term at a time. */
  private static void addTerms(Separable system, double[] sums) {
    Polynomial polynomial = system.polynomial();
    double[][] xs = powers(system, 0);
    double[][] ys = powers(system, 1);
    double[][] zs = powers(system, 2);
    for (int p = 0; p < xs.length; p++) {
      for (int q = 0; q < ys.length; q++) {
        for (int r = 0; r < zs.length; r++) {
          double coefficient = polynomial.coefficient(p, q, r);
          int nx = xs[p].length;
          int ny = ys[q].length;
          for (int row = 0; coefficient != 0 && row < sums.length; row++) {
            sums[row] +=
                coefficient * xs[p][row % nx] * ys[q][row / nx % ny] * zs[r][row / nx / ny];
          }
        }
      }
    }
  }

  /** {@code Dᵖ·1} along one axis, for each power that the polynomial has. */
  private static double[][] powers(Separable system, int axis) {
    double[][] powers = new double[system.polynomial().degree(axis) + 1][system.box().size(axis)];
    Arrays.fill(powers[0], 1);
    for (int p = 1; p < powers.length; p++) {
      system.lines().get(axis).apply(powers[p - 1], powers[p]);
    }
    return powers;
  }
}
