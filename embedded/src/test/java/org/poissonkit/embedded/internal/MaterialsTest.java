package org.poissonkit.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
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
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Readings;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.Stepper;
import org.poissonkit.spi.internal.ControlVolumes;

/** Coefficients that vary or jump, against closed forms. */
class MaterialsTest {
  private static final Methods METHODS = Methods.discover();

  private static Solution solve(Problem.Builder problem, String scheme) {
    try (Solver solver = METHODS.plan(problem.build(), scheme)) {
      return solver.solve();
    }
  }

  static double error(Field u, SpaceFunction exact) {
    double[] expected = Field.sample(u.grid(), exact).values();
    return IntStream.range(0, expected.length)
        .mapToDouble(p -> Math.abs(u.values()[p] - expected[p]))
        .filter(e -> !Double.isNaN(e))
        .max()
        .orElseThrow();
  }

  private static Grid box(Layout layout, int nx, int ny) {
    return Grid.of(
        layout, List.of(Axis.stretched(0, 1, nx, s -> s * (2 + s) / 3), Axis.uniform(0, 0.7, ny)));
  }

  /**
   * u = exp(x) sin(2y + 0.3) under k = (2 + xy, 1 + x²) and λ = −1 − y, with every kind of face.
   */
  private static double smoothError(Layout layout, int n, boolean asArrays) {
    Grid grid = box(layout, n, n - n / 4);
    SpaceFunction u = (x, y, z) -> Math.exp(x) * Math.sin(2 * y + 0.3);
    SpaceFunction uy = (x, y, z) -> 2 * Math.exp(x) * Math.cos(2 * y + 0.3);
    UnaryOperator<SpaceFunction> given = f -> asArrays ? Field.sample(grid, f).voxels() : f;
    Problem.Builder problem =
        Problem.on(grid)
            .conductivity(given.apply((x, y, z) -> 2 + x * y), given.apply((x, y, z) -> 1 + x * x))
            .lambda(given.apply((x, y, z) -> -1 - y))
            .rhs((x, y, z) -> u.at(x, y, z) * (2 + x * y + y - 4 * (1 + x * x) - 1 - y))
            .boundary(Face.X_MIN, Condition.dirichlet(u))
            .boundary(
                Face.X_MAX,
                asArrays
                    ? Condition.neumann(u)
                    : Condition.flux((SpaceFunction) (x, y, z) -> (2 + x * y) * u.at(x, y, z)))
            .boundary(Face.Y_MIN, Condition.derivative(uy))
            .boundary(
                Face.Y_MAX,
                Condition.robin(
                    2, 0.5, (SpaceFunction) (x, y, z) -> 2 * u.at(x, y, z) + 0.5 * uy.at(x, y, z)));
    return error(solve(problem, "central2").u(), u);
  }

  @ParameterizedTest
  @CsvSource({"NODES, false", "CELLS, false", "NODES, true", "CELLS, true"})
  void smoothCoefficientsGiveSecondOrder(Layout layout, boolean asArrays) {
    assertThat(smoothError(layout, 32, asArrays) / smoothError(layout, 64, asArrays))
        .isBetween(3.73, 4.3);
  }

  /** Interfaces on a node, on a cell face, and anywhere; the last pair encloses a film. */
  @ParameterizedTest
  @CsvSource({
    "NODES, 0.5, 0.8",
    "CELLS, 0.5, 0.85",
    "NODES, 0.3171, 0.7713",
    "CELLS, 0.0113, 0.9991",
    "NODES, 0.4311, 0.4339"
  })
  void layersAreExactAcrossAndAlong(Layout layout, double first, double second) {
    Grid grid = Grid.of(layout, List.of(Axis.uniform(0, 1, 10), Axis.uniform(0, 2, 7)));
    SpaceFunction k = (x, y, z) -> x < first ? 1 : x < second ? 1e-3 : 50;
    SpaceFunction resistance =
        (x, y, z) ->
            Math.min(x, first)
                + Math.max(0, Math.min(x, second) - first) / 1e-3
                + Math.max(0, x - second) / 50;
    double whole = resistance.at(1, 0, 0);
    Solution across =
        solve(
            Problem.on(grid)
                .conductivity(k)
                .boundary(Face.X_MIN, Condition.dirichlet(0))
                .boundary(Face.X_MAX, Condition.dirichlet(whole))
                .otherBoundaries(Condition.neumann(0)),
            "central2");
    assertThat(error(across.u(), resistance)).isLessThan(1e-12 * whole);
    assertThat(across.readings().fluxes().get("x_max")).isCloseTo(2, within(1e-9));
    double middle = (first + second) / 2;
    Readings.Probe inside = across.readings().probe(middle, 0.4);
    assertThat(inside.u()).isCloseTo(resistance.at(middle, 0, 0), within(1e-10 * whole));
    assertThat(inside.gradient().get(0)).isCloseTo(1e3, within(1e-6));
    assertThat(across.readings().probe(first, 2).u()).isCloseTo(first, within(1e-10 * whole));

    Solution along =
        solve(
            Problem.on(grid)
                .conductivity(k)
                .boundary(Face.Y_MIN, Condition.dirichlet(0))
                .boundary(Face.Y_MAX, Condition.neumann(1))
                .otherBoundaries(Condition.neumann(0)),
            "central2");
    assertThat(error(along.u(), (x, y, z) -> y)).isLessThan(1e-11);
    assertThat(along.readings().fluxes().get("y_min"))
        .isCloseTo(-(first + 1e-3 * (second - first) + 50 * (1 - second)), within(1e-10));
  }

