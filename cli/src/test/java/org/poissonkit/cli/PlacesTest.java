package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fault that the library finds only in the solve still gets the key that caused it. */
class PlacesTest {
  @TempDir Path folder;

  private Path write(String lines) throws IOException {
    Files.writeString(folder.resolve("short.csv"), "1\n2\n");
    Files.writeString(folder.resolve("words.csv"), "1\n2\nthree\n4\n5\n");
    return Files.writeString(
        folder.resolve("case.toml"), ("grid.x = [0, 1];" + lines).replace(';', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          grid.cells         | 40000;grid.y = [0, 1];equation.exact = 0
          grid.stretch.x     | 's*(1 - s)';equation.exact = 0
          equation.lambda    | 8;grid.cells = 2;equation.exact = 'x'
          equation.exact     | 'y'
          equation.exact     | 'sqrt(x - 0.5)';boundary.x.dirichlet = 0
          equation.exact     | 'log(x)'
          equation.exact     | 'log(x - 0.5)';time = { end = 1, step = 1, source = 0 }
          equation.rhs       | '1/(x - 0.5)';equation.exact = 0
          equation.rhs       | { file = 'short.csv' };equation.exact = 0;grid.cells = 4
          equation.rhs       | { file = 'words.csv' };equation.exact = 0;grid.cells = 4
          equation.rhs       | { file = '.' };equation.exact = 0
          boundary.x_max     | 'periodic';equation.exact = 0
          boundary.x_max.neumann | '1/(x - 1)';equation.exact = 0
          boundary.x_max.neumann | '1/(t - 1)';equation.exact = 0;time = { end = 2, step = 1 }
          boundary.x.robin   | 'exact'
          domain.level_set   | 'sqrt(x - 0.5)'
          domain.level_set   | 1
          domain.dirichlet   | 'log(x - 2)';domain.level_set = 'abs(x - 0.5) - 0.3'
          time.source        | '1/(t - 0.5)';time.end = 1;time.step = 1;equation.exact = 0
          time.initial       | '1/(x - 0.5)';time.end = 1;time.step = 1;equation.exact = 0
          method.closure     | 'tailor';equation.exact = 0
          method.backend     | 'Adi';equation = { exact = 0, lambda = 1 }
          """)
  void eachSubjectHasItsKey(String key, String rest) throws IOException {
    Outcome.of("solve", write(key + " = " + rest))
        .assertRefused("case.toml, line 2, " + key + ": ");
  }

  @Test
  void dataThatAFlagHasReplacedIsNotBlamed() throws IOException {
    Path file = write("boundary.x.dirichlet = 0");
    Outcome.of("solve", file, "--boundary", "DD", "--exact", "log(x)")
        .assertRefused("poisson: --exact: the data on x_min");
  }

  @Test
  void aFlagMayGiveTheExactSolutionThatAFaceAsksFor() throws IOException {
    Outcome outcome =
        Outcome.of("solve", write("boundary.x.robin = 'exact'"), "--exact", "1 + x^2", "--json");
    assertThat(outcome.number("max")).isLessThan(1e-12);
  }
}
