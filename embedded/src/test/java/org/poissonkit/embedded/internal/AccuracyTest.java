package org.poissonkit.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.embedded.internal.Example.DIRECT;
import static org.poissonkit.embedded.internal.Example.MULTIGRID;
import static org.poissonkit.embedded.internal.Example.ONE;
import static org.poissonkit.embedded.internal.Example.WAVE;
import static org.poissonkit.embedded.internal.Example.cube;
import static org.poissonkit.embedded.internal.Example.distance;
import static org.poissonkit.embedded.internal.Example.solve;
import static org.poissonkit.embedded.internal.Example.star;
import static org.poissonkit.embedded.internal.Example.wave;
import static org.poissonkit.embedded.internal.Example.waveFlux;
import static org.poissonkit.embedded.internal.Example.waveOn;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.SpaceFunction;

class AccuracyTest {
  private static final Method TIGHT = MULTIGRID.withTolerance(1e-14);

  @ParameterizedTest
  @CsvSource({"40, 3.718e-6", "80, 9.555e-7", "160, 2.534e-7", "640, 1.664e-8"})
  void theStarMatchesTheReference(int cells, String reference) {
    assertRoundsTo(star(cells).error(TIGHT), reference);
  }

  @ParameterizedTest
  @CsvSource({"40, 1.2546e-4", "80, 3.2356e-5", "160, 8.169e-6"})
  void theDiscMatchesTheReference(int cells, String reference) {
    SpaceFunction u = (x, y, z) -> Math.cos(x + y);
    assertRoundsTo(
        new Example(disc(cells, (x, y, z) -> -2 * u.at(x, y, z), u), u).error(TIGHT), reference);
  }

  @ParameterizedTest
  @CsvSource({"40, 4.57e-5", "80, 1.47e-5", "160, 3.97e-6"})
  void theDiscWithAJumpInItsSourceMatchesTheReference(int cells, String reference) {
    Problem problem =
        disc(cells, (x, y, z) -> Math.abs(x) < 1e-12 ? 0 : Math.signum(x), (x, y, z) -> 0);
    assertRoundsTo(new Example(problem, AccuracyTest::jumpSeries).error(TIGHT), reference);
  }

  private static Problem disc(int cells, SpaceFunction f, SpaceFunction g) {
    return Problem.on(cube(2, -1.2, 1.2, cells)).rhs(f).domain(Domain.ball(1, 0, 0), g).build();
  }

  /** x|x|/2, less the harmonic function that has the same values on the circle. */
  private static double jumpSeries(double x, double y, double z) {
    double r = Math.hypot(x, y);
    if (r >= 1) {
      return 0;
    }
    double cosine = Math.cos(Math.atan2(y, x));
    double current = cosine;
    double previous = cosine;
    double power = r;
    double sum = 0;
    for (int m = 1; power > 1e-13 * m * m * m; m += 2) {
      sum += (m % 4 == 1 ? 1 : -1) * power * current / (m * (4.0 - m * m));
      double next = (4 * cosine * cosine - 2) * current - previous;
      previous = current;
      current = next;
      power *= r * r;
    }
    return x * Math.abs(x) / 2 - 4 / Math.PI * sum;
  }

  private static void assertRoundsTo(double value, String reference) {
    BigDecimal digits = new BigDecimal(reference);
    assertThat(value).isCloseTo(digits.doubleValue(), within(digits.ulp().doubleValue() / 2));
  }

  @Test
  void secondOrderOnABall() {
    assertSecondOrder(Example::ball, 32);
  }

  @Test
  void secondOrderOnATorus() {
    Domain torus =
        Domain.where((x, y, z) -> Math.hypot(Math.sqrt(x * x + y * y) - 0.7, z - 0.013) - 0.35);
    assertSecondOrder(
        n ->
            wave(
                Grid.nodes(
                    Axis.uniform(-1.1, 1.2, n),
                    Axis.uniform(-1.2, 1.1, n),
                    Axis.uniform(-0.4, 0.4, n / 2)),
                torus),
        48);
  }

  @Test
  void secondOrderAroundASphericalHoleWithMixedFaces() {
    assertSecondOrder(
        n -> {
          Grid grid =
              Grid.nodes(
                  Axis.uniform(0, 1, n),
                  Axis.uniform(0, 1.3, n),
                  Axis.uniform(0, Math.PI * 2, 3 * n).periodic());
          return new Example(
              waveOn(grid, -2)
                  .boundary(Face.X_MIN, Condition.neumann(waveFlux(Face.X_MIN)))
                  .boundary(Face.Y_MAX, Condition.neumann(waveFlux(Face.Y_MAX)))
                  .otherBoundaries(Condition.dirichlet(WAVE))
                  .domain(Domain.ball(0.33, 0.45, 0.6, 2).complement(), WAVE)
                  .build(),
              WAVE);
        },
        20);
  }

