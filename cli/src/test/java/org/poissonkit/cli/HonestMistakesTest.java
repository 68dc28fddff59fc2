package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
      """)
  void anExactSolutionThatDoesNotSolveTheCaseIsNamed(String lines, String warning)
      throws IOException {
    assertWarns(Outcome.of("solve", write("[equation];" + lines)), warning);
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
      lambda = 1;[method];backend = "adi"         | line 9, method.backend: adi needs lambda <= 0
      """)
  void aRefusalHasItsLineAndKey(String lines, String complaint) throws IOException {
    Outcome.of("solve", write("[equation];exact = 'x*y';" + lines)).assertRefused(complaint);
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
