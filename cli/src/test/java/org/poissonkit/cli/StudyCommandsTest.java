package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.cases.Case;
import org.poissonkit.catalogue.Expectation;
import org.poissonkit.catalogue.NamedCase;
import org.poissonkit.spi.Plugin;
import org.poissonkit.study.Refinement;

class StudyCommandsTest {
  private static final String CASE =
      "[grid]\nx = [0, 1]\ncells = 19\n[equation]\nexact = 'exp(x)'\n";

  @TempDir Path folder;

  /** Adds a problem that claims an order which its scheme lacks. */
  public static final class Boastful extends Plugin {
    @Override
    protected void configure() {
      add(
          NamedCase.of("boast", "a line", "nobody", Case.unitBox(1).exact("exp(x)").build())
              .expecting(Expectation.order("third order", Refinement.ofCells(16, 32), 3)));
    }
  }

  @Test
  void aCatalogueNameStandsForACaseAndFlagsOverrideIt() {
    assertThat(
            Outcome.of("solve", "flups-periodic", "--scheme", "compact4", "--json").number("max"))
        .isCloseTo(6.593157e-4, within(5e-11));
    assertThat(Outcome.of("converge", "fishpack-helmholtz").out())
        .contains("10x20", "20x40")
        .containsPattern("40x80 +5.3651e-04 +2.00");
    assertThat(Outcome.of("catalogue").out()).contains("jomaa-star", "Jomaa and Macaskill");
    Outcome.of("solve", "jomaa-stra").assertRefused("unknown problem", "jomaa-star");
  }

  @Test
  void jsonHasAnOrderFromTheSecondGridOn() {
    String json =
        Outcome.of("converge", "--exact", "exp(x)*sin(y)", "--cells", "16,32,64", "--json").out();
    assertThat(json)
        .startsWith("{\"runs\":[{\"scheme\":\"central2\"")
        .endsWith("],\"skipped\":[]}\n");
    assertThat(json.split("\"order\":\\{\"max\":(1\\.99|2\\.00)", -1)).hasSize(3);
    assertThat(Outcome.of("converge", "--exact", "x^2", "--json").out())
        .contains("\"order\":{\"max\":null", "\"floor\":\"round-off\"");
  }

  @Test
  void theHeatEquationIsRefinedInTimeUnlessGridsAreGiven() {
    assertThat(
            Outcome.of("converge", "heat-moving-walls", "--cells", "6", "--steps", "1/64,1/128")
                .out())
        .contains("order 2 in time", "6x6");
    assertThat(Outcome.of("converge", "heat-moving-walls", "--cells", "4,6").out())
        .contains("in space");
  }

  @Test
  void compareTakesListsAndSeveralFaceCombinations() {
    Outcome outcome =
        Outcome.of(
            "compare",
            "mixed-walls",
            "--cells",
            "9",
            "--scheme",
            "central2,compact4",
            "--backend",
            "spectral,adi",
            "--boundary",
            "DD",
            "--boundary",
            "NN,DD",
            "--no-warm-up",
            "--json");
    assertThat(outcome.status()).isZero();
    assertThat(outcome.out())
        .contains(
            "\"boundary\":\"DD\"",
            "\"boundary\":\"NN,DD\"",
            "\"agreement\":{",
            "\"reason\":\"adi needs")
        .doesNotContain("ccd6", "multigrid");
  }

  @Test
  void compareCountsLiuAndSheusStepsFromTheirStart() {
    Outcome outcome =
        Outcome.of(
            "compare",
            "liu-sheu-steady-2d",
            "--cells",
            "20",
            "--scheme",
            "ccd6",
            "--backend",
            "adi",
            "--schedule",
            "liu-sheu",
            "--start",
            "central2",
            "--no-warm-up",
            "--json");
    assertThat(outcome.number("iterations")).isEqualTo(33);
  }

  @Test
  void aCaseWithAnArrayIsComparedOnItsOwnGrid() throws IOException {
    Path file = Files.writeString(folder.resolve("case.toml"), CASE);
    Outcome.of("solve", file, "--out", folder.resolve("f.npy"));
    Files.writeString(file, CASE + "rhs = { file = 'f.npy' }\n");
    assertThat(Outcome.of("compare", file, "--scheme", "central2", "--no-warm-up", "--json").out())
        .contains("\"cells\":[19]")
        .doesNotContain("order");
    Outcome.of("converge", file).assertRefused("f.npy");
  }

  @Test
  void refusesBadFlagsByName() {
    Outcome.of("converge", "mixed-walls", "--cells", "8,,16").assertRefused("--cells");
    Outcome.of("converge", "mixed-walls", "--cells", "16,16").assertRefused("finer");
    Outcome.of("converge", "mixed-walls", "--steps", "0.1,0.05").assertRefused("steady");
    Outcome.of("solve", "mixed-walls", "--boundary", "DD", "--boundary", "NN")
        .assertRefused("only compare");
    Outcome.of("compare", "mixed-walls", "--backend", "adi,spectrl")
        .assertRefused("--backend", "spectral");
    Outcome.of("compare", "mixed-walls", "--target", "0").assertRefused("--target");
    Outcome.of("compare", "mixed-walls", "--time-limit", "-1").assertRefused("--time-limit");
  }

