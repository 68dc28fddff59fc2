package org.poissonkit.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.analysis.internal.LeadingError;
import org.poissonkit.analysis.internal.Weight;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.internal.toml.WrittenPolynomial;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.Workers;

class SchemeAnalysisTest {
  private static final Methods METHODS = Methods.discover();

  private static Stencil stencil(String left, String right) {
    return Stencil.of(
        "mine",
        WrittenPolynomial.parse(left).polynomial(),
        WrittenPolynomial.parse(right).polynomial());
  }

  @Test
  void leadingErrorsAreTheTextbookOnes() {
    assertThat(LeadingError.of(Stencil.central2(), 2, false))
        .hasToString("hx^2/12*u_xxxx + hy^2/12*u_yyyy");
    assertThat(LeadingError.of(Stencil.compact4(), 1, true)).hasToString("-h^4/240*u_xxxxxx");
    assertThat(LeadingError.of(stencil("Dx + Dy - (hx^2*Dx^2 + hy^2*Dy^2)/12", "1"), 2, true))
        .hasToString("-h^4/90*(u_xxxxxx + u_yyyyyy)");
  }

  @Test
  void weightsAreWusAndCountTheirPoints() {
    assertThat(Weight.of(Stencil.compact4With27Points(), 3))
        .map(w -> w.points() + ": " + w.left() + ", " + w.right())
        .containsExactly(
            "1: -25/6, 125/216", "6: 5/12, 25/432", "12: 1/8, 5/864", "8: 1/48, 1/1728");
  }

  @Test
  void unlikeAxesKeepWeightsOfTheirOwn() {
    assertThat(Weight.of(stencil("Dx + Dy - hy^2*Dy^2/12", "1"), 2))
        .map(Weight::offset)
        .containsExactly(List.of(0, 0), List.of(1, 0), List.of(0, 1), List.of(0, 2));
  }

  /** The error of a real solve, on the wave that is said to have an error of 1e-4. */
  @ParameterizedTest
  @ValueSource(strings = {"central2", "compact4", "ccd6", "shortley-weller"})
  void resolvingPowerPredictsASolve(String scheme) {
    ResolvingPower power = SchemeAnalysis.of(METHODS, scheme, 1).resolvingPower().get(2);
    assertThat(power.error()).isEqualTo(1e-4);
    int waves = 20;
    int cells = (int) Math.round(waves * power.alongAxis());
    Grid grid =
        Grid.of(
            METHODS.find(Scheme.class, scheme).defaultLayout(),
            List.of(Axis.uniform(0, 2 * Math.PI, cells).periodic()));
    Problem problem =
        Problem.on(grid).rhs((x, y, z) -> -waves * waves * Math.cos(waves * x)).build();
    try (Solver solver = METHODS.plan(problem, scheme)) {
      double amplitude = solver.solve().u().get(0, 0, 0) / Math.cos(waves * grid.coordinate(0, 0));
      assertThat(Math.abs(amplitude - 1)).isCloseTo(1e-4, withinPercentage(3));
    }
  }

