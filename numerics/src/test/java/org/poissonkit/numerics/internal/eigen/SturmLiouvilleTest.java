package org.poissonkit.numerics.internal.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SturmLiouvilleTest {
  enum Widths {
    UNIFORM,
    RANDOM,
    /** From 1e-12 at one end up to 1. */
    GRADED,
    /** Narrow at both ends, which pairs the eigenvalues to the last digit. */
    MIRRORED,
    /** Five equal dips, which make clusters of five. */
    REPEATED;

    double[] of(int n, SplittableRandom random) {
      double decades = 12 * random.nextDouble();
      DoubleUnaryOperator depth =
          switch (this) {
            case UNIFORM -> s -> 0;
            case RANDOM -> s -> random.nextDouble() / 3;
            case GRADED -> s -> 1 - s;
            case MIRRORED -> s -> Math.abs(2 * s - 1);
            case REPEATED -> s -> Math.pow(Math.sin(5 * Math.PI * s), 2) / 3;
          };
      return IntStream.range(0, n)
          .mapToDouble(i -> Math.pow(10, -decades * depth.applyAsDouble((i + 0.5) / n)))
          .toArray();
    }
  }

  /** The ratio a/b of a Robin condition on both walls. */
  enum Ends {
    PERIODIC(0),
    NEUMANN(0),
    DIRICHLET(1e300),
    STIFF(1e10),
    NEARLY_INSULATED(1e-14),
    FEEDING(-3.3);

    final double ratio;

    Ends(double ratio) {
      this.ratio = ratio;
    }
  }

  /** Cells of some widths on the unit interval. */
  static SturmLiouville line(double[] widths, Ends ends) {
    int n = widths.length;
    double total = Arrays.stream(widths).sum();
    double[] w = Arrays.stream(widths).map(width -> width / total).toArray();
    double[] c = IntStream.range(0, n).mapToDouble(i -> 2 / (w[i] + w[(i + 1) % n])).toArray();
    c[n - 1] *= ends == Ends.PERIODIC ? 1 : 0;
    double[] losses = new double[n];
    losses[0] += ends.ratio / (1 + ends.ratio * w[0] / 2);
    losses[n - 1] += ends.ratio / (1 + ends.ratio * w[n - 1] / 2);
    return new SturmLiouville(c, losses, w);
  }

  /** {@code K + shift W}. */
  static ExactMatrix assembled(SturmLiouville line, double shift) {
    int n = line.size();
    ExactMatrix matrix = new ExactMatrix(n);
    for (int i = 0; i < n; i++) {
      int next = (i + 1) % n;
      matrix.add(i, i, line.conductances()[i], 1);
      matrix.add(next, next, line.conductances()[i], 1);
      matrix.add(i, next, line.conductances()[i], -1);
      matrix.add(next, i, line.conductances()[i], -1);
      matrix.add(i, i, line.losses()[i], 1);
      matrix.add(i, i, line.weights()[i], shift);
    }
    return matrix;
  }

  /** Solves for noise, and for unequal values on the walls. */
  static double missOfSolve(SturmLiouville line, SplittableRandom random) {
    int n = line.size();
    Eigenpairs pairs = line.eigenpairs();
    double shift = 1 + 2 * Math.max(0, pairs.values()[0]);
    double[] f = random.doubles(n, -0.5, 1).toArray();
    ExactMatrix matrix = assembled(line, shift);
    for (int i = 0; i < n; i++) {
      f[i] += (1 + random.nextDouble()) * Math.abs(line.losses()[i]) / line.weights()[i];
      matrix.add(i, n, line.weights()[i], f[i]);
    }
    return matrix.missOf(pairs, shift, f);
  }

  @Property(tries = 120, seed = "22")
  void everyEigenvalueHasThirteenDigits(
      @ForAll @IntRange(min = 1, max = 30) int n,
      @ForAll Widths widths,
      @ForAll Ends ends,
      @ForAll long seed) {
    SturmLiouville line = line(widths.of(n, new SplittableRandom(seed)), ends);
    double[] values = line.eigenpairs().values();
    for (int k = 0; k < n; k++) {
      double margin = Math.max(1e-13 * Math.abs(values[k]), 1e-40);
      assertThat(assembled(line, values[k] + margin).negativePivots()).isLessThanOrEqualTo(k);
      assertThat(assembled(line, values[k] - margin).negativePivots()).isGreaterThan(k);
    }
  }

  @Property(tries = 200, seed = "23")
  void theExpansionSolvesAsExactEliminationDoes(
      @ForAll @IntRange(min = 1, max = 120) int n,
      @ForAll Widths widths,
      @ForAll Ends ends,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    assertThat(missOfSolve(line(widths.of(n, random), ends), random)).isLessThan(1e-12);
  }

  @ParameterizedTest
  @EnumSource(names = {"PERIODIC", "DIRICHLET"})
  void aLongMirroredAxisLosesNoDigits(Ends ends) {
    SplittableRandom random = new SplittableRandom(5);
    assertThat(missOfSolve(line(Widths.MIRRORED.of(701, random), ends), random)).isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource({"PERIODIC, 600", "PERIODIC, 257", "NEUMANN, 600", "DIRICHLET, 513"})
  void equalCellsHaveTheKnownEigenvalues(Ends ends, int n) {
    double[] widths = Widths.UNIFORM.of(n, new SplittableRandom(1));
    double[] values = line(widths, ends).eigenpairs().values();
    for (int k = 0; k < n; k++) {
      int halfWaves = ends == Ends.PERIODIC ? (k + 1) / 2 * 2 : ends == Ends.NEUMANN ? k : k + 1;
      double expected = -Math.pow(2 * n * Math.sin(Math.PI * halfWaves / (2 * n)), 2) + 0.0;
      assertThat(values[k]).isCloseTo(expected, withinPercentage(1e-11));
    }
  }

  /** With {@code u = x − ½}, {@code −2u + ∂u/∂n} is zero on both walls. */
  @Property(tries = 40, seed = "24")
  void wallsThatAdmitALinearSolutionGiveExactlyZero(@ForAll @IntRange(min = 2, max = 200) int n) {
    SturmLiouville line = line(Widths.UNIFORM.of(n, new SplittableRandom(1)), Ends.NEUMANN);
    line.losses()[0] = -2 / (1 - 1.0 / n);
    line.losses()[n - 1] = line.losses()[0];
    assertThat(line.eigenpairs().values()[1]).isZero();
  }
}
