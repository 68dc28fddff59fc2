package org.poissonkit.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.embedded.internal.Example.DIRECT;
import static org.poissonkit.embedded.internal.Example.METHODS;
import static org.poissonkit.embedded.internal.Example.MULTIGRID;
import static org.poissonkit.embedded.internal.Example.ONE;
import static org.poissonkit.embedded.internal.Example.cube;
import static org.poissonkit.embedded.internal.Example.distance;
import static org.poissonkit.embedded.internal.Example.solve;
import static org.poissonkit.embedded.internal.Example.wave;
import static org.poissonkit.embedded.internal.Example.waveOn;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;

class DomainInputTest {
  private static final Grid SQUARE = cube(2, -1, 1, 20);
  private static final Domain DISC = Domain.ball(0.83, 0.02, 0.05);

  private static Solution solveOn(Domain domain) {
    return solve(wave(SQUARE, domain).problem(), MULTIGRID);
  }

  @Test
  void dataOutsideIsNeverUsedAndTheOutputThereIsNaN() {
    Domain half = Domain.ball(0.83, -1, 0.05);
    SpaceFunction masked = (x, y, z) -> half.levelSet().at(x, y, z) < 1e-12 ? 1 : Double.NaN;
    for (Condition wall : List.of(Condition.dirichlet(masked), Condition.robin(1, 1, masked))) {
      Problem problem =
          Problem.on(SQUARE)
              .lambda(-1)
              .rhs((x, y, z) -> -masked.at(x, y, z))
              .otherBoundaries(wall)
              .domain(half, masked)
              .build();
      double[] expected = Field.sample(SQUARE, masked).values();
      double[] u = solve(problem, MULTIGRID).u().values();
      for (int p = 0; p < u.length; p++) {
        assertThat(u[p]).isCloseTo(expected[p], within(1e-9));
      }
    }
  }

  @Test
  void whatIsNotFiniteInsideIsReportedWithItsPosition() {
    SpaceFunction holed = (x, y, z) -> x == 0.5 && y == 0 ? Double.NaN : -1;
    assertThatThrownBy(
            () -> solve(Problem.on(SQUARE).rhs(holed).domain(DISC, ONE).build(), MULTIGRID))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("the right side is NaN at point [15, 10]");
    assertThatThrownBy(() -> solveOn(Domain.where(holed)))
        .hasMessageContaining("the level set is NaN at point [15, 10]");
    assertThatThrownBy(
            () ->
                solve(Problem.on(SQUARE).domain(DISC, (x, y, z) -> Math.log(x)).build(), MULTIGRID))
        .hasMessageContaining("the data on the domain's boundary is NaN at (x = -0.");
    Problem wall =
        Problem.on(SQUARE)
            .otherBoundaries(Condition.neumann((x, y, z) -> 1 / y))
            .domain(DISC.complement(), ONE)
            .build();
    assertThatThrownBy(() -> solve(wall, MULTIGRID))
        .hasMessageContaining("x_min is Infinity at y = 0.0");
  }

  @Test
  void aWallNeedsAConditionOnlyIfTheDomainReachesIt() {
    assertThatThrownBy(() -> solveOn(Domain.ball(0.5, 0, 0.7)))
        .hasMessageContaining("reaches y_max");
    Example touching = wave(cube(2, 0.1, 0.7, 30), Domain.ball(0.3, 0.4, 0.4));
    assertThat(touching.error(MULTIGRID)).isLessThan(1e-4);
  }

