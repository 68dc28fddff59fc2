package org.poissonkit.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Field;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.cases.internal.toml.WrittenPolynomial;
import org.poissonkit.discretization.Fraction;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.discretization.StencilPolynomial;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Schedule;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Unknowns;
import org.poissonkit.spi.Workers;

class ConformanceTest {
  private static final Methods METHODS = Methods.discover();

  /** The paper's shortest step takes millions of steps even on the kit's grids. */
  private static final String SLOW = "liu-sheu-fixed";

  static Stream<Named<Component>> builtIn() {
    return Stream.of(Scheme.class, Closure.class, Backend.class, Schedule.class)
        .<Component>flatMap(type -> METHODS.installed(type).stream())
        .filter(component -> !component.name().equals(SLOW))
        .map(component -> Named.of(component.name(), component));
  }

  /** The fits of the immersed schemes take most of a minute, so they wait for the sweep below. */
  static Stream<Named<Component>> quick() {
    return builtIn().filter(component -> !component.getName().startsWith("immersed"));
  }

  @ParameterizedTest
  @MethodSource("quick")
  void everyBuiltInComponentConforms(Component component) {
    assertThat(Conformance.of(METHODS, component).withTrials(4).verify().checked())
        .allSatisfy(
            (rule, count) ->
                assertThat(count > 0)
                    .as("%s", rule)
                    .isEqualTo(
                        // The kit marches between walls, where compact6 is refused.
                        rule == Rule.HEAT_EQUATION
                            ? !component.name().equals("compact6")
                            : rule != Rule.FEATURES
                                || Stream.of(Feature.values()).anyMatch(component::supports)));
  }

  @Test
  void aSchemeThatClaimsAFeatureAndIgnoresItFails() {
    Scheme careless =
        new Scheme() {
          @Override
          public String name() {
            return "careless";
          }

          @Override
          public String description() {
            return "takes every k for 1";
          }

          @Override
          public int order() {
            return 2;
          }

          @Override
          public boolean supports(Feature feature) {
            return feature == Feature.CONDUCTIVITY;
          }

          @Override
          public Optional<String> refusal(Problem problem) {
            return Stencil.central2().refusal(problem);
          }

          @Override
          public DiscreteSystem discretize(Problem problem, Closure closure, Workers workers) {
            return Stencil.central2()
                .discretize(
                    problem.toBuilder(problem.grid()).conductivity(1).build(), closure, workers);
          }
        };
    assertThat(Conformance.of(METHODS, careless).withTrials(1).run().failures())
        .isNotEmpty()
        .allMatch(failure -> failure.rule() == Rule.FEATURES);
  }

  @ParameterizedTest
  @MethodSource("builtIn")
  @Tag("exhaustive")
  void andDoesSoOnManyMoreProblems(Component component) {
    // A trial of these takes seconds in 3D, for their fits or their wide rows.
    int trials =
        component.name().startsWith("immersed")
            ? 8
            : component.name().equals("compact6") ? 25 : 100;
    assertThat(Conformance.of(METHODS, component).withSeed(2).withTrials(trials).verify().passed())
        .isTrue();
  }

  private static Verdict only(Rule rule, Conformance kit) {
    Conformance narrowed = kit.withTrials(6);
    for (Rule other : Rule.values()) {
      narrowed = other == rule ? narrowed : narrowed.without(other);
    }
    return narrowed.run();
  }

  private static Stencil weights(String left, String right) {
    Function<String, List<Fraction>> list =
        text ->
            Stream.of(text.split(" ")).map(one -> WrittenPolynomial.parse(one).number()).toList();
    return Stencil.ofWeights("mine", list.apply(left), list.apply(right));
  }

  @Test
  void aStencilWithOneWrongWeightIsRejected() {
    Conformance right =
        Conformance.of(METHODS, weights("-4 1/3 1/6", "1/2 1/12")).expectingOrder(4);
    assertThat(only(Rule.ORDER, right).passed()).isTrue();

    Conformance onTheLeft = Conformance.of(METHODS, weights("-4 1/3 1/7", "1/2 1/12"));
    assertThatThrownBy(onTheLeft.withTrials(1)::verify)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("every problem was refused", "inconsistent");

    Stencil lower =
        Stencil.of(
            "mine",
            Stencil.compact4().left(),
            WrittenPolynomial.parse("1 + hx^2*Dx/12 + hy^2*Dy/13 + hz^2*Dz/12").polynomial());
    assertThatThrownBy(Conformance.of(METHODS, lower).expectingOrder(4).withTrials(3)::verify)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(
            "order: FAILS",
            "walls DD,DD",
            "the observed order is 2.0",
            "polynomial exactness: FAILS");
  }

  @Test
  void anOrderThatIsClaimedTooLowIsRejected() {
    assertThat(
            only(Rule.ORDER, Conformance.of(METHODS, Stencil.compact4()).expectingOrder(2))
                .toString())
        .contains("the claimed order 2 is too low");
  }

  @Test
  void aStencilThatFavoursAnAxisBreaksPermutation() {
    Stencil lopsided =
        Stencil.of(
            "mine",
            WrittenPolynomial.parse("Dx + Dy + Dz - hx^2*Dx^2/12").polynomial(),
            StencilPolynomial.ONE);
    assertThat(only(Rule.AXIS_PERMUTATION, Conformance.of(METHODS, lopsided)).failures())
        .isNotEmpty();
  }

  /** {@code spectral}, with u spoilt after each solve. */
  private record Faulty(Fault fault) implements Backend {
    private static final Backend SOUND = METHODS.find(Backend.class, "spectral");

    @Override
    public String name() {
      return "faulty";
    }

