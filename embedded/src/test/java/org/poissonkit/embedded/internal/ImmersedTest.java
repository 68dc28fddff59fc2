package org.poissonkit.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.embedded.internal.MaterialsTest.error;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Readings;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.Stepper;

/** The schemes immersed4 and immersed6, against solutions in closed form. */
class ImmersedTest {
  private static final Methods METHODS = Methods.discover();

  private static Grid grid(Layout layout, int dimension, int n) {
    return Grid.of(
        layout,
        List.of(Axis.uniform(-1, 1, n), Axis.uniform(-1, 1.05, n + n / 4), Axis.uniform(-1.1, 1, n))
            .subList(0, dimension));
  }

  private static Solution solve(Problem.Builder problem, Method method) {
    try (Solver solver = METHODS.plan(problem.build(), method)) {
      return solver.solve();
    }
  }

  private static Method multigrid(int order) {
    return Method.of("immersed" + order).withBackend("multigrid");
  }

  /** Inside a blob, with λ = −1, and if asked with k = 2 + x/2 + y/3. */
  private static Problem.Builder inside(Grid grid, Blob blob, Wave u, char wall, boolean withK) {
    SpaceFunction k = (x, y, z) -> withK ? 2 + x / 2 + y / 3 : 1;
    Problem.Builder problem =
        Problem.on(grid)
            .lambda(-1)
            .domain(Domain.where(blob), u.condition(wall, x -> blob.normal(x, 1)))
            .rhs(
                (x, y, z) ->
                    k.at(x, y, z) * u.laplacian(x, y, z)
                        + (withK ? u.along(new double[] {0.5, 1.0 / 3, 0}, x, y, z) : 0)
                        - u.at(x, y, z));
    return withK ? problem.conductivity(k) : problem;
  }

  /** Around a body that cuts through x_min, with a face of each kind. */
  private static Problem.Builder aroundABump(Grid grid, Blob blob, Wave u, char wall) {
    Problem.Builder problem =
        Problem.on(grid)
            .rhs(u::laplacian)
            .body("bump", Domain.where(blob), u.condition(wall, x -> blob.normal(x, -1)));
    grid.walls()
        .forEach(
            face ->
                problem.boundary(
                    face,
                    u.on(
                        face,
                        face == Face.X_MIN
                            ? wall
                            : face.isHigh() ? 'D' : face == Face.Y_MIN ? 'N' : 'R')));
    return problem;
  }

  private static void assertOrder(
      int order, int dimension, int coarse, char wall, boolean meetsFace, int... shifts) {
    Wave u = Wave.smooth(dimension);
    for (int shift : shifts) {
      Blob blob = Blob.random(new Random(shift), dimension, meetsFace ? 0.6 : 0.8);
      blob.centre()[0] -= meetsFace ? 1.1 : 0;
      double[] errors = new double[2];
      for (int level = 0; level < 2; level++) {
        Grid grid =
            grid(shift % 3 == 2 ? Layout.CELLS : Layout.NODES, dimension, coarse << 2 * level);
        Solution solution =
            solve(
                meetsFace
                    ? aroundABump(grid, blob, u, wall)
                    : inside(grid, blob, u, wall, shift % 3 == 1),
                multigrid(order));
        assertThat(solution.warnings()).isEmpty();
        errors[level] = error(solution.u(), u);
      }
      assertThat(Math.log(errors[0] / errors[1]) / Math.log(4))
          .as("shift %d: %s", shift, Arrays.toString(errors))
          .isGreaterThan(order == 4 ? 3.7 : 5.5);
    }
  }

  static Stream<Arguments> walls() {
    return Stream.of(4, 6)
        .flatMap(
            order ->
                Stream.of('D', 'N', 'R')
                    .flatMap(
                        wall ->
                            Stream.of(false, true).map(meets -> Arguments.of(order, wall, meets))));
  }

  @ParameterizedTest
  @MethodSource("walls")
  void hasItsOrderInThePlane(int order, char wall, boolean meetsFace) {
    assertOrder(order, 2, 24, wall, meetsFace, 0, 1, 2);
  }

  /** Each has one of three shifts of the body, as a run takes many seconds. */
  @Tag("exhaustive")
  @ParameterizedTest
  @MethodSource("walls")
  void andInSpace(int order, char wall, boolean meetsFace) {
    assertOrder(order, 3, 16, wall, meetsFace, ("DNR".indexOf(wall) + (meetsFace ? 0 : 2)) % 3);
  }

  @ParameterizedTest
  @CsvSource({"4, D", "4, N", "6, D", "6, R"})
  void takesAtMost35Cycles(int order, char wall) {
    Blob blob = Blob.random(new Random(3), 2, 0.8);
    Problem.Builder problem = inside(grid(Layout.NODES, 2, 120), blob, Wave.smooth(2), wall, false);
    assertThat(solve(problem, multigrid(order).withTolerance(1e-10)).iterations())
        .isLessThanOrEqualTo(35);
  }