  @Test
  void secondOrderOnAStretchedGrid() {
    IntFunction<Example> example =
        n ->
            wave(
                Grid.nodes(
                    Axis.stretched(-1.1, 1.2, n, s -> s * (1 + s) / 2), Axis.uniform(-1.2, 1.1, n)),
                Domain.ball(1, 0, 0));
    assertThat(example.apply(40).error(DIRECT) / example.apply(80).error(DIRECT))
        .isGreaterThan(Math.pow(2, 1.9));
  }

  /** The data is zero wherever the boundary is put, so a misplaced boundary shows. */
  @Test
  void secondOrderWithASampledLevelSet() {
    SpaceFunction u = (x, y, z) -> Math.exp(x * x + 2 * y * y) - Math.E;
    assertSecondOrder(
        n -> {
          Grid grid = cube(2, -1.1, 1.2, n);
          return new Example(
              Problem.on(grid)
                  .rhs((x, y, z) -> (6 + 4 * x * x + 16 * y * y) * (u.at(x, y, z) + Math.E))
                  .domain(Domain.where(Field.sample(grid, u)), (x, y, z) -> 0)
                  .build(),
              u);
        },
        101);
  }

  private static void assertSecondOrder(IntFunction<Example> example, int cells) {
    double ratio =
        example.apply(cells).error(MULTIGRID) / example.apply(2 * cells).error(MULTIGRID);
    assertThat(Math.log(ratio) / Math.log(2)).isBetween(1.9, 2.2);
  }

  /** Flat and curved walls at some distance beyond a node, against the same at half a cell. */
  @ParameterizedTest
  @CsvSource({"1, true", "1, false", "2, true", "2, false", "3, true", "3, false"})
  void aBoundaryCloseToANodeCostsNothing(int dimension, boolean flat) {
    Example usual = pastNodes(dimension, flat, 0.5);
    Solution usualSolution = solve(usual.problem(), MULTIGRID);
    double usualError = usual.error(usualSolution);
    for (double cells : new double[] {0, 1e-15, -1e-15, 1e-14, 1e-13, 1e-8, -1e-8, 1 - 1e-12}) {
      Example close = pastNodes(dimension, flat, cells);
      Solution solution = solve(close.problem(), MULTIGRID);
      assertThat(close.error(solution)).as("%s cells", cells).isLessThan(1.2 * usualError);
      assertThat(solution.iterations())
          .as("%s cells", cells)
          .isLessThanOrEqualTo(usualSolution.iterations() + 1);
      assertThat(solution.warnings()).isEmpty();
      if (dimension < 3) {
        assertThat(distance(solution, solve(close.problem(), DIRECT))).isLessThan(1e-8);
      }
    }
  }

  /** Nodes are 1/16 apart, and those at x = 0 can tell a distance of 1e-15 cells from none. */
  private static Example pastNodes(int dimension, boolean flat, double cells) {
    double gap = cells / 16;
    double[] min = new double[dimension];
    double[] max = new double[dimension];
    Arrays.fill(min, -gap);
    Arrays.fill(max, 25.0 / 16 + gap);
    Domain round =
        Domain.ball(13.0 / 16 + gap, Arrays.copyOf(new double[] {0.8125, 0.75, 0.8125}, dimension));
    return wave(cube(dimension, -0.25, 1.75, 32), flat ? Domain.box(min, max) : round);
  }

  /** The smallest bodies hold one node, which coarse grids either drop at once or keep for ever. */
  @ParameterizedTest
  @CsvSource({
    "1, 64, 0.2, 0.4",
    "2, 101, 0.2, 0.4",
    "2, 128, 0.005, 0.5",
    "2, 128, 0.005, 0.5078",
    "3, 31, 0.2, 0.4",
    "3, 32, 0.02, 0.5",
    "3, 32, 0.02, 0.53"
  })
  void aBodyHeldAtOneWarmsAnInsulatedBoxToOne(int dimension, int cells, double radius, double at) {
    double[] centre = new double[dimension];
    Arrays.fill(centre, at);
    Problem problem =
        Problem.on(cube(dimension, 0, 1, cells))
            .otherBoundaries(Condition.neumann(0))
            .domain(Domain.ball(radius, centre).complement(), ONE)
            .build();
    Solution solution = solve(problem, TIGHT);
    assertThat(new Example(problem, ONE).error(solution)).isLessThan(1e-10);
    assertThat(solution.defect()).isZero();
    assertThat(solve(problem, MULTIGRID).iterations()).isLessThanOrEqualTo(7);
  }
}
