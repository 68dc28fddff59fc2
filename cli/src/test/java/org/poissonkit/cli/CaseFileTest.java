package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.cases.internal.toml.CaseFile;

class CaseFileTest {
  private static final String PLAIN =
      """
      # café
      [define]
      k = 0.5
      [grid]
      x = [-1, "pi"]
      y = [0, 1]
      cells = [6, 5]
      [equation]
      lambda = -0.004
      exact = "exp(k*x)*sin(y)"
      [boundary]
      x_min = "neumann"
      y = { robin = "exact", a = 2, b = 3 }
      [method]
      backend = "direct-sparse"
      """;

  @TempDir Path folder;

  private Outcome solve(String text, String charset) throws IOException {
    Path file = Files.write(folder.resolve("case.toml"), text.getBytes(Charset.forName(charset)));
    return Outcome.of("solve", file, "--json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
  void readsTheSameInOtherEncodingsAndLetterCase(String charset) throws IOException {
    String shouted = PLAIN.toUpperCase(Locale.ROOT).replace("\n", "\r\n");
    assertThat(solve(shouted, charset).number("max"))
        .isEqualTo(solve(PLAIN, "UTF-8").number("max"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -0.004 | −4.0D-3
      -0.004 | -.004 # note
      -0.004 | "−4d−3"
      [-1, "pi"] | [−1., π]
      [-1, "pi"] | [-1, 2*π/2 ]
      [6, 5] | 6x5
      [6, 5] | [0x6, 0b1_01]
      -0.004 | -4e-0_3
      [6, 5] | [6.0, "10*k"]
      "neumann" | “Neumann”
      a = 2, | a = 4/2,
      """)
  void readsWhatPeopleTypeAndPaste(String plain, String typed) throws IOException {
    assertThat(solve("\uFEFF" + PLAIN.replace(plain, typed), "UTF-8").number("max"))
        .isEqualTo(solve(PLAIN, "UTF-8").number("max"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      [grid] | [gird] | line 4, gird | did you mean 'grid'
      lambda | lamda | line 9, equation.lamda | did you mean 'lambda'
      k = 0.5 | k = "k + 1" | line 3, define.k | cycle
      [-1, "pi"] | [1, -1] | line 5, grid.x | min < max
      [-1, "pi"] | [0, 1,5] | line 5, grid.x | not 3 numbers
      y = [0, 1] | z = [0, 1] | line 4, grid | 'y' is missing
      y = [0, 1] | X = [0, 1] | line 6, grid.X | given twice
      [6, 5] | [6, 5, 4] | line 7, grid.cells | 2D
      [6, 5] | 6.5 | line 7, grid.cells | whole number
      [6, 5] | 40000 | line 7, grid.cells | heap
      cells = [6, 5] | stretch.x = "s + sin(2*pi*s)" | line 7, grid.stretch.x | must increase
      -0.004 | -0,004 | line 9 | decimals with a point
      -0.004 | nan | line 9, equation.lambda | finite
      -0.004 | "t" | line 9, equation.lambda | steady
      sin(y) | sine(y) | line 10, equation.exact: column 10 | did you mean 'sin'
      sin(y) | sqrt(x) | line 1 | NaN
      lambda = -0.004 | rhs = "1/(y - 0.2)" | line 9, equation.rhs | Infinity at point
      lambda = -0.004 | rhs = { file = "f.npy" } | line 9, equation.rhs | no file
      lambda = -0.004 | rhs = { file = "case.toml" } | line 9, equation.rhs | case.toml
      "neumann" | "newman" | line 12, boundary.x_min | did you mean 'neumann'
      "neumann" | neumann | line 12 | need quotes
      "neumann" | "periodic" | line 12, boundary.x_min | x_max is not
      "neumann" | { neumann = 0, a = 1 } | line 12, boundary.x_min | belong to a robin
      "neumann" | { neumann = 0, dirichlet = 1 } | line 12, boundary.x_min | exactly one
      x_min | z_min | line 12, boundary.z_min | no z axis
      b = 3 } | ] | line 1 | not valid TOML
          b = 3 | b = 0 | line 13, boundary.y | b other than 0
      direct-sparse | direct-spares | line 15, method.backend | did you mean 'direct-sparse'
      [define] | format = 2 | line 2, format | reads format 1
      """)
  void complainsWithFileLineAndKey(String good, String bad, String place, String complaint)
      throws IOException {
    solve(PLAIN.replace(good, bad), "UTF-8").assertRefused("case.toml, " + place, complaint);
  }

  @Test
  void refusesDeepNestingAndHugeFiles() throws IOException {
    solve("a = " + "[".repeat(50_000), "UTF-8").assertRefused("line 1");
    solve("a" + ".a".repeat(50_000) + " = 1", "UTF-8").assertRefused("line 1");
    solve("a = \"" + "\\\\".repeat(50_000) + "\"", "UTF-8").assertRefused("unknown key");
    solve("#".repeat(300_000), "UTF-8").assertRefused("200000 characters");
  }

  @Provide
  Arbitrary<String> damaged() {
    Arbitrary<String> scraps =
        Arbitraries.oneOf(
            Arbitraries.of(
                "",
                "[",
                "]",
                "{",
                "}",
                "\"",
                "'''",
                "\\",
                "\\u",
                "=",
                ",",
                ".",
                "\n",
                "-",
                "e99",
                "z",
                "t",
                "[]",
                "{}",
                "true",
                "1979-05-27",
                "{file='\\u0000'}",
                "\n[time]\nend=1\nstep=1\n",
                "\n[[grid]]\n"),
            Arbitraries.strings().ofMaxLength(4));
    return Combinators.combine(
            Arbitraries.integers()
                .between(0, PLAIN.length() - 12)
                .withDistribution(RandomDistribution.uniform()),
            Arbitraries.integers().between(0, 12),
            scraps)
        .as((at, cut, scrap) -> PLAIN.substring(0, at) + scrap + PLAIN.substring(at + cut));
  }

  @Property(seed = "31337", tries = 1000)
  void damageGivesAProblemOrOurOwnError(@ForAll("damaged") String text) throws IOException {
    Path file = Files.createTempFile("case", ".toml");
    try {
      Files.write(file, text.getBytes(Charset.forName("UTF-8")));
      CaseFile read = CaseFile.read(file);
      assertThat(read.places().locate(read.builder()::build).dimension()).isBetween(1, 3);
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).contains(file.toString());
    } finally {
      Files.delete(file);
    }
  }
}