  /** A drop on y_min with a contact angle of 45 degrees leaves few points near its edge. */
  @ParameterizedTest
  @CsvSource({"4, N", "6, D"})
  void keepsItsOrderInAWedge(int order, char wall) {
    Wave u = Wave.smooth(2);
    Blob drop = new Blob(new double[] {0.013, -0.92}, new double[] {1.3, 1.3}, 0);
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      int n = 25 << 2 * level;
      Grid grid = Grid.nodes(Axis.uniform(-1, 1, 2 * n), Axis.uniform(0, 1, n));
      Solution solution =
          solve(
              inside(grid, drop, u, wall, false).boundary(Face.Y_MIN, u.on(Face.Y_MIN, wall)),
              multigrid(order));
      assertThat(solution.warnings()).singleElement().asString().contains("points from far away");
      errors[level] = error(solution.u(), u);
    }
    assertThat(errors[1]).isLessThan(errors[0] / Math.pow(4, order));
  }

  /** A wavy film on an insulating floor, in cells that are 200 times as long as they are high. */
  @Test
  void flatCellsTakeNoMoreCycles() {
    SpaceFunction u = (x, y, z) -> Math.sin(2 * x + 0.3) * Math.cos(100 * y);
    Solution solution =
        solve(
            Problem.on(Grid.nodes(Axis.uniform(-1, 1, 96), Axis.uniform(0, 0.01, 96)))
                .rhs((x, y, z) -> -10_004 * u.at(x, y, z))
                .domain(Domain.where((x, y, z) -> y - 0.008 - 0.001 * Math.sin(3 * x)), u)
                .boundary(Face.Y_MIN, Condition.neumann(0))
                .otherBoundaries(Condition.dirichlet(u)),
            multigrid(4).withTolerance(1e-10));
    assertThat(solution.iterations()).isLessThanOrEqualTo(35);
    assertThat(error(solution.u(), u)).isLessThan(1e-7);
  }

  @Property(tries = 8, seed = "18")
  void solvesPolynomialsOfItsDegreeExactlyOnBothBackends(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = random.nextInt(5) == 0 ? 3 : 2;
    int order = dimension == 3 || random.nextBoolean() ? 4 : 6;
    Wave u = Wave.power(dimension, order);
    Grid grid =
        grid(
            Layout.values()[random.nextInt(2)],
            dimension,
            dimension == 3 ? 11 : 21 + random.nextInt(20));
    Problem.Builder problem =
        inside(
            grid,
            Blob.random(random, dimension, 0.8),
            u,
            "DNR".charAt(random.nextInt(3)),
            random.nextBoolean());
    Field direct = solve(problem, multigrid(order).withBackend("direct-sparse")).u();
    assertThat(error(direct, u)).isLessThan(1e-10);
    assertThat(error(solve(problem, multigrid(order)).u(), direct.voxels())).isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"multigrid", "direct-sparse"})
  void aSingularProblemLosesItsDefect(String backend) {
    Blob blob = Blob.random(new Random(1), 2, 0.8);
    Wave u = Wave.power(2, 4);
    Solution solution =
        solve(
            inside(grid(Layout.NODES, 2, 30), blob, u, 'N', false)
                .lambda(0)
                .rhs((x, y, z) -> u.laplacian(x, y, z) + 3),
            multigrid(4).withBackend(backend));
    assertThat(solution.defect()).isCloseTo(3, within(1e-9));
    assertThat(solution.residual()).isLessThan(1e-10);
    double level = solution.u().get(15, 18, 0) - u.at(0, solution.u().grid().coordinate(1, 18), 0);
    assertThat(error(solution.u(), (x, y, z) -> u.at(x, y, z) + level)).isLessThan(1e-10);
  }

  /** The errors of a probe's value and slope on the wall, of the gradient, and of two fluxes. */
  private static double[] readingErrors(int order, int n) {
    Wave u = Wave.smooth(2);
    Readings readings =
        solve(
                Problem.on(grid(Layout.NODES, 2, n))
                    .rhs(u::laplacian)
                    .body("rod", Domain.ball(0.45, 0.1, 0), Condition.dirichlet(u))
                    .otherBoundaries(Condition.dirichlet(u)),
                multigrid(order))
            .readings();
    double[] errors = new double[5];
    double flux = 0;
    for (int step = 0; step < 40; step++) {
      double[] inward = {-Math.cos(step * Math.PI / 20), -Math.sin(step * Math.PI / 20), 0};
      double x = 0.1 - 0.45 * inward[0];
      double y = -0.45 * inward[1];
      Readings.Probe probe = readings.probe(x, y);
      errors[0] = Math.max(errors[0], Math.abs(probe.u() - u.at(x, y, 0)));
      errors[1] =
          Math.max(
              errors[1],
              Math.abs(probe.gradient().get(0) - u.along(new double[] {1, 0, 0}, x, y, 0)));
      flux += u.along(inward, x, y, 0) * 0.45 * Math.PI / 20;
    }
    errors[2] =
        error(readings.gradient().get(1), (x, y, z) -> u.along(new double[] {0, 1, 0}, x, y, z));
    errors[3] = Math.abs(readings.fluxes().get("rod") - flux);
    errors[4] =
        Math.abs(readings.fluxes().get("x_max") - 2.3 / -1.7 * (u.at(1, 1.05, 0) - u.at(1, -1, 0)));
    assertThat(readings.fluxWarnings()).isEmpty();
    return errors;
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 6})
  void readingsHaveTheSchemesOrder(int order) {
    double[] coarse = readingErrors(order, 32);
    double[] fine = readingErrors(order, 128);
    for (int n = 0; n < coarse.length; n++) {
      assertThat(Math.log(coarse[n] / fine[n]) / Math.log(4))
          .as("reading %d: %s %s", n, Arrays.toString(coarse), Arrays.toString(fine))
          .isGreaterThan(order - 0.5);
    }
  }

  /**
   * Crank–Nicolson magnifies every wave whose eigenvalue has a positive real part, and damps none
   * that is stiff.
   */
  @Property(tries = 12, seed = "18")
  void noiseDecaysInAMarch(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 20 + random.nextInt(10);
    Grid grid = grid(Layout.NODES, 2, n);
    Condition wall =
        List.of(Condition.dirichlet(0), Condition.neumann(0), Condition.robin(1, 0.1, 0))
            .get(random.nextInt(3));
    HeatProblem problem =
        HeatProblem.on(grid)
            .initial(Field.sample(grid, (x, y, z) -> random.nextDouble(-1, 1)))
            .domain(Domain.where(Blob.random(random, 2, 0.8)), wall)
            .build();
    try (Stepper stepper =
        METHODS.plan(
            problem,
            multigrid(4 + 2 * random.nextInt(2)).withBackend("direct-sparse"),
            Integrator.CRANK_NICOLSON,
            1.0 / (n * n))) {
      stepper.advanceTo(100.0 / (n * n));
      assertThat(error(stepper.u(), SpaceFunction.constant(0))).isLessThan(0.5);
    }
  }

  @Test
  void whatCostsOrderIsWarnedOfWithItsPosition() {
    Grid grid = grid(Layout.NODES, 2, 32);
    Wave u = Wave.smooth(2);
    Supplier<Problem.Builder> box =
        () -> Problem.on(grid).rhs(u::laplacian).otherBoundaries(Condition.dirichlet(u));
    Function<Problem.Builder, String> warnings =
        problem -> String.join("; ", solve(problem, multigrid(4)).warnings());
    assertThat(
            warnings.apply(
                box.get()
                    .body(
                        "block",
                        Domain.box(new double[] {-0.3, -0.2}, new double[] {0.4, 0.3}),
                        Condition.dirichlet(u))))
        .containsPattern("near \\(x = -0.[23].*, y = -0.[12].*corner");
    Solution gap =
        solve(
            box.get()
                .domain(
                    Domain.where((x, y, z) -> Math.abs(y - 0.01) - 0.08), Condition.dirichlet(u)),
            multigrid(4));
    assertThat(String.join("; ", gap.warnings())).contains("too narrow for a fit of degree 4");
    assertThat(error(gap.u(), u)).isLessThan(1e-3);
    assertThat(warnings.apply(box.get().conductivity((x, y, z) -> x < 0.3 ? 1 : 2)))
        .contains("k jumps", "near point [", "falls back on cut-cell");
    assertThat(
            warnings.apply(
                box.get().conductivity((x, y, z) -> Math.abs(x - 0.28) < 0.01 ? 0.01 : 1)))
        .contains("k jumps");
    assertThat(
            warnings.apply(
                box.get()
                    .domain(
                        Domain.mask(Field.sample(grid, (x, y, z) -> x < y ? 1 : 0)),
                        Condition.dirichlet(u))))
        .contains("staircase");
    assertThat(
            warnings.apply(
                box.get()
                    .body(
                        "rod",
                        Domain.where((x, y, z) -> Math.hypot(x, y) < 0.5 ? -1 : 1),
                        Condition.neumann(0))))
        .contains("hides the normal");
    assertThat(
            warnings.apply(
                box.get()
                    .body(
                        "rod",
                        Domain.where(Field.sample(grid, (x, y, z) -> Math.hypot(x, y) - 0.5)),
                        Condition.neumann(0))))
        .contains("limits the order to 3");
  }

  @Test
  void aFitDoesNotReachThroughAThinPlate() {
    SpaceFunction u = (x, y, z) -> Math.abs(x - 0.21) * (x < 0.21 ? 1 : 5);
    Grid grid = Grid.nodes(Axis.uniform(-1, 1, 32), Axis.uniform(0, 1, 9).periodic());
    Solution solution =
        solve(
            Problem.on(grid)
                .body(
                    "plate",
                    Domain.box(new double[] {0.2}, new double[] {0.22}),
                    Condition.dirichlet(u))
                .otherBoundaries(Condition.dirichlet(u)),
            multigrid(6));
    assertThat(error(solution.u(), u)).isLessThan(1e-10);
  }
}
