package org.poissonkit.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.embedded.internal.MaterialsTest.error;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.discretization.Staggered;

/** Walls that take a flux, masks and conductors. */
class CutCellTest {
  private static final Methods METHODS = Methods.discover();
  private static final SpaceFunction U = (x, y, z) -> Math.exp(x) * Math.sin(2 * y + 0.3);

  private static Solution solve(Problem.Builder problem) {
    try (Solver solver = METHODS.plan(problem.build(), "cut-cell")) {
      return solver.solve();
    }
  }

  private static Grid square(Layout layout, int n) {
    return Grid.of(layout, List.of(Axis.uniform(-1, 1, n), Axis.uniform(-1, 1.1, n + 3)));
  }

  private static double robinError(Layout layout, int n, double b) {
    SpaceFunction g =
        (x, y, z) ->
            U.at(x, y, z)
                + b
                    * (x * U.at(x, y, z) + 2 * y * Math.exp(x) * Math.cos(2 * y + 0.3))
                    / Math.hypot(x, y);
    Solution solution =
        solve(
            Problem.on(square(layout, n))
                .rhs((x, y, z) -> -3 * U.at(x, y, z))
                .domain(Domain.ball(0.83, 0, 0), Condition.robin(1, b, g)));
    assertThat(solution.warnings()).isEmpty();
    return error(solution.u(), (x, y, z) -> Math.hypot(x, y) < 0.83 ? U.at(x, y, z) : Double.NaN);
  }

