package org.poissonkit.heat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.poissonkit.heat.RoughMarch.METHODS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Method;
import org.poissonkit.api.Stepper;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.MarchingBackend;

/** Which backend takes the steps, and what is said of steps that do not suit the data. */
class StepChoiceTest {
  private static final Method AUTO = Method.of("central2");
  private static final Method ADI = AUTO.withBackend("adi");
  private static final Grid PLATE = Grid.cells(Axis.uniform(0, 1, 40), Axis.uniform(0, 1.2, 33));

  private static HeatProblem cold(Grid grid) {
    return HeatProblem.on(grid).otherBoundaries(Condition.dirichlet(100)).build();
  }

  private static Stepper march(Stepper stepper, int steps) {
    try (stepper) {
      stepper.advanceTo(steps * stepper.timeStep());
      return stepper;
    }
  }

  @ParameterizedTest
  @CsvSource({"central2, 40, 33, false", "ccd6, 40, 33, false", "ccd6, 20000, 100, true"})
  void autoSplitsOnlyWhereNoFastBackendCanStepWhole(String scheme, int nx, int ny, boolean splits) {
    HeatProblem problem = cold(Grid.cells(Axis.uniform(0, 1, nx), Axis.uniform(0, 1, ny)));
    Stepper stepper =
        march(METHODS.plan(problem, Method.of(scheme), Integrator.BACKWARD_EULER, 1), 1);
    assertThat(stepper.method().backend()).isEqualTo(splits ? "adi" : "spectral");
    assertThat(stepper.warnings()).hasSize(splits ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({"2, 0.003", "2, 0.1", "2, 1e4", "3, 0.1"})
  void theWarningOfASplitStepGivesItsError(int dimension, double step) {
    Axis axis = Axis.uniform(0, 1, 15);
    HeatProblem problem = cold(dimension == 2 ? PLATE : Grid.nodes(axis, axis, axis));
    Stepper split = march(METHODS.plan(problem, ADI, Integrator.BACKWARD_EULER, step), 1);
    Stepper whole = march(METHODS.plan(problem, AUTO, Integrator.BACKWARD_EULER, step), 1);
    assertThat(split.warnings()).singleElement().asString().startsWith("the splitting error");
    double told = Double.parseDouble(split.warnings().get(0).replaceAll(".*about (\\S+).*", "$1"));
    assertThat(told)
        .isCloseTo(ErrorNorms.between(split.u(), whole.u()).max(), withinPercentage(50));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 1, true", "0.1, 200, true", "1e-4, 1, false", "2e-3, 200, false"})
  void aNamedCrankNicolsonIsPureAndWarnsUnlessAnyRingingHasLongFaded(
      double step, int steps, boolean warns) {
    Stepper stepper =
        march(METHODS.plan(cold(PLATE), AUTO, Integrator.CRANK_NICOLSON, step), steps);
    assertThat(stepper.dampedSteps()).isZero();
    assertThat(stepper.warnings()).hasSize(warns ? 1 : 0).allMatch(text -> text.contains("rings"));
  }

  @Test
  void aSourceThatSwitchesOnLateIsNoticed() {
    HeatProblem problem =
        HeatProblem.on(PLATE)
            .source((x, y, z, t) -> t > 37 && x < 0.3 && y < 0.4 ? 1 : 0)
            .otherBoundaries(Condition.dirichlet(0))
            .build();
    assertThat(march(METHODS.plan(problem, AUTO, Integrator.CRANK_NICOLSON, 1), 39).warnings())
        .singleElement()
        .asString()
        .contains("rings");
    assertThat(march(METHODS.plan(problem, ADI, Integrator.BACKWARD_EULER, 1), 39).warnings())
        .singleElement()
        .asString()
        .contains("splitting error");
  }

  @Test
  void anOvershootIsWarnedOfWhileItLasts() {
    Stepper early = march(METHODS.plan(cold(PLATE), AUTO, Integrator.TR_BDF2, 0.4), 1);
    assertThat(early.u().get(20, 16, 0)).isGreaterThan(110);
    assertThat(early.warnings()).singleElement().asString().contains("overshoots", "below 100");
    assertThat(march(METHODS.plan(cold(PLATE), AUTO, Integrator.TR_BDF2, 0.4), 4).warnings())
        .isEmpty();
  }

  /** It knows the two integrators of release 0.1, and has steps but no steady solver. */
  private record OldPlugin(List<Integrator> asked) implements MarchingBackend {
    private static final MarchingBackend LINES =
        (MarchingBackend) METHODS.find(Backend.class, "adi");

    @Override
    public String name() {
      return "old";
    }

    @Override
    public String description() {
      return "a plug-in";
    }

    @Override
    public Optional<String> refusal(DiscreteSystem system) {
      return Optional.empty();
    }

    @Override
    public double cost(DiscreteSystem system) {
      return 0;
    }

    @Override
    public Plan plan(DiscreteSystem system, Context context) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Steps planSteps(
        DiscreteSystem system, double diffusivity, Integrator integrator, Context context) {
      asked.add(integrator);
      return LINES.planSteps(system, diffusivity, integrator, context);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPluginGivesEveryIntegratorFromTheTwoThatItKnows(Integrator integrator) {
    OldPlugin plugin = new OldPlugin(new ArrayList<>());
    HeatProblem rod =
        HeatProblem.on(Grid.nodes(Axis.uniform(0, 1, 17)))
            .source((x, y, z, t) -> x * t)
            .otherBoundaries(Condition.dirichlet((x, y, z, t) -> 1 + x * Math.sin(9 * t)))
            .build();
    Stepper own = march(METHODS.with(plugin).plan(rod, AUTO, integrator, 0.1), 3);
    Stepper reference =
        march(METHODS.plan(rod, AUTO.withBackend("direct-sparse"), integrator, 0.1), 3);
    assertThat(plugin.asked()).hasSize(1).doesNotContain(Integrator.TR_BDF2);
    assertThat(own.u().values()).containsExactly(reference.u().values(), within(1e-13));
  }

  @Test
  void autoStillPrefersAPluginsOwnSteps() {
    try (Stepper stepper =
        METHODS.with(new OldPlugin(new ArrayList<>())).plan(cold(PLATE), AUTO, 1)) {
      assertThat(stepper.method().backend()).isEqualTo("old");
    }
  }
}