  @Test
  void verifyFailsOnTheProblemOfAPluginAndSaysSoInJUnitXml() throws IOException {
    Path jar = folder.resolve("boast.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
      out.write(Boastful.class.getName().getBytes(StandardCharsets.UTF_8));
    }
    Path xml = folder.resolve("verify.xml");
    Outcome outcome =
        Outcome.of("verify", "flups-periodic", "boast", "--plugin", jar, "--junit", xml);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out())
        .contains("ok      flups-periodic", "FAILED  boast: third order", "1 FAILED");
    assertThat(xml).content().contains("tests=\"3\" failures=\"1\"");
    assertThat(Outcome.of("verify", "flups-periodic").status()).isZero();
  }

  @Test
  void aBaselineMovesWithItsCasesAndRejectsAChange() throws IOException {
    Path project = Files.createDirectories(folder.resolve("old/cases")).getParent();
    Path file = Files.writeString(project.resolve("cases/line.toml"), CASE);
    assertThat(Outcome.of("verify", "--save", project.resolve("base.json"), file).status())
        .isZero();
    assertThat(
            Outcome.of("verify", "--save", project.resolve("base.json"), "flups-periodic").status())
        .isZero();
    Path moved = Files.move(project, folder.resolve("new"));
    Path baseline = moved.resolve("base.json");
    assertThat(Outcome.of("verify", "--baseline", baseline).out())
        .contains("ok      cases/line.toml", "2 checks", "all passed");

    String saved = Files.readString(baseline);
    Files.writeString(baseline, saved.replaceFirst("(\"max_u\" : 2.71828)1", "$19"));
    Outcome perturbed = Outcome.of("verify", "--baseline", baseline);
    assertThat(perturbed.status()).isEqualTo(1);
    assertThat(perturbed.out()).contains("FAILED  cases/line.toml", "max_u: expected 2.718289");

    assertThat(Outcome.of("verify", "--save", baseline).status()).isZero();
    assertThat(baseline).hasContent(saved);
  }

  @Test
  void verifyOverwritesNothingByMistake() throws IOException {
    Path file = Files.writeString(folder.resolve("line.toml"), CASE);
    Path other = Files.writeString(folder.resolve("other.json"), "{}");
    Outcome.of("verify", "--save", file, "flups-periodic").assertRefused(".json");
    Outcome.of("verify", "--junit", file).assertRefused(".xml");
    Outcome.of("verify", "--save", other, file).assertRefused("not a baseline");
    Outcome.of("verify", "--save", folder.resolve("new.json")).assertRefused("give the cases");
    Outcome.of("verify", file).assertRefused("--save");
    assertThat(file).hasContent(CASE);
    assertThat(other).hasContent("{}");
  }

  /** Along a periodic axis an array of nodes has the shape of one of cells, too. */
  @ParameterizedTest
  @CsvSource({"periodic, 8", "dirichlet, 9"})
  void arraysKeepACaseToTheirGridAndLayout(String faces, int nodes) throws IOException {
    Files.write(
        folder.resolve("f.csv"),
        IntStream.range(0, nodes).mapToObj(i -> "" + Math.sin(Math.PI * i / 4)).toList());
    Path file =
        Files.writeString(
            folder.resolve("case.toml"),
            "[grid]\nx = [0, 1]\ncells = 8\n[equation]\nrhs = { file = 'f.csv' }\n[boundary]\nx = '"
                + faces
                + "'");
    Outcome compared =
        Outcome.of("compare", file, "--no-warm-up", "--backend", "spectral", "--json");
    assertThat(compared.status()).as(compared.err()).isZero();
    String[] runsAndSkipped = compared.out().split("\"skipped\"", -1);
    assertThat(runsAndSkipped[0]).contains("central2", "compact4").doesNotContain("ccd6");
    assertThat(runsAndSkipped[1]).contains("ccd6 needs the cell layout");
    assertThat(Outcome.of("converge", file).out())
        .contains("\n4 ", "\n8 ", "nodes that they share");
    Outcome.of("converge", file, "--cells", "8,16")
        .assertRefused("equation.rhs", "an array fits only one grid");
  }

  @Test
  void shortleyWellerMarchesInAWholeBoxAsCentral2Does() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("case.toml"),
            CASE.replace("exp(x)", "exp(x-t)")
                + "[boundary]\nx_min = 'neumann'\n[time]\nend = 0.25\nstep = 0.1");
    double central = Outcome.of("solve", file, "--json").number("max");
    assertThat(Outcome.of("solve", file, "--scheme", "shortley-weller", "--json").number("max"))
        .isCloseTo(central, within(1e-10));
  }

  @Test
  void anIterationMayStartFromAStencilFile() throws IOException {
    Path twin =
        Files.writeString(
            folder.resolve("twin.toml"), "name = 'twin'\nleft = 'Dx + Dy + Dz'\nright = '1'");
    String command =
        "compare --exact exp(x*y) --cells 9 --scheme central2 --backend multigrid --no-warm-up --json --start";
    Object[] words = Stream.concat(Stream.of(command.split(" ")), Stream.of(twin)).toArray();
    assertThat(Outcome.of(words).number("iterations")).isZero();
  }

  @Test
  void everyColumnHasItsOwnNameAndStaysWhenTheLevelsDoNotConverge(@TempDir Path place)
      throws IOException {
    Path file =
        Files.writeString(
            place.resolve("pole.toml"),
            """
            grid = { x = [0, 1], cells = 32 }
            equation.rhs = "1/(x + 1e-9)^3"
            boundary.all = "dirichlet"
            """);
    Path table = place.resolve("t.csv");
    assertThat(Outcome.of("converge", file, "--table", table).out())
        .contains("max estimate  max order", "do not approach each other");
    assertThat(Files.readAllLines(table).get(0))
        .endsWith(",max estimate,max order,rms estimate,rms order,p999 estimate,p999 order");
  }
}