  /** From nearly insulating to nearly Dirichlet, through lengths b/a of about a cell. */
  @ParameterizedTest
  @CsvSource({
    "NODES, 1",
    "CELLS, 5",
    "CELLS, 0.1",
    "NODES, 0.03",
    "CELLS, 0.01",
    "NODES, 1e-3",
    "CELLS, 1e-9"
  })
  void aRobinWallIsOfSecondOrderAtAnyStrength(Layout layout, double b) {
    for (int n : new int[] {32, 128}) {
      assertThat(robinError(layout, n, b) * n * n).isLessThan(12);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theCornersOfABlockKeepTheirShareOfItsSurface(Layout layout) {
    Domain block = Domain.box(new double[] {-0.313, -0.229}, new double[] {0.417, 0.371});
    Solution solution =
        solve(
            Problem.on(square(layout, 20))
                .body("block", block, Condition.flux(1))
                .otherBoundaries(Condition.dirichlet(0)));
    Map<String, Double> fluxes = solution.readings().fluxes();
    assertThat(fluxes.get("block")).isCloseTo(2 * (0.73 + 0.6), within(2e-4));
    assertThat(fluxes.values().stream().mapToDouble(f -> f).sum()).isCloseTo(0, within(1e-11));
  }

  @Test
  void aWallInOneDimensionMayLieAnywhere() {
    Grid grid = Grid.nodes(Axis.uniform(1e6, 1e6 + 1, 11));
    SpaceFunction u = (x, y, z) -> 2 + 3 * (x - 1e6);
    Solution solution =
        solve(
            Problem.on(grid)
                .body("left", Domain.where((x, y, z) -> x - 1e6 - 0.13), Condition.dirichlet(u))
                .body(
                    "right",
                    Domain.where((x, y, z) -> 1e6 + 0.77 - x),
                    Condition.robin(0.5, 1, 0.5 * 4.31 + 3)));
    assertThat(error(solution.u(), u)).isLessThan(1e-8);
  }

  @Test
  void eachPieceThatNoWallFixesHasItsOwnMeanAndDefect() {
    Domain two = Domain.ball(0.4, -0.5, 0).union(Domain.ball(0.3, 0.5, 0.2));
    Solution solution =
        solve(
            Problem.on(square(Layout.CELLS, 64))
                .domain(two, Condition.neumann(0))
                .rhs((x, y, z) -> x < 0 ? 3 : -7));
    assertThat(error(solution.u(), SpaceFunction.constant(0))).isLessThan(1e-12);
    assertThat(solution.defect()).isCloseTo(3, within(1e-12));
    assertThat(solution.warnings())
        .hasSize(2)
        .anyMatch(w -> w.startsWith("2 pieces of the domain"))
        .anyMatch(w -> w.startsWith("the data are incompatible"));
  }

  @ParameterizedTest
  @EnumSource
  void aMasksDirichletWallPassesThroughNodesOrBetweenCells(Layout layout) {
    Grid grid = Grid.of(layout, List.of(Axis.uniform(0, 1, 10)));
    Domain mask = Domain.mask(Field.sample(grid, (x, y, z) -> x < 0.79 ? 1 : 0));
    Solution solution =
        solve(
            Problem.on(grid)
                .domain(mask, Condition.dirichlet(1))
                .boundary(Face.X_MIN, Condition.dirichlet(0)));
    assertThat(error(solution.u(), (x, y, z) -> x / 0.8)).isLessThan(1e-14);
    assertThat(solution.u().values()[8]).isNaN();
  }

  @Test
  void aFloatingSlabTakesTheValueThatItsChargeGivesIt() {
    Grid grid = Grid.cells(Axis.uniform(0, 1, 17), Axis.uniform(0, 2, 5).periodic());
    Solution solution =
        solve(
            Problem.on(grid)
                .conductivity(4)
                .body(
                    "slab",
                    Domain.box(new double[] {0.2}, new double[] {0.5}),
                    Condition.floating(56))
                .otherBoundaries(Condition.dirichlet(1)));
    // Its capacitance is 4 · 2 · (1/0.2 + 1/0.5).
    assertThat(solution.readings().floatingValues().get("slab")).isCloseTo(2, within(1e-12));
    assertThat(solution.readings().fluxes().get("slab")).isCloseTo(56, within(1e-10));
    assertThat(solution.readings().probe(0.5, 1).gradient().get(0)).isCloseTo(-2, within(1e-7));
  }

  @Test
  void impossibleBodiesAreRefusedWithTheirPosition() {
    Supplier<Problem.Builder> box =
        () -> Problem.on(square(Layout.NODES, 20)).otherBoundaries(Condition.dirichlet(0));
    assertThatThrownBy(
            () ->
                solve(
                    box.get()
                        .body("a", Domain.ball(0.3, 0, 0), Condition.dirichlet(1))
                        .body("b", Domain.ball(0.3, 0.3, 0), Condition.dirichlet(2))))
        .hasMessageStartingWith("the body 'b' overlaps the body 'a' at (x = ");
    assertThatThrownBy(
            () -> solve(box.get().body("a", Domain.ball(0.3, 0.9, 0), Condition.floating(0))))
        .hasMessageStartingWith("the body 'a' is floating, but touches x_max at");
    assertThatThrownBy(
            () ->
                solve(
                    box.get()
                        .body("a", Domain.ball(0.3, 0, 0), Condition.neumann(0))
                        .point(1, 0.1, 0.1)))
        .hasMessage("the point source at (x = 0.1, y = 0.1) lies outside the domain");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.03, 0.07})
  void anInsulatorThinnerThanACellIsWarnedOf(double thickness) {
    Domain plate =
        Domain.box(
            new double[] {0.01 - thickness / 2, -0.5}, new double[] {0.01 + thickness / 2, 0.5});
    Solution solution =
        solve(
            Problem.on(square(Layout.NODES, 20))
                .body("plate", plate, Condition.neumann(0))
                .otherBoundaries(Condition.dirichlet(U)));
    assertThat(solution.warnings()).anyMatch(warning -> warning.contains("thinner than a cell"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aProjectionAroundObstaclesLeavesNoDivergence(boolean withOutlet) {
    Grid grid =
        Grid.cells(
            Axis.stretched(0, 2, 37, s -> s * (2 + s) / 3), Axis.uniform(0, 1, 23).periodic());
    Problem.Builder builder =
        Problem.on(grid)
            .conductivity((x, y, z) -> x < 1.2 ? 1 : 1000)
            .body("rod", Domain.ball(0.21, 0.6, 0.47), Condition.neumann(0))
            .otherBoundaries(Condition.neumann(0));
    Problem problem =
        (withOutlet
                ? builder.body("drain", Domain.ball(0.17, 1.5, 0.6), Condition.dirichlet(0))
                : builder)
            .build();
    Staggered staggered = Staggered.of(problem);
    List<Field> velocity =
        List.of(
            Field.sample(staggered.faces(0), (x, y, z) -> 1 + x * (2 - x) * y),
            Field.sample(staggered.faces(1), (x, y, z) -> Math.sin(5 * x + y)));
    Field before = staggered.divergence(velocity);
    try (Solver solver = METHODS.plan(problem, "cut-cell")) {
      Field pressure = solver.solve(before, Field.zeros(grid)).u();
      for (int axis = 0; axis < 2; axis++) {
        double[] push = staggered.flux(pressure, problem.sampleBoundary(), axis).values();
        double[] v = velocity.get(axis).values();
        Arrays.setAll(v, face -> v[face] - push[face]);
      }
    }
    SpaceFunction zero = SpaceFunction.constant(0);
    assertThat(error(staggered.divergence(velocity), zero)).isLessThan(1e-9 * error(before, zero));
    double open =
        IntStream.range(0, 23).mapToDouble(j -> staggered.aperture(0).get(14, j, 0) / 23).sum();
    assertThat(open)
        .isCloseTo(
            1 - 2 * Math.sqrt(0.21 * 0.21 - Math.pow(grid.axis(0).node(14) - 0.6, 2)),
            within(1e-12));
  }
}
