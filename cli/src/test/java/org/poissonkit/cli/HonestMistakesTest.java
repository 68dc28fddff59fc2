package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.cli.internal.mpi.MpiLaunchers;
import org.poissonkit.io.ArrayFiles;

/** What a newcomer types by mistake gets a word that names it, and what is right gets none. */
class HonestMistakesTest {
  @TempDir Path folder;

  /** A case whose own lines, which semicolons part, begin at the fifth. */
  private Path write(String lines) throws IOException {
    return Files.writeString(
        folder.resolve("case.toml"),
        "[grid]\nx = [-0.2, 1]\ny = [1, 3]\ncells = [9, 7]\n" + lines.replace(';', '\n'));
  }

  private static void assertWarns(Outcome outcome, String warning) {
    assertThat(outcome.status()).as(outcome.err()).isZero();
    if (warning.isEmpty()) {
      assertThat(outcome.err()).isEmpty();
    } else {
      assertThat(outcome.err()).startsWith("poisson: warning: ").contains(warning).hasLineCount(1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      exact = "exp(x)*sin(y)";[boundary];y = "periodic"             | not periodic in y
      exact = "exp(x)*sin(pi*(y-1)/2)";[boundary];y = "periodic"    | not periodic in y
      exact = "t*y";[boundary];y = "periodic";[time];end=1;step=1   | not periodic in y
      exact = "exp(x)*sin(pi*y)";[boundary];y = "periodic"          | ''
      exact = "x*exp(-20*(y-2)^2)";[boundary];y = "periodic"        | ''
      exact = "exp(x)";[boundary];y = "periodic"                    | ''
      exact = "sin(x+2*y)";rhs = "5*sin(x+2*y)"                     | the negative of
      exact = "sin(x+2*y)";rhs = "-5*sin(x+2*y)"                    | ''
      exact = "sin(x+2*y)";rhs = "5*sin(x+2*y)";lambda = 10         | ''
      exact = "exp(x)*sin(y)";rhs = 0                               | ''
      exact = "t*x";[time];end=1;step=1;source="-x"                 | the source is the negative
      exact = "t*x";[time];end=1;step=1;source="x"                  | ''
      """)
  void anExactSolutionThatDoesNotSolveTheCaseIsNamed(String lines, String warning)
      throws IOException {
    assertWarns(Outcome.of("solve", write("[equation];" + lines)), warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      exp(x)*sin(y+x) | x_min = { neumann = "exp(x)*(sin(x+y)+cos(x+y))" }  | neumann data on x_min is the negative
      exp(x)*sin(y+x) | x_min = { neumann = "-exp(x)*(sin(x+y)+cos(x+y))" } | ''
      x*y^2           | y_min = { neumann = "2*x" }                         | outward normal, here -du/dy
      x*y^2           | y_max = { neumann = "-6*x" }                        | outward normal, here du/dy
      x*y^2           | y_max = { neumann = "6*x" }                         | ''
      x*y^2           | y_min = { derivative = "-2*x" }                     | du/dy on both faces
      x*y^2           | y = { derivative = "2*x*y" }                        | ''
      x*y^2           | y_min = { robin = "7*x", a = 1, b = 3 }             | the sign of b reversed
      x*y^2           | y_min = { robin = "-5*x", a = 1, b = 3 }            | ''
      x*y^2           | x_max = { dirichlet = "-y^2" }                      | dirichlet data on x_max is the negative
      cos(pi*y)       | y_min = { neumann = "-pi*sin(pi*y)" }               | ''
      """)
  void aSlipOfSignOnAWallIsNamed(String exact, String wall, String warning) throws IOException {
    Path file = write("[equation];exact = '" + exact + "';[boundary];" + wall);
    assertWarns(Outcome.of("solve", file), warning);
  }

  @Test
  void newKindsOfFaceDoNotDropDataInSilence() throws IOException {
    Path file = write("[boundary];all = { dirichlet = 0 };y_max = { dirichlet = 'x' }");
    assertWarns(Outcome.of("solve", file, "--boundary", "ND"), "given on y_max;");
    assertWarns(Outcome.of("converge", file, "--boundary", "ND"), "given on y_max;");
    assertWarns(Outcome.of("solve", file, "--boundary", "ND", "--exact", "x*y"), "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      rhs = "data/f.npy"                          | line 7, equation.rhs: a file is given as { file
      [boundary];x = "robin";[method];scheme = "Compact4" | line 10, method.scheme: compact4
      scheme = "compact4"                         | line 7, equation.scheme: unknown key 'scheme'; it belongs in [method]
      Initial = 1                                 | unknown key 'Initial'; it belongs in [time]
      source = 1                                  | the right side is rhs
      [time];end = 1;steps = 10                   | line 9, time.steps: unknown key 'steps'; give the length
      [boundary];neumann = 0                      | as in all = { neumann = 0 }
      [boundary];x = { file = "g.npy" }           | line 8, boundary.x: a file goes inside its kind
      [boundary];x = { dirichlet = [1, 2] }       | put a list of values in a file
      [domain];level_set = "hypot(x, y-2) < 0.7"  | line 8, domain.level_set: the level set is a mask of 0.0 and 1.0
      lambda = 1;[method];backend = "adi"         | line 9, method.backend: adi needs lambda <= 0
      """)
  void aRefusalHasItsLineAndKey(String lines, String complaint) throws IOException {
    Outcome.of("solve", write("[equation];exact = 'x*y';" + lines)).assertRefused(complaint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [method];schedule = "sweep"                        | sweep has no effect on the backend spectral
      [method];schedule = "sweep";backend = "adi"        | ''
      [method];schedule = "sweep";[time];end=1;step=0.25 | sweep has no effect on the heat equation
      [domain];level_set = "-(hypot(x, y-2) < 0.7)"      | ''
      [domain];level_set = "sign(hypot(x, y-2) - 0.71)"  | ''
      [domain];level_set = "hypot(x, y-2) - 0.7"         | ''
      """)
  void whatIsLostOnASolveOrAStudyIsNamed(String lines, String warning) throws IOException {
    Path file = write("[equation];exact = 'x*y';" + lines);
    assertWarns(Outcome.of("solve", file), warning);
    assertWarns(Outcome.of("converge", file, "--cells", "9,12"), warning);
  }

  @Test
  void aMaskInAFileIsAStaircase() throws IOException {
    Grid grid = Grid.nodes(Axis.uniform(-0.2, 1, 9), Axis.uniform(1, 3, 7));
    SpaceFunction disc = (x, y, z) -> Math.hypot(x, y - 2) - 0.7;
    Path file = write("[equation];exact = 'x*y';[domain];level_set = { file = 'phi.npy' }");
    ArrayFiles.write(Field.sample(grid, disc), folder.resolve("phi.npy"));
    assertWarns(Outcome.of("solve", file), "");
    ArrayFiles.write(
        Field.sample(grid, (x, y, z) -> Math.signum(disc.at(x, y, z))), folder.resolve("phi.npy"));
    assertWarns(
        Outcome.of("solve", file), "a mask of -1.0 and 1.0, so the boundary is a staircase");
    Outcome.of("solve", file, "--cells", 12).assertRefused("domain.level_set", "the shape is");
  }

  @Test
  void tooFewStepsAreNamed() throws IOException {
    Outcome counted = Outcome.of("solve", write("[equation];exact = 't';[time];end = 1;step = 10"));
    assertWarns(counted, "step is a length, not a count");
    assertThat(counted.out()).contains("after 1 crank-nicolson step\n");
    Path file = write("[equation];exact = 't';[time];end = 1;step = 0.5");
    Path out = folder.resolve("u.npy");
    assertWarns(Outcome.of("solve", file, "--out", out, "--snapshots", 2), "");
    assertWarns(Outcome.of("solve", file, "--out", out, "--snapshots", 3), "only 2 follow");
  }

  @Test
  void theFirstOfSeveralRanksMissesItsFlag() {
    assertThat(
            MpiLaunchers.unusedRanks(
                    Map.of("OMPI_COMM_WORLD_RANK", "0", "OMPI_COMM_WORLD_SIZE", "4"))
                .orElseThrow())
        .contains("4 MPI ranks", "--mpi");
    assertThat(MpiLaunchers.unusedRanks(Map.of("PMI_RANK", "0", "PMI_SIZE", "2"))).isPresent();
    assertThat(MpiLaunchers.unusedRanks(Map.of("PMI_RANK", "1", "PMI_SIZE", "2"))).isEmpty();
    assertThat(MpiLaunchers.unusedRanks(Map.of("PMI_RANK", "0", "PMI_SIZE", "1"))).isEmpty();
    assertThat(MpiLaunchers.unusedRanks(Map.of())).isEmpty();
    String tasks = "SLURM_STEP_NUM_TASKS";
    assertThat(MpiLaunchers.unusedRanks(Map.of("PMIX_RANK", "0", tasks, "8")).orElseThrow())
        .contains("8 MPI ranks");
    assertThat(MpiLaunchers.unusedRanks(Map.of("PMIX_RANK", "1", tasks, "8"))).isEmpty();
    assertThat(MpiLaunchers.unusedRanks(Map.of("SLURM_PROCID", "0", tasks, "8"))).isEmpty();
    assertThat(
            MpiLaunchers.unusedRanks(
                Map.of("PMI_RANK", "0", "PMI_SIZE", "1", "PMIX_RANK", "0", tasks, "8")))
        .isEmpty();
    assertThat(MpiLaunchers.unusedRanks(Map.of("PALS_RANKID", "0"))).isEmpty();
    assertThat(MpiLaunchers.unusedRanks(Map.of("PALS_RANKID", "1")).orElseThrow())
        .contains("several");
  }

  @Test
  void theMatrixNeverReplacesTheCase() throws IOException {
    Path file = write("");
    String before = Files.readString(file);
    Outcome.of("solve", "--exact", "x", "--matrix", file).assertRefused("must end in .mtx");
    assertThat(file).hasContent(before);
  }

  @Test
  void aStencilsNameIsNeverGuessed() throws IOException {
    Path file = folder.resolve("mine.toml");
    String sides = "\nleft = 'Dx + Dy + Dz'\nright = '1' # схема\n";
    Charset cyrillic = Charset.forName("windows-1251");
    Files.writeString(file, "name = 'схема'" + sides, cyrillic);
    Outcome.of("stencil", file).assertRefused("line 1, name", "save it as UTF-8");
    Files.writeString(file, "name = \"表x\"", Charset.forName("windows-31j"));
    Outcome.of("stencil", file).assertRefused("line 1", "save it as UTF-8");
    Files.writeString(file, "name = 'mine'" + sides, cyrillic);
    assertThat(Outcome.of("stencil", file).out()).startsWith("mine:");
    Files.writeString(file, "name = 'схема'" + sides);
    assertThat(Outcome.of("stencil", file).out()).startsWith("схема:");
  }
}