  /** Its error is {@code h²(kx⁴ + ky⁴ + 6 kx² ky²)/12}: twice as large on the diagonal. */
  @Test
  void theWorstDirectionMayBeADiagonal() {
    ResolvingPower power =
        SchemeAnalysis.of(stencil("Dx + Dy + h^2*Dx*Dy/2", "1"), 2).resolvingPower().get(3);
    assertThat(power.alongAxis()).isCloseTo(2 * Math.PI / Math.sqrt(12e-6), withinPercentage(0.01));
    assertThat(power.worst()).isCloseTo(power.alongAxis() * Math.sqrt(2), withinPercentage(0.01));
    assertThat(power.worstDirection()).containsExactly(1, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      Dx + Dy + h^2*Dx*Dy/2;       2; (1, 1)
      Dx + hx^2*Dx^2/4;            1; (1)
      Dx + hx^2*Dx^2/2;            1; (0.5)
      Dx*(1 + hx^2*Dx/3)^2;        1; (0.667)
      Dx*(1 + 10*hx^2*Dx/37)^2;    1; (0.823)
      Dx + Dy*(1 + hy^2*Dy)^2;     2; (0, 0.333)
      """)
  void aSpuriousModeIsNamedAndRefusesToSolve(String left, int dimension, String wave) {
    Stencil stencil = stencil(left, "1");
    assertThat(SchemeAnalysis.of(stencil, dimension).leftZero()).isPresent();
    Grid grid = Grid.of(Layout.NODES, Collections.nCopies(dimension, Axis.uniform(0, 1, 17)));
    Problem problem = Problem.on(grid).otherBoundaries(Condition.dirichlet(1)).build();
    assertThatThrownBy(() -> METHODS.with(stencil).plan(problem, "mine"))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContainingAll("spurious mode", "kh = " + wave + " pi");
  }

  @Test
  void aSymbolThatOnlyComesNearZeroIsSound() {
    assertThat(
            SchemeAnalysis.of(stencil("Dx*((1 + h^2*Dx/3)^2 + h^4*Dx^2/1000000)", "1"), 1)
                .leftZero())
        .isEmpty();
  }

  @Test
  void theNineteenPointStencilLosesTheCheckerboardOfF() {
    assertThat(SchemeAnalysis.of(Stencil.compact4(), 3).rightZero())
        .contains(List.of(1.0, 1.0, 1.0));
    assertThat(SchemeAnalysis.of(Stencil.compact4(), 2).rightZero()).isEmpty();
    assertThat(SchemeAnalysis.of(Stencil.compact4With27Points(), 3).rightZero()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2*Dx, u_xx", "Dx + 1/h^2, h^-2*u", "0, -u_xx"})
  void anInconsistentStencilIsNamed(String left, String error) {
    SchemeAnalysis analysis = SchemeAnalysis.of(stencil(left, "1"), 1);
    assertThat(analysis.isConsistent()).isFalse();
    assertThat(LeadingError.of(stencil(left, "1"), 1, true)).hasToString(error);
    assertThat(analysis.resolvingPower()).isEmpty();
  }

  /** Liu and Sheu's symbol is {@code 12(c − 1)(17c + 103)/(5c² + 212c + 503)}, with c = cos kh. */
  @Test
  void theProbeFindsThePublishedSymbolOfCcd6() {
    SchemeAnalysis measured = SchemeAnalysis.of(METHODS, "ccd6", 2);
    assertThat(measured.order()).isCloseTo(6, within(0.1));
    assertThat(measured.leftZero()).isEmpty();
    for (ResolvingPower power : measured.resolvingPower()) {
      double k = 2 * Math.PI / power.alongAxis();
      double c = Math.cos(k);
      double symbol = 12 * (c - 1) * (17 * c + 103) / (5 * c * c + 212 * c + 503);
      assertThat(Math.abs(k * k / symbol + 1)).isCloseTo(power.error(), withinPercentage(1e-4));
    }
  }

  private record Disguised(Stencil stencil, boolean refuses) implements Scheme {
    @Override
    public String name() {
      return "disguised";
    }

    @Override
    public String description() {
      return "a stencil that does not say so";
    }

    @Override
    public int order() {
      return stencil.order();
    }

    @Override
    public Optional<String> refusal(Problem problem) {
      return Optional.of("needs walls").filter(reason -> refuses);
    }

    @Override
    public DiscreteSystem discretize(Problem problem, Closure closure, Workers workers) {
      return stencil.discretize(problem, closure, workers);
    }
  }

  private static SchemeAnalysis disguised(Stencil stencil, boolean refuses, int dimension) {
    return SchemeAnalysis.of(METHODS.with(new Disguised(stencil, refuses)), "disguised", dimension);
  }

  @Test
  void theProbeAgreesWithTheDerivationOnBothSides() {
    SchemeAnalysis derived = SchemeAnalysis.of(Stencil.compact4(), 3);
    SchemeAnalysis measured = disguised(Stencil.compact4(), false, 3);
    assertThat(measured.rightZero()).isEqualTo(derived.rightZero());
    assertThat(measured.resolvingPower().get(3).worst())
        .isCloseTo(derived.resolvingPower().get(3).worst(), withinPercentage(1e-4));
  }

  @Test
  void theProbeNamesWhatItCannotMeasureOrFindsInconsistent() {
    assertThat(disguised(Stencil.compact4(), true, 2).obstacle())
        .contains("it refuses a periodic grid: it needs walls");
    assertThat(disguised(stencil("Dx + 2*Dy", "1"), false, 2).order()).isZero();
  }
}
