package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
import org.poissonkit.cases.Time;
import org.poissonkit.cases.internal.toml.StencilFile;
import org.poissonkit.cli.internal.options.CaseOptions;
import org.poissonkit.cli.internal.options.PluginOptions;
import org.poissonkit.cli.internal.options.Setup;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.study.Baseline;

/** Files of each release mean what they meant. Mend the code, and never the files. */
class StoredFormatsTest {
  private static final Path STORED = Path.of("src/test/resources/release-0.1");

  private static Run solve(String name) {
    Setup setup = CaseOptions.load(STORED.resolve(name), new PluginOptions());
    return Runner.of(setup.methods()).run(setup.posed());
  }

  private static double error(Run run) {
    return run.error().orElseThrow().max();
  }

  @Test
  void aStretchedBoxWithEveryKindOfWall() {
    Run run = solve("box.toml");
    Grid grid = run.u().grid();
    assertThat(grid.coordinates(0))
        .containsExactly(new double[] {0, 0.12, 0.28, 0.48, 0.72, 1}, within(1e-15));
    assertThat(grid.coordinates(1)).containsExactly(-1, -0.6, 0, 0.3, 1);
    assertThat(grid.coordinates(2)).containsExactly(0, 0.5, 1.25, 2);
    assertThat(run.posed().lambda()).isEqualTo(-2);
    assertThat(Stream.of(Face.values()).map(face -> run.posed().boundary(face).orElseThrow()))
        .map(wall -> wall.kind() + " " + wall.a() + " " + wall.b())
        .containsExactly(
            "derivative 0.0 1.0",
            "neumann 0.0 1.0",
            "robin 2.0 3.0",
            "robin 1.0 1.0",
            "dirichlet 1.0 0.0",
            "dirichlet 1.0 0.0");
    assertThat(run.method()).hasToString("central2, mirror, direct-sparse");
    // The scheme is exact for a quadratic, if all the data is read with the right signs.
    assertThat(error(run)).isLessThan(1e-13);
    assertThat(run.u().get(5, 4, 3)).isCloseTo(1.5, within(1e-13));
  }

  @Test
  void aMarchInADomain() {
    Run run = solve("heat.toml");
    assertThat(run.method().scheme()).isEqualTo("shortley-weller");
    assertThat(run.time().orElseThrow())
        .extracting(Time::end, Time::step, Time::diffusivity, Time::integrator)
        .containsExactly(0.25, 0.1, 0.5, Integrator.BACKWARD_EULER);
    assertThat(run.u().get(6, 0, 0)).isNaN();
    assertThat(error(run)).isLessThan(1e-13);
  }

  @Test
  void anArrayAndTheSettingsOfAnIteration() {
    Run run = solve("arrays.toml");
    assertThat(run.u().grid().isLaidOutOn(Layout.CELLS)).isTrue();
    assertThat(run.u().grid().axis(1).isPeriodic()).isTrue();
    assertThat(run.posed().rhs().sample(run.u().grid(), 0).values())
        .containsExactly(2.5, 4.5, 3.5, 5.5, 4.5, 6.5);
    assertThat(run.method())
        .extracting(Method::backend, Method::tolerance, Method::schedule)
        .containsExactly("adi", 1e-12, Optional.of("sweep"));
  }

  @Test
  void bothFormsOfStencilAndTheCasesThatNameThem() {
    Stencil weights = StencilFile.read(STORED.resolve("weights.toml"));
    assertThat(weights.leftWeights(3)).isEqualTo(Stencil.compact4().leftWeights(3));
    assertThat(weights.rightWeights(3)).isEqualTo(Stencil.compact4().rightWeights(3));
    Stencil wide = StencilFile.read(STORED.resolve("polynomials.toml"));
    assertThat(wide.description()).isEqualTo("five points along each axis");
    assertThat(wide.order()).isEqualTo(4);

    Run free = solve("free.toml");
    assertThat(free.method().scheme()).isEqualTo("nineteen");
    assertThat(free.posed().boundary(Face.Y_MAX).orElseThrow().kind())
        .isEqualTo(Boundary.Kind.FREE);
    Run walls = solve("walls.toml");
    assertThat(walls.method().scheme()).isEqualTo("wide");
    assertThat(error(walls)).isLessThan(1e-13);
  }

  /** Each scheme is exact for its case, but for the globe, whose error is of second order. */
  @ParameterizedTest
  @CsvSource({
    "layers.toml, 1e-12",
    "march.toml, 1e-12",
    "pipe.toml, 1e-12",
    "immersed.toml, 1e-10",
    "globe.toml, 3e-3"
  })
  void theNewKindsOfCaseOfRelease02(String name, double limit) {
    assertThat(error(solve("../release-0.2/" + name))).isLessThan(limit);
  }

  @Test
  void aMaskWithBodiesAndAPointSourceByRelease02() {
    Outcome outcome =
        Outcome.of("solve", STORED.resolveSibling("release-0.2/bodies.toml"), "--fluxes");
    assertThat(outcome.out())
        .contains("20 x 12 cells", "0.500000 through rod", "-2.50000 through pipe");
    assertThat(solve("../release-0.2/bodies.toml").u().get(2, 6, 0)).isNaN();
  }

  /** Release 0.2 records how free faces were solved, and then checks them to round-off. */
  @Test
  void aBaselineOfFreeFacesByRelease02() {
    Outcome outcome =
        Outcome.of(
            "verify",
            "--baseline",
            STORED.resolveSibling("release-0.2/baseline.json"),
            "--details");
    assertThat(outcome.out()).contains("free_faces", "all passed").doesNotContain("second order");
    assertThat(outcome.status()).isZero();
  }

  @Test
  void aBaselineOfThemAllAndOfACatalogueProblem() {
    Path file = STORED.resolve("baseline.json");
    assertThat(Baseline.read(file).names())
        .containsExactly(
            "arrays.toml",
            "box.toml",
            "fishpack-helmholtz",
            "free.toml",
            "heat.toml",
            "walls.toml");
    Outcome outcome = Outcome.of("verify", "--baseline", file, "--details");
    assertThat(outcome.out())
        .contains("6 checks of 78 figures: all passed")
        .containsPattern("free.toml +against the baseline, to second order only")
        .containsPattern("max_error +5.365082");
    assertThat(outcome.status()).isZero();
  }
}
