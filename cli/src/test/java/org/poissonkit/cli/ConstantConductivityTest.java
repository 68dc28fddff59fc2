package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;

/** A constant k under the schemes, faces and coordinates that take no materials. */
class ConstantConductivityTest {
  private static final Methods METHODS = Methods.discover();
  private static final Grid GRID = Grid.nodes(Axis.uniform(0, 2, 15), Axis.uniform(0, 1, 11));
  private static final SpaceFunction U = (x, y, z) -> x * x + 3 * x + 2 * y * y - y;

  @TempDir Path folder;

  private Outcome solve(String lines, String flag) throws IOException {
    Path file = Files.writeString(folder.resolve("case.toml"), lines.replace(';', '\n'));
    return Outcome.of("solve", file, "--json", "--fluxes", flag);
  }

  @ParameterizedTest
  @CsvSource({"compact4, NODES", "ccd6, CELLS"})
  void fluxesAndSlopesKeepTheirMeanings(String scheme, Layout layout) {
    Grid grid = Grid.of(layout, GRID.axes());
    Problem problem =
        Problem.on(grid)
            .conductivity(5)
            .lambda(-7)
            .rhs((x, y, z) -> 30 - 7 * U.at(x, y, z))
            .otherBoundaries(Condition.dirichlet(U))
            .boundary(Face.X_MAX, Condition.flux(SpaceFunction.constant(0)))
            .boundary(Face.Y_MAX, Condition.neumann(3))
            .build();
    BoundaryData data = problem.sampleBoundary().set(Face.X_MAX, SpaceFunction.constant(35));
    try (Solver solver = METHODS.plan(problem, scheme)) {
      Solution solution = solver.solve(problem.sampleRhs(), data, Field.zeros(grid));
      assertThat(solution.u().values())
          .containsExactly(Field.sample(grid, U).values(), within(1e-9));
      assertThat(solution.residual()).isLessThan(1e-10);
      assertThat(solution.readings().probe(1.9, 0.3).gradient().get(0))
          .isCloseTo(6.8, within(1e-8));
      assertThat(solution.readings().fluxes().get("x_min")).isCloseTo(-15, within(1e-7));
      assertThat(solution.readings().fluxes().get("x_max")).isCloseTo(35, within(1e-7));
      assertThat(data.values(Face.X_MAX)).containsOnly(35);
    }
  }

  @Test
  void theDefectIsInTheUnitsOfTheRightSide() {
    Problem problem =
        Problem.on(GRID)
            .conductivity(5)
            .rhs(SpaceFunction.constant(3))
            .otherBoundaries(Condition.neumann(0))
            .boundary(Face.X_MAX, Condition.flux(SpaceFunction.constant(2)))
            .build();
    try (Solver solver = METHODS.plan(problem, "compact4")) {
      Solution solution = solver.solve();
      assertThat(solution.defect()).isCloseTo(2, within(1e-12));
      assertThat(solution.residual()).isLessThan(1e-10);
      assertThat(solution.warnings()).singleElement().asString().contains("2.00000 was");
    }
  }

  @Test
  void theSystemHoldsTheDividedProblem() {
    Problem problem =
        Problem.on(GRID)
            .conductivity(4)
            .rhs(SpaceFunction.constant(3))
            .point(2, 0.7, 0.4)
            .otherBoundaries(Condition.dirichlet(0))
            .build();
    try (Solver solver = METHODS.plan(problem, "compact4")) {
      Problem divided = solver.system().problem();
      assertThat(Arrays.stream(divided.sampleRhs().values())).containsOnly(0.75);
      assertThat(divided.pointSources().get(0).strength()).isEqualTo(0.5);
      assertThat(solver.problem()).isSameAs(problem);
    }
  }

  @Test
  void aHeatedWireHasItsParabola() throws IOException {
    Outcome outcome =
        solve(
            "grid = { coordinates = 'cylindrical', r = [0, 0.01] };equation = { k = 15, rhs = -6e6 };"
                + "boundary.r_max = { dirichlet = 20 }",
            "--probe=0");
    assertThat(outcome.number("u")).isCloseTo(20 + 6e6 * 1e-4 / (4 * 15), within(1e-9));
    assertThat(outcome.number("r_max")).isCloseTo(-600 * Math.PI, within(1e-7));
  }

  @Test
  void aChargeInFreeSpaceObeysCoulombAndGauss() throws IOException {
    Outcome outcome =
        solve(
            "grid = { x = [-1, 1], y = [-1, 1], z = [-1, 1], cells = 20 };equation.k = 8.854e-12;"
                + "boundary.all = 'free';point = [{ at = [0, 0, 0], strength = -1e-9 }]",
            "--probe=0.6,0.5,0.4");
    assertThat(outcome.number("u"))
        .isCloseTo(1e-9 / (4 * Math.PI * 8.854e-12 * Math.sqrt(0.77)), withinPercentage(0.3));
    // The flux through a free face is of second order, like u.
    assertThat(outcome.number("y_max")).isCloseTo(-1e-9 / 6, withinPercentage(0.3));
  }
}
