package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;
import org.poissonkit.api.Stepper;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.MarchingBackend;

/** What a user gets from a backend that fails, or returns what is not a number. */
class PluginBackendTest {
  private static final Grid GRID = Grid.nodes(Axis.uniform(0, 1, 5), Axis.uniform(0, 2, 4));
  private static final Problem STEADY =
      Problem.on(GRID).otherBoundaries(Condition.dirichlet(3)).build();
  private static final HeatProblem HEAT =
      HeatProblem.on(GRID).initial((x, y, z) -> 3).otherBoundaries(Condition.dirichlet(3)).build();
  private static final int UNKNOWN = GRID.index(2, 1, 0);

  /** A backend that takes everything at no cost, so that {@code auto} tries it first. */
  private interface Eager extends Backend {
    @Override
    default String name() {
      return "eager";
    }

    @Override
    default String description() {
      return "";
    }

    @Override
    default Optional<String> refusal(DiscreteSystem system) {
      return Optional.empty();
    }

    @Override
    default double cost(DiscreteSystem system) {
      return 0;
    }
  }

  private record Marching(Supplier<Steps> steps) implements Eager, MarchingBackend {
    @Override
    public Plan plan(DiscreteSystem system, Context context) {
      throw new AssertionError("it only marches");
    }

    @Override
    public Steps planSteps(DiscreteSystem system, double kappa, Integrator rule, Context context) {
      return steps.get();
    }
  }

  private static Methods with(Eager backend) {
    return Boxes.METHODS.with(backend);
  }

  private static Methods writing(int point, double value) {
    return with(
        (system, context) ->
            (b, u, warm) -> {
              u.values()[point] = value;
              return Backend.Outcome.direct(0);
            });
  }

  private static <T> T fail(RuntimeException failure) {
    throw failure;
  }

  @Test
  void autoPassesOverABackendThatFailsWhilePlanning() {
    for (RuntimeException failure :
        List.of(
            new UnsupportedProblemException("too hard"), new IllegalStateException("no card"))) {
      Methods methods = with((system, context) -> fail(failure));
      try (Solver solver = methods.plan(STEADY, "central2")) {
        assertThat(solver.method().backend()).isNotEqualTo("eager");
        assertThat(solver.solve().u().values()[UNKNOWN]).isBetween(3 - 1e-13, 3 + 1e-13);
      }
      for (Methods marching : List.of(methods, with(new Marching(() -> fail(failure))))) {
        try (Stepper stepper = marching.plan(HEAT, "central2", 0.1)) {
          stepper.step();
          assertThat(stepper.method().backend()).isNotEqualTo("eager");
          assertThat(stepper.u().values()[UNKNOWN]).isBetween(3 - 1e-13, 3 + 1e-13);
        }
      }
      assertThatThrownBy(() -> methods.plan(STEADY, Method.of("central2").withBackend("eager")))
          .isSameAs(failure);
    }
  }

  @Test
  void badInputIsNotPassedToTheNextBackend() {
    RuntimeException bad = new InvalidInputException("resonant");
    assertThatThrownBy(() -> with((system, context) -> fail(bad)).plan(STEADY, "central2"))
        .isSameAs(bad);
  }

  @Test
  void aFailureOfTheCallersOwnDataIsNotTriedOnTheNextBackend() {
    RuntimeException crash = new IllegalStateException("no table");
    int[] calls = {0};
    Condition wall =
        Condition.dirichlet(
            (x, y, z) -> {
              calls[0]++;
              throw crash;
            });
    Problem problem = Problem.on(GRID).otherBoundaries(wall).build();
    assertThatThrownBy(() -> Boxes.METHODS.plan(problem, "central2")).isSameAs(crash);
    assertThat(calls[0]).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
  void aResultThatIsNotFiniteIsBlamedOnItsBackend(double value) {
    String blame = "the backend eager returned " + value + " at point [2, 1]";
    try (Solver solver = writing(UNKNOWN, value).plan(STEADY, "central2")) {
      assertThatThrownBy(solver::solve).hasMessageContaining(blame);
    }
    MarchingBackend.Steps steps = (u, length, source, before, after) -> u.values()[UNKNOWN] = value;
    for (Methods methods : List.of(writing(UNKNOWN, value), with(new Marching(() -> steps)))) {
      try (Stepper stepper = methods.plan(HEAT, "central2", 0.1)) {
        assertThatThrownBy(stepper::step).hasMessageContaining(blame);
        assertThat(stepper.u().values()).containsOnly(3);
      }
    }
  }

  @Test
  void badDataAndScratchPointsAreNotBlamedOnTheBackend() {
    Field rhs = Field.zeros(GRID);
    rhs.values()[UNKNOWN] = Double.NaN;
    try (Solver solver = writing(UNKNOWN, Double.NaN).plan(STEADY, "central2")) {
      assertThatThrownBy(() -> solver.solve(rhs, Field.zeros(GRID)))
          .hasMessageContaining("the right side is NaN at point [2, 1]");
    }
    try (Solver solver = writing(0, Double.NaN).plan(STEADY, "central2")) {
      assertThat(solver.solve().u().values()[0]).isEqualTo(3);
    }
  }

  @Test
  void theErrorOfAnIterationThatMakesNoEstimateIsGuessedFromItsResidual() {
    Grid thin = Grid.cells(Axis.uniform(0, 1, 5), Axis.uniform(0, 1e-3, 4));
    Problem plate = Problem.on(thin).lambda(-1).otherBoundaries(Condition.neumann(1e3)).build();
    Methods methods =
        with(
            (system, context) ->
                (b, u, warm) -> {
                  Arrays.setAll(u.values(), point -> point);
                  return Backend.Outcome.iterative(0, List.of(1.0, 1e-8));
                });
    try (Solver solver = methods.plan(plate, "central2")) {
      assertThat(String.join("", solver.solve().warnings())).contains("what the tolerance leaves");
    }
  }

  @Test
  void anErrorThatABackendCouldNotRemoveIsWarnedOf() {
    Methods methods =
        with((system, context) -> (b, u, warm) -> Backend.Outcome.direct(0).withExcessError(2e-5));
    try (Solver solver = methods.plan(STEADY, "central2")) {
      assertThat(solver.solve().warnings())
          .singleElement()
          .asString()
          .contains("round-off", "2e-05");
    }
  }
}