  @Test
  void anEmptyDomainIsAnError() {
    assertThatThrownBy(() -> solveOn(Domain.ball(1, 5, 5)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("the domain is empty");
    assertThatThrownBy(() -> solveOn(Domain.ball(0.01, 0.03, 0.04)))
        .hasMessageContainingAll("empty", "thinner than a cell");
  }

  @Test
  void aDomainMustMatchAcrossAPeriodicAxis() {
    Grid ring = Grid.nodes(Axis.uniform(-1, 1, 20).periodic(), Axis.uniform(-1, 1, 20));
    assertThatThrownBy(() -> solve(wave(ring, Domain.ball(0.5, 0.8, 0)).problem(), MULTIGRID))
        .hasMessageContaining("x is periodic, but the domain is not");
    Function<Domain, Field> bump =
        shape -> solve(Problem.on(ring).rhs(ONE).domain(shape, ONE).build(), DIRECT).u();
    Field across = bump.apply(Domain.ball(0.53, 0.8, 0).union(Domain.ball(0.53, -1.2, 0)));
    Field within = bump.apply(Domain.ball(0.53, -0.2, 0));
    assertThat(across.get(1, 11, 0)).isCloseTo(within.get(11, 11, 0), within(1e-13));
  }

  @Test
  void theSchemeSaysWhatItCannotDo() {
    Grid cells = Grid.cells(Axis.uniform(0, 1, 8));
    assertThatThrownBy(() -> solve(wave(cells, DISC).problem(), DIRECT))
        .hasMessageContaining("needs the node layout");
    assertThatThrownBy(() -> solve(waveOn(SQUARE, 1).domain(DISC, ONE).build(), DIRECT))
        .hasMessageContaining("lambda <= 0");
    assertThatThrownBy(
            () ->
                solve(
                    Problem.on(SQUARE).otherBoundaries(Condition.free()).domain(DISC, ONE).build(),
                    DIRECT))
        .hasMessageContaining("no free boundaries");
  }

  @Test
  void newBoundaryDataNeedsNoNewPlanAndPiecesAreIndependent() {
    Domain pair =
        Domain.ball(0.42, -0.5, 0)
            .union(Domain.ball(0.42, 0.5, 0.1).minus(Domain.ball(0.15, 0.5, 0.1)));
    Problem problem = Problem.on(SQUARE).domain(pair, ONE).build();
    SpaceFunction u = (x, y, z) -> x < 0 ? 3 + y : x * y;
    try (Solver solver = METHODS.plan(problem, MULTIGRID)) {
      Solution changed =
          solver.solve(
              problem.sampleRhs(), problem.sampleBoundary().setEmbedded(u), solver.solve().u());
      assertThat(new Example(problem, u).error(changed)).isLessThan(1e-9);
    }
  }

  @Test
  void onlyTheSignOfTheLevelSetMatters() {
    Solution plain = solveOn(DISC);
    List<DoubleUnaryOperator> distortions =
        List.of(
            d -> d * d * d,
            d -> 1e-200 * d,
            d -> Math.expm1(300 * d),
            d -> d < 0 ? -1 : Double.POSITIVE_INFINITY,
            Math::cbrt);
    for (DoubleUnaryOperator distortion : distortions) {
      Domain same =
          Domain.where((x, y, z) -> distortion.applyAsDouble(DISC.levelSet().at(x, y, z)));
      assertThat(distance(solveOn(same), plain)).isLessThan(1e-9);
    }
  }

  /** Between a plate at 1 and walls at 0, u is a tent, which no row that spans the plate gives. */
  @ParameterizedTest
  @CsvSource({"0.137, 0.01", "0.137, 1e-9", "0.137, 0", "0.1001, 0.00005", "0.96, 0.01", "0.5, 0"})
  void aPlateThinnerThanACellIsAWall(double at, double half) {
    SpaceFunction tent =
        (x, y, z) -> x < at ? (x + 1) / (at - half + 1) : (1 - x) / (1 - at - half);
    Problem problem =
        Problem.on(SQUARE)
            .boundary(Face.X_MIN, Condition.dirichlet(0))
            .boundary(Face.X_MAX, Condition.dirichlet(0))
            .otherBoundaries(Condition.neumann(0))
            .domain(Domain.where((x, y, z) -> half - Math.abs(x - at)), ONE)
            .build();
    Solution solution = solve(problem, MULTIGRID.withTolerance(1e-13));
    assertThat(new Example(problem, tent).error(solution)).isLessThan(1e-10);
    assertThat(solution.warnings())
        .singleElement()
        .asString()
        .contains("an obstacle near", "thinner than a cell");
  }

  @Test
  void whatNoGridLineCrossesIsWarnedAbout() {
    assertThat(solveOn(DISC.minus(Domain.ball(0.004, 0.23, 0.36))).warnings())
        .singleElement()
        .asString()
        .contains("an obstacle near (x = 0.2");
    assertThat(solveOn(DISC.union(Domain.ball(0.01, 0.85, 0.84))).warnings())
        .singleElement()
        .asString()
        .contains("a part of the domain near (x = 0.8");
    Domain wired = Domain.ball(0.9, 0, 0, 0).minus(Domain.ball(0.01, 0.23, 0.36));
    assertThat(solve(wave(cube(3, -1, 1, 20), wired).problem(), MULTIGRID).warnings())
        .singleElement()
        .asString()
        .contains("an obstacle");
  }

  @Test
  void aSliverAndASeamAreWarnedAbout() {
    Domain left = Domain.box(new double[] {-0.75, -0.75}, new double[] {0.02, 0.75});
    assertThat(
            solveOn(left.union(Domain.box(new double[] {-0.2, 0.12}, new double[] {0.9, 0.15})))
                .warnings())
        .singleElement()
        .asString()
        .contains("left out");
    assertThat(
            solveOn(left.union(Domain.box(new double[] {0.02, -0.75}, new double[] {0.8, 0.35})))
                .warnings())
        .singleElement()
        .asString()
        .contains("seam of a union");
  }

  @Test
  void resolvedShapesRaiseNoWarning() {
    Random random = new Random(5);
    for (int trial = 0; trial < 100; trial++) {
      double[] c = random.doubles(6, -0.1, 0.1).toArray();
      Domain triangle =
          Domain.polygon(
              new double[] {-0.8, c[0] - 0.7},
              new double[] {0.8, c[1] - 0.7},
              new double[] {c[2], 0.8});
      assertThat(solveOn(triangle.minus(Domain.ball(0.2 + c[3] / 2, c[4], c[5] - 0.2))).warnings())
          .isEmpty();
    }
  }

  @Test
  void samplesOfAMaskAreWarnedAboutOnce() {
    SpaceFunction sign = (x, y, z) -> Math.signum(DISC.levelSet().at(x, y, z));
    Domain elsewhere = Domain.where(Field.sample(cube(2, -1.1, 1.2, 31), sign));
    for (Domain mask :
        List.of(
            Domain.where(Field.sample(SQUARE, sign)),
            Domain.where(Field.sample(SQUARE, (x, y, z) -> Math.min(0, sign.at(x, y, z)))),
            elsewhere,
            Domain.ball(0.3, 0.1, 0).union(elsewhere),
            Domain.ball(0.95, 0, 0).minus(elsewhere.complement()))) {
      assertThat(solveOn(mask).warnings())
          .filteredOn(text -> text.contains("staircase"))
          .hasSize(1);
    }
    assertThat(solveOn(Domain.where(Field.sample(SQUARE, DISC.levelSet()))).warnings()).isEmpty();
    assertThatThrownBy(() -> solveOn(Domain.where((x, y, z) -> sign.at(x, y, z) < 0 ? 1 : 0)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("a mask of 0.0 and 1.0, but must be negative inside");
  }

  @Test
  void aMaskThatIsAFunctionGivesTheSolutionOfItsShape() {
    assertMaskAgrees(DISC, 1);
    assertMaskAgrees(DISC, 0);
    // Zeros that do lie on the boundary keep their data, at corners too.
    assertMaskAgrees(Domain.box(new double[] {-0.5, -0.5}, new double[] {0.63, 0.5}), 0);
  }

  private static void assertMaskAgrees(Domain shape, double outside) {
    Solution masked =
        solveOn(Domain.where((x, y, z) -> shape.levelSet().at(x, y, z) < 0 ? -1 : outside));
    assertThat(masked.warnings()).isEmpty();
    assertThat(masked.u().values()).containsExactly(solveOn(shape).u().values(), within(1e-8));
  }
}