  @ParameterizedTest
  @EnumSource
  void layersAreExactInAPoreWhateverLiesOutside(Layout layout) {
    Grid grid = Grid.of(layout, List.of(Axis.uniform(0, 1, 13), Axis.uniform(0, 1, 17)));
    SpaceFunction k = (x, y, z) -> Math.abs(y - 0.5) >= 0.21 ? Double.NaN : x < 0.37 ? 1 : 9;
    SpaceFunction u = (x, y, z) -> Math.min(x, 0.37) + Math.max(0, x - 0.37) / 9;
    Solution solution =
        solve(
            Problem.on(grid)
                .conductivity(k)
                .domain(Domain.where((x, y, z) -> Math.abs(y - 0.5) - 0.21), Condition.neumann(0))
                .otherBoundaries(Condition.dirichlet(u)),
            "cut-cell");
    assertThat(error(solution.u(), u)).isLessThan(1e-13);
    assertThat(solution.readings().fluxes().get("x_max")).isCloseTo(0.42, within(1e-12));
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void aSmoothArrayKeepsSecondOrderOnACurvedWall() {
    SpaceFunction u = (x, y, z) -> Math.exp(x + y);
    for (int n : new int[] {40, 160}) {
      Grid grid = Grid.cells(Axis.uniform(-1, 1, n), Axis.uniform(-1, 1, n + 3));
      Field k = Field.sample(grid, (x, y, z) -> Math.hypot(x, y) < 0.8 ? 2 + x : Double.NaN);
      Condition wall =
          Condition.robin(1, 1, (SpaceFunction) (x, y, z) -> u.at(x, y, z) * (1 + (x + y) / 0.8));
      Solution solution =
          solve(
              Problem.on(grid)
                  .conductivity(k.voxels())
                  .rhs((x, y, z) -> (5 + 2 * x) * u.at(x, y, z))
                  .domain(Domain.ball(0.8, 0, 0), wall),
              "cut-cell");
      assertThat(
              error(solution.u(), (x, y, z) -> Math.hypot(x, y) < 0.8 ? u.at(x, y, z) : Double.NaN)
                  * n
                  * n)
          .isLessThan(10);
    }
  }

  @Test
  void aPeriodicLayerMayCrossTheSeam() {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 9).periodic(), Axis.uniform(0, 1, 5));
    Solution solution =
        solve(
            Problem.on(grid)
                .conductivity((x, y, z) -> x < 0.02 || x > 0.97 ? 101 : 1)
                .boundary(Face.Y_MIN, Condition.dirichlet(0))
                .boundary(Face.Y_MAX, Condition.dirichlet(1)),
            "central2");
    assertThat(solution.readings().fluxes().get("y_max")).isCloseTo(6, within(1e-11));
  }

  @Test
  void aConductivityThatIsNotPositiveIsRefusedWithItsPosition() {
    Grid grid = box(Layout.CELLS, 8, 7);
    Problem.Builder problem = Problem.on(grid).otherBoundaries(Condition.dirichlet(0));
    assertThatThrownBy(() -> solve(problem.conductivity((x, y, z) -> 0.6 - y), "central2"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageMatching("k is .* at \\(x = .*, y = 0\\.[67].*must be positive.*");
    Field k = Field.sample(grid, SpaceFunction.constant(1));
    k.set(3, 2, 0, Double.NaN);
    assertThatThrownBy(() -> solve(problem.conductivity(k.voxels()), "central2"))
        .hasMessageStartingWith("k is NaN at point [3, 2]");
    assertThatThrownBy(() -> solve(problem.conductivity((x, y, z) -> 2 + x), "compact4"))
        .hasMessageStartingWith("compact4 does not support a conductivity");
  }

  @Test
  void aFaceThatNoPatchCoversIsRefused() {
    Problem.Builder problem =
        Problem.on(box(Layout.NODES, 8, 7))
            .otherBoundaries(Condition.dirichlet(0))
            .boundary(Face.X_MIN, Condition.neumann(0).within(Domain.where((x, y, z) -> y - 0.25)));
    assertThatThrownBy(problem::build)
        .hasMessageStartingWith("x_min has no patch that covers (x = 0.0, y = 0.3)");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.3, 1e4})
  void aNewConductivityGivesWhatAFreshPlanGives(double contrast) {
    Grid grid = box(Layout.CELLS, 50, 43);
    Problem first =
        Problem.on(grid)
            .conductivity((x, y, z) -> 1 + x)
            .body("ball", Domain.ball(0.2, 0.5, 0.3), Condition.neumann(1))
            .otherBoundaries(Condition.dirichlet(1))
            .build();
    Problem second =
        first.toBuilder(grid).conductivity((x, y, z) -> (1 + x) * (y < 0.4 ? 1 : contrast)).build();
    try (Solver solver =
        METHODS.plan(first, Method.of("cut-cell").withBackend("multigrid")).replan(second)) {
      Solution solution = solver.solve();
      assertThat(solution.iterations()).isLessThan(35);
      assertThat(error(solution.u(), solve(second.toBuilder(grid), "cut-cell").u().voxels()))
          .isLessThan(1e-11);
    }
  }

  /** u = exp(−t) cos(x + 2y) around a ball, with κ = 1 + xy and c = 2 + x. */
  private static double[] marchErrors(int n, Integrator integrator) {
    SpaceTimeFunction u = (x, y, z, t) -> Math.exp(-t) * Math.cos(x + 2 * y);
    SpaceTimeFunction ux = (x, y, z, t) -> -Math.exp(-t) * Math.sin(x + 2 * y);
    HeatProblem problem =
        HeatProblem.on(box(Layout.NODES, n, n))
            .diffusivity((x, y, z) -> 1 + x * y)
            .capacity((x, y, z) -> 2 + x)
            .initial(u.atTime(0))
            .source(
                (SpaceTimeFunction)
                    (x, y, z, t) ->
                        (5 * (1 + x * y) - 2 - x) * u.at(x, y, z, t)
                            - (y + 2 * x) * ux.at(x, y, z, t))
            .body(
                "ball",
                Domain.ball(0.2, 0.5, 0.33),
                Condition.neumann(
                    (SpaceTimeFunction)
                        (x, y, z, t) -> -(x - 0.5 + 2 * (y - 0.33)) / 0.2 * ux.at(x, y, z, t)))
            .otherBoundaries(Condition.dirichlet(u))
            .build();
    try (Stepper stepper = METHODS.plan(problem, Method.of("cut-cell"), integrator, 0.7 / n)) {
      stepper.advanceTo(0.3);
      double flux = -Math.exp(-0.3) * (1 - Math.cos(1.4)) / 2;
      return new double[] {
        error(ControlVolumes.insideOnly(stepper.system(), stepper.u()), u.atTime(0.3)),
        Math.abs(stepper.readings().fluxes().get("x_min") + flux)
      };
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CRANK_NICOLSON", "TR_BDF2"})
  void aMarchThroughMaterialsIsOfSecondOrderInUAndInItsFlux(Integrator integrator) {
    // At a cut wall the error's constant varies with the grid, so it is bounded on each.
    for (int n : new int[] {16, 64}) {
      double[] errors = marchErrors(n, integrator);
      assertThat(errors[0] * n * n).isLessThan(0.5);
      assertThat(errors[1] * n * n).isLessThan(0.4);
    }
  }

  @Test
  void anInsulatedBodyKeepsTheHeatOfAPointSource() {
    Grid grid = Grid.cells(Axis.uniform(0, 1, 20));
    HeatProblem problem =
        HeatProblem.on(grid)
            .diffusivity(0.3)
            .capacity((x, y, z) -> x < 0.5 ? 2 : 5)
            .point(t -> 6 * t, 0.31)
            .otherBoundaries(Condition.neumann(0))
            .build();
    try (Stepper stepper =
        METHODS.plan(problem, Method.of("central2"), Integrator.CRANK_NICOLSON, 0.03)) {
      stepper.advanceTo(1);
      double heat =
          IntStream.range(0, 20)
              .mapToDouble(i -> (i < 10 ? 2 : 5) * stepper.u().values()[i] / 20)
              .sum();
      assertThat(heat).isCloseTo(3, within(1e-12));
    }
  }
}
