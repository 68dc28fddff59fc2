package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.cases.internal.toml.StencilFile;
import org.poissonkit.conformance.Conformance;
import org.poissonkit.conformance.Rule;

/** The files in {@code examples/stencils}, from the command line and with no Java. */
class StencilFilesTest {
  private static final String EXACT = "exp(0.6*x - 0.5*z)*sin(2.1*x + 1.7*z + 0.4*sin(2*pi*y + 1))";

  @TempDir Path folder;

  private static Path file(String name) {
    return MavenBuild.ROOT.resolve("examples/stencils/" + name + ".toml");
  }

  private static Poisson solve(Object... flags) {
    return Poisson.run(
        Stream.concat(
                Stream.of("solve", "--exact", EXACT, "--cells", "12", "--json"), Stream.of(flags))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({"wide4, 4, 4", "compact6, 6, 2", "wu27, 4, 2"})
  void stencilDerivesTheOrder(String name, double order, double atUnequalSpacing) {
    Poisson result = Poisson.run("stencil", file(name), "--json");
    assertThat(result.numbersAfter("\"equal_spacing\":{\"order\":"))
        .containsExactly(order, order, order);
    assertThat(result.numbersAfter("\"unequal_spacing\":{\"order\":").get(2))
        .isLessThanOrEqualTo(atUnequalSpacing);
    assertThat(result.text()).doesNotContain("vanishes_at");
    assertThat(Poisson.run("stencil", file(name)).text()).contains("3D: order " + (int) order);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "wide4; DD,PP,DD; 4",
        "wide4; DN,NN,ND; 4",
        "compact6; DD,PP,DD; 6",
        "compact6; DN,PP,NN; 6"
      })
  void convergeObservesIt(String name, String walls, double order) {
    Poisson result =
        Poisson.run(
            "converge",
            "--exact",
            EXACT,
            "--boundary",
            walls,
            "--scheme",
            file(name),
            "--backend",
            "spectral",
            "--cells",
            "24,48",
            "--json");
    assertThat(result.text()).contains("\"scheme\":\"" + name + "\"", "\"backend\":\"spectral\"");
    assertThat(result.numbersAfter("\"order\":{\"max\":").get(0))
        .isBetween(order - 0.25, order + 0.6);
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(strings = {"wide4", "compact6"})
  void theyConform(String name) {
    assertThat(
            Conformance.of(StencilFile.read(file(name)))
                .withTrials(5)
                .verify()
                .checked()
                .get(Rule.ORDER))
        .isGreaterThan(10);
  }

  @Test
  void wusWeightsAreTheBuiltInStencil() {
    assertThat(solve("--scheme", file("wu27")).error())
        .isCloseTo(solve("--scheme", "compact4-27").error(), withinPercentage(1e-6));
  }

  @Test
  void aFileStandsWhereverASchemeDoes() throws IOException {
    Files.copy(file("wide4"), Files.createDirectory(folder.resolve("mine")).resolve("w.toml"));
    Path caseFile =
        Files.writeString(
            folder.resolve("case.toml"),
            "[grid]\nx = [0, 1]\ny = [0, 1]\nz = [0, 1]\ncells = 5\n[method]\nscheme = \"mine/w.toml\"\n");
    double error = solve("--scheme", file("wide4")).error();
    assertThat(solve(caseFile).error()).isEqualTo(error);
    assertThat(solve(caseFile, "--plugin", file("wide4")).error()).isEqualTo(error);
    assertThat(solve("--plugin", file("wide4"), "--scheme", "WIDE4").error()).isEqualTo(error);
    assertThat(Poisson.run("methods", "--plugin", file("wide4")).text()).contains("wide4");
    assertThat(
            Poisson.run(
                    "compare",
                    "--exact",
                    "sin(x + 2*y)",
                    "--cells",
                    "8",
                    "--no-warm-up",
                    "--json",
                    "--scheme",
                    "compact4," + file("wide4"))
                .text())
        .contains("\"scheme\":\"wide4\"", "\"scheme\":\"compact4\"")
        .doesNotContain("central2");

    Files.delete(folder.resolve("mine/w.toml"));
    solve(caseFile).assertRefused("case.toml, line 7, method.scheme", "there is no stencil file");
  }

  private Path stencil(String name, String left) throws IOException {
    return Files.writeString(
        folder.resolve("other.toml"),
        "name = \"" + name + "\"\nleft = \"" + left + "\"\nright = 1\n");
  }

  @Test
  void aNameClashSaysWhoHasTheName() throws IOException {
    solve("--scheme", stencil("Compact4", "Dx + Dy + Dz"))
        .assertRefused("other.toml, line 1, name", "'Compact4' is taken by an installed scheme");
    solve("--scheme", file("wide4"), "--plugin", stencil("wide4", "Dx + Dy + Dz"))
        .assertRefused("other.toml, line 1, name", "taken by the stencil in " + file("wide4"));
  }

  @Test
  void aBadStencilIsNamedAndDoesNotSolve() throws IOException {
    Path flat = stencil("flat", "Dx + Dy");
    assertThat(Poisson.run("stencil", flat).text())
        .contains("2D: order 2", "3D: inconsistent", "-u_zz");
    solve("--scheme", flat).assertRefused("flat is inconsistent with the Laplacian in 3D");

    Path diagonal = stencil("diagonal", "Dx + Dy + Dz + h^2*Dx*Dy/2");
    assertThat(Poisson.run("stencil", diagonal).text()).contains("L vanishes at kh = (1, 1) pi");
    solve("--scheme", diagonal).assertRefused("spurious mode");
  }

  @Test
  void otherSchemesAreMeasured() {
    assertThat(Poisson.run("stencil", "shortley-weller", "--dimension", "2").text())
        .contains("no exact weights", "2D: measured order 2.0");
    Poisson.run("stencil", "ccd6", "--dimension", "4").assertRefused("1, 2 or 3");
    Poisson.run("stencil", "compact").assertRefused("did you mean 'compact4'");
  }
}