    @Override
    public String description() {
      return "a backend with a fault";
    }

    @Override
    public Optional<String> refusal(DiscreteSystem system) {
      return SOUND.refusal(system);
    }

    @Override
    public Plan plan(DiscreteSystem system, Context context) {
      Plan sound = SOUND.plan(system, context);
      return (b, u, warm) -> {
        Outcome outcome = sound.solve(b, u, warm);
        Arrays.setAll(u.values(), i -> fault.of(u.values()[i], system, context));
        return outcome;
      };
    }
  }

  private interface Fault {
    double of(double u, DiscreteSystem system, Backend.Context context);
  }

  private static Conformance with(Fault fault) {
    return Conformance.of(METHODS, new Faulty(fault));
  }

  @Test
  void aBackendWithASignErrorIsRejected() {
    assertThatThrownBy(with((u, system, context) -> -u).withTrials(3)::verify)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(
            "backend faulty does not conform (seed 1)",
            "agreement: FAILS on 3 of 3",
            "the relative difference from direct-sparse is",
            "order: FAILS",
            "heat equation: FAILS",
            "linearity: holds");
  }

  @Test
  void eachSubtlerFaultBreaksItsOwnRule() {
    Map<Rule, Fault> faults =
        Map.of(
            Rule.LINEARITY, (u, system, context) -> u + 1e-6 * Math.abs(u),
            Rule.AGREEMENT, (u, system, context) -> (float) u,
            Rule.SINGULAR_PROBLEMS, (u, system, context) -> u + 1e-6,
            Rule.THREAD_COUNTS,
                (u, system, context) -> context.method().threads() > 1 ? Math.nextUp(u) : u,
            Rule.POLYNOMIAL_EXACTNESS, (u, system, context) -> Double.NaN);
    faults.forEach(
        (rule, fault) -> {
          assertThat(only(rule, with(fault)).failures()).as("%s", rule).isNotEmpty();
          assertThat(only(rule, with((u, system, context) -> u)).passed()).as("%s", rule).isTrue();
        });
  }

  @Test
  void anExceptionIsAFailureAndTheSeedFixesTheProblems() {
    Conformance kit = with((u, system, context) -> Objects.checkIndex(7, 3));
    Verdict verdict = only(Rule.AGREEMENT, kit);
    assertThat(verdict.failures().get(0).finding()).contains("threw java.lang.IndexOutOfBounds");
    assertThat(verdict.failures()).isEqualTo(only(Rule.AGREEMENT, kit).failures());
    assertThat(verdict.failures()).isNotEqualTo(only(Rule.AGREEMENT, kit.withSeed(5)).failures());
  }

  /** {@code mirror} under another name, which claims to keep every order. */
  private record Boastful() implements Closure {
    @Override
    public String name() {
      return "boastful";
    }

    @Override
    public String description() {
      return "a closure that claims too much";
    }

    @Override
    public int order(int schemeOrder) {
      return schemeOrder;
    }

    @Override
    public void offsets(Wall wall, double[] distances, double[][] offsets) {
      METHODS.find(Closure.class, "mirror").offsets(wall, distances, offsets);
    }
  }

  @Test
  void aClosureThatLosesOrderIsRejectedAtTheWallsWhereItDoes() {
    assertThat(only(Rule.ORDER, Conformance.of(METHODS, new Boastful())).failures())
        .map(Verdict.Failure::problem)
        .anyMatch(problem -> problem.contains("walls NN,NN"))
        .noneMatch(problem -> problem.contains("walls PP,PP") || problem.contains("central2"));
  }

  /** {@code central2}, but for using the caller's f as a work array. */
  private record Careless() implements Scheme {
    @Override
    public String name() {
      return "careless";
    }

    @Override
    public String description() {
      return "a scheme that writes to its input";
    }

    @Override
    public int order() {
      return 2;
    }

    @Override
    public Optional<String> refusal(Problem problem) {
      return Stencil.central2().refusal(problem);
    }

    @Override
    public DiscreteSystem discretize(Problem problem, Closure closure, Workers workers) {
      return new Scribbling(Stencil.central2().discretize(problem, closure, workers));
    }
  }

  private record Scribbling(DiscreteSystem sound) implements DiscreteSystem {
    @Override
    public Problem problem() {
      return sound.problem();
    }

    @Override
    public Unknowns unknowns() {
      return sound.unknowns();
    }

    @Override
    public SparseRows rows() {
      return sound.rows();
    }

    @Override
    public Optional<IntToDoubleFunction> meanWeights() {
      return sound.meanWeights();
    }

    @Override
    public RightSide newRightSide(Workers workers) {
      RightSide b = sound.newRightSide(workers);
      return new RightSide() {
        @Override
        public void load(Field rhs, BoundaryData boundary) {
          b.load(rhs.copy(), boundary);
          rhs.values()[0] = 0;
        }

        @Override
        public void copyTo(double[] into) {
          b.copyTo(into);
        }

        @Override
        public void fillKnownPoints(Field u) {
          b.fillKnownPoints(u);
        }
      };
    }
  }

  @Test
  void aSchemeThatWritesToItsInputIsRejected() {
    assertThat(only(Rule.INPUTS_UNCHANGED, Conformance.of(METHODS, new Careless())).toString())
        .contains("FAILS on 6 of 6", "the relative change of f");
  }

  @Test
  void anotherComponentOfAnInstalledNameIsNotMistakenForIt() {
    Stencil impostor = Stencil.of("compact4", Stencil.central2().left(), StencilPolynomial.ONE);
    assertThatThrownBy(() -> Conformance.of(METHODS, impostor)).hasMessageContaining("taken twice");
  }
}
