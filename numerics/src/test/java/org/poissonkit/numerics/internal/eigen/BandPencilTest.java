package org.poissonkit.numerics.internal.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.poissonkit.numerics.internal.banded.BandEntries;

class BandPencilTest {
  /** Solves {@code (M − S) u = M f} for noise. */
  static double missOfSolve(
      int n, int reach, BandEntries stiffness, BandEntries mass, Eigenpairs pairs) {
    double[] f = new SplittableRandom(n).doubles(n, -0.5, 1).toArray();
    ExactMatrix matrix = new ExactMatrix(n);
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - reach); j <= Math.min(n - 1, i + reach); j++) {
        matrix.add(i, j, mass.at(i, j - i), 1);
        matrix.add(i, j, stiffness.at(i, j - i), -1);
        matrix.add(i, n, mass.at(i, j - i), f[j]);
      }
    }
    return matrix.missOf(pairs, 1, f);
  }

  /**
   * Numerov's rows with random ones at the walls, all scaled at random. The eigenvalues are real,
   * as the pencil is equivalent to a symmetric and definite one. Strong walls hold a mode each, and
   * if the walls are alike, those two have the same eigenvalue.
   */
  @Property(tries = 150, seed = "22")
  void theExpansionSolvesAsExactEliminationDoes(
      @ForAll @IntRange(min = 1, max = 90) int n, @ForAll boolean mirrored, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] scales = random.doubles(n, -3, 3).map(Math::exp).toArray();
    double[] columns = random.doubles(n, 0.5, 2).toArray();
    double low = random.nextDouble(1, 9);
    double high = mirrored ? low : random.nextDouble(1, 9);
    BandEntries stiffness =
        (i, offset) ->
            scales[i]
                * columns[i + offset]
                * (offset != 0 ? 1 : i == 0 ? -low : i == n - 1 ? -high : -2);
    BandEntries mass =
        (i, offset) -> scales[i] * columns[i + offset] * (offset == 0 ? 10 : 1) / (12.0 * n * n);
    Eigenpairs pairs = new BandPencil(n, 1, stiffness, mass).eigenpairs(new double[0]);
    assertThat(missOfSolve(n, 1, stiffness, mass, pairs)).isLessThan(1e-11);
  }

  /** Plain elimination would leave an error of n² ε = 4e-11 in the least eigenvalue. */
  @Example
  void theLeastEigenvaluesKeepTheirDigits() {
    int n = 400;
    BandEntries stiffness = (i, offset) -> offset == 0 ? -2 : 1;
    BandEntries mass = (i, offset) -> offset == 0 ? 10 : 1;
    double[] values = new BandPencil(n, 1, stiffness, mass).eigenpairs(new double[0]).values();
    for (int k = 0; k < n; k++) {
      double second = -Math.pow(2 * Math.sin(Math.PI * (k + 1) / (2 * (n + 1))), 2);
      assertThat(Math.abs(values[k] / (second / (12 + second)) - 1)).isLessThan(1e-13);
    }
  }

  @Example
  void complexEigenvaluesAreRefused() {
    BandEntries stiffness = (i, offset) -> offset == 0 ? -2 : offset < 0 ? -0.5 : 1;
    BandPencil pencil = new BandPencil(12, 1, stiffness, BandEntries.IDENTITY);
    assertThatThrownBy(() -> pencil.eigenpairs(new double[0]))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("not real");
  }
}
