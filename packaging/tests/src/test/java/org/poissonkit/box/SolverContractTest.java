package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.poissonkit.box.Boxes.METHODS;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.spi.Workers;

/** What a solver promises whatever the numbers: refusals, error messages and thread safety. */
class SolverContractTest {
  private static final Axis UNIT = Axis.uniform(0, 1, 8);

  private static Problem.Builder walled(Axis... axes) {
    return Problem.on(Grid.nodes(axes)).otherBoundaries(Condition.dirichlet(0));
  }

  private static void assertRefused(Problem.Builder problem, String scheme, String... words) {
    assertThatThrownBy(() -> METHODS.plan(problem.build(), scheme))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void whatWouldLoseOrderIsRefusedWithASchemeThatCan() {
    assertRefused(
        walled(UNIT, Axis.stretched(0, 1, 8, s -> s * s)),
        "compact4",
        "compact4 would lose its order on a stretched axis",
        "central2");
    assertRefused(
        walled(UNIT).boundary(Face.X_MAX, Condition.robin(1, 2, 3)),
        "compact4-27",
        "Robin",
        "central2");
    assertRefused(
        walled(UNIT, Axis.uniform(0, 2, 8)),
        "compact6",
        "order 6 only where all axes have the same spacing",
        "compact4");
    assertRefused(
        walled(UNIT, Axis.uniform(0, 1, 2)),
        "wide4",
        "at least 3 cells between the walls of y, not 2",
        "compact4");
    assertRefused(
        walled(UNIT, UNIT).otherBoundaries(Condition.free()).lambda(1),
        "central2",
        "lambda <= 0 only");
    assertRefused(
        walled(UNIT)
            .otherBoundaries(Condition.free())
            .boundary(Face.X_MIN, Condition.robin(1, 1, 0)),
        "central2",
        "a Robin wall has no image");
  }

  @Test
  void aGridBeyondTheHeapOrBeyondIndexingIsRefused() {
    Axis large = Axis.uniform(0, 1, 1000);
    Axis huge = Axis.uniform(0, 1, 2048);
    assertRefused(walled(large, large, large), "central2", "1001 x 1001 x 1001 nodes", "-Xmx");
    assertRefused(walled(huge, huge, huge), "central2", "32-bit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"spectral", "direct-sparse"})
  void dataThatIsNotFiniteIsLocatedAndThePlanSurvives(String backend) {
    Problem problem = walled(UNIT, UNIT).rhs((x, y, z) -> 1 / x).build();
    try (Solver solver = METHODS.plan(problem, Method.of("central2").withBackend(backend))) {
      double[] sound = solver.solve().u().values();
      Field f = problem.sampleRhs();
      f.set(6, 2, 0, Double.NaN);
      Field u = Field.zeros(problem.grid());
      assertThatThrownBy(() -> solver.solve(f, u))
          .isInstanceOf(InvalidInputException.class)
          .hasMessage("the right side is NaN at point [6, 2] (x = 0.75, y = 0.25)");
      BoundaryData g = problem.sampleBoundary().set(Face.Y_MAX, (x, y, z) -> 1 / (x - 0.5));
      assertThatThrownBy(() -> solver.solve(problem.sampleRhs(), g, u))
          .hasMessage("the data on y_max is Infinity at x = 0.5");
      assertThat(solver.solve(problem.sampleRhs(), u).u().values()).containsExactly(sound);
    }
  }

  @Test
  void dataForAnotherPlanIsRefused() {
    Problem problem = walled(UNIT, UNIT).build();
    Field f = Field.zeros(problem.grid());
    try (Solver solver = METHODS.plan(problem, "central2")) {
      assertThatThrownBy(() -> solver.solve(f, f))
          .hasMessageContaining("never overwrites its input");
      assertThatThrownBy(() -> solver.solve(f, Field.zeros(Grid.cells(UNIT, UNIT))))
          .hasMessageContaining("the output is on 8 x 8 cells");
      BoundaryData fluxes =
          walled(UNIT, UNIT).boundary(Face.X_MAX, Condition.neumann(1)).build().sampleBoundary();
      assertThatThrownBy(() -> solver.solve(f, fluxes, f.copy()))
          .hasMessageContaining("only the data on x_max can change");
    }
  }

  @Test
  void dirichletWinsASharedNodeAndTwoDirichletFacesMeetAtTheirMean() {
    Problem problem =
        walled(UNIT, UNIT, UNIT)
            .boundary(Face.X_MIN, Condition.dirichlet(6))
            .boundary(Face.Y_MAX, Condition.neumann(9))
            .build();
    Field u = Boxes.solve(problem, Method.of("compact4-27")).u();
    assertThat(new double[] {u.get(0, 8, 4), u.get(0, 0, 4), u.get(0, 0, 0), u.get(0, 8, 8)})
        .containsExactly(6, 3, 2, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"DN,NN,PP", "NN,PP,NN", "FF,FF,FF", "FN,PP,DF", "PP,FF,DN"})
  void resultsAreBitIdenticalAcrossThreadCountsCallersAndRepeats(String walls) {
    Grid grid = Boxes.grid(Layout.NODES, walls, a -> Axis.uniform(0, 1, 45 - 6 * a));
    Problem problem = Boxes.manufactured(grid, walls, 0, Boxes.asymmetric(walls)).build();
    Method method = Method.of("compact4");
    Field f = problem.sampleRhs();
    double[] serial = Boxes.solve(problem, method.withThreads(1)).u().values();
    try (Solver shared = METHODS.plan(problem, method.withThreads(3));
        Workers callers = new Workers(4)) {
      callers.forEach(
          8,
          (task, caller) ->
              assertThat(Arrays.mismatch(shared.solve(f, Field.zeros(grid)).u().values(), serial))
                  .isEqualTo(-1));
    }
  }
}
