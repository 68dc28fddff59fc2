package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;
import org.poissonkit.api.Stepper;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.Scheme;

/** A component that would ignore a feature of a problem is never given that problem. */
class FeatureGuardTest {
  private static final Methods INSTALLED = Methods.discover();
  private static final Grid GRID = Grid.nodes(Axis.uniform(0, 1, 9), Axis.uniform(0, 2, 14));
  private static final Domain DISC = Domain.ball(0.4, 0.5, 1);
  private static final Condition WALL = Condition.robin(1, 1, 0);
  private static final Problem STEADY = Problem.on(GRID).domain(DISC, WALL).build();
  private static final HeatProblem HEAT = HeatProblem.on(GRID).domain(DISC, WALL).build();

  /** A built-in component under the name "new" if it claims every feature, and else "old". */
  private static <T extends Component> T copy(Class<T> type, String name, boolean supports) {
    T original = INSTALLED.find(type, name);
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "name" -> supports ? "new" : "old";
                  case "supports" -> supports;
                  case "cost" -> supports ? 1.0 : 0.0;
                  case "refusal" -> {
                    assertThat(supports).as("its own refusal is not asked").isTrue();
                    yield Optional.empty();
                  }
                  default -> method.invoke(original, arguments);
                }));
  }

  private static final Methods METHODS =
      INSTALLED.with(
          copy(Scheme.class, "shortley-weller", false),
          copy(Scheme.class, "shortley-weller", true),
          copy(Closure.class, "mirror", false),
          copy(Closure.class, "mirror", true),
          copy(Backend.class, "direct-sparse", false),
          copy(Backend.class, "direct-sparse", true));
  private static final Method NEW = Method.of("new").withClosure("new");

  @Test
  void everyRouteRefusesOnBehalfOfEachKindOfComponent() {
    Map<String, Method> withOneOld =
        Map.of(
            "scheme",
            NEW.withScheme("old"),
            "closure",
            NEW.withClosure("old"),
            "backend",
            NEW.withBackend("old"));
    withOneOld.forEach(
        (kind, method) -> {
          assertRefused(kind, () -> METHODS.plan(STEADY, method));
          assertRefused(kind, () -> METHODS.plan(HEAT, method, 0.1));
          assertRefused(kind, () -> METHODS.plan(HEAT, method, Integrator.TR_BDF2, 0.1));
          if (!kind.equals("backend")) {
            assertRefused(kind, () -> METHODS.discretize(STEADY, method));
          }
        });
  }

  private static void assertRefused(String kind, Runnable route) {
    PoissonException refusal = catchThrowableOfType(UnsupportedProblemException.class, route::run);
    assertThat(refusal.subject()).contains("old");
    assertThat(refusal.reason())
        .isEqualTo("old does not support " + Feature.IRREGULAR_FLUX.description());
    assertThat(refusal.advice().orElseThrow()).startsWith("use the " + kind).contains("new");
  }

  @Test
  void autoPassesOverACheaperBackendThatLacksTheFeature() {
    try (Solver solver = METHODS.plan(STEADY, NEW);
        Stepper stepper = METHODS.plan(HEAT, NEW, 0.1)) {
      assertThat(solver.method().backend()).isEqualTo("new");
      assertThat(stepper.method().backend()).isEqualTo("new");
    }
  }

  @Test
  void anOldSchemeIsRefusedAConductivityByName() {
    Problem material =
        Problem.on(GRID).conductivity((x, y, z) -> 1 + x).otherBoundaries(WALL).build();
    assertThatThrownBy(() -> METHODS.plan(material, "old"))
        .hasMessageStartingWith("old does not support a conductivity k")
        .hasMessageContaining("central2");
  }

  @Test
  void shortleyWellerDoesNotTakeAFluxForAValue() {
    assertThatThrownBy(() -> INSTALLED.plan(STEADY, "shortley-weller"))
        .hasMessageStartingWith("shortley-weller does not support a Neumann or Robin condition");
  }
}
