package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.io.ArrayFiles;

/** Faults that the modules find reach the command's user as one line and the status 2. */
class BadInputTest {
  private static final Grid GRID = Grid.nodes(Axis.uniform(0, 1, 4), Axis.uniform(0, 2, 8));
  private static final String BOX =
      "grid = { x = [0, 1], y = [0, 2], cells = [4, 8] }\nboundary.all = 'dirichlet'\n";

  @TempDir Path folder;

  private Poisson solve(String text) throws IOException {
    return Poisson.run("solve", Files.writeString(folder.resolve("case.toml"), text));
  }

  private Poisson solveFor(Path rhs) throws IOException {
    return solve(BOX + "equation.rhs = { file = '" + rhs.getFileName() + "' }");
  }

  private Path written(String name, double middle) {
    Field f = Field.zeros(GRID);
    f.set(3, 2, 0, middle);
    ArrayFiles.write(f, folder.resolve(name));
    return folder.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"f.npy", "f.csv"})
  void aValueInAFileThatIsNotFiniteHasItsPosition(String name) throws IOException {
    solveFor(written(name, Double.NaN)).assertRefused("NaN", "[3, 2]", "x = 0.75, y = 0.5");
    solveFor(written(name, Double.NEGATIVE_INFINITY)).assertRefused("-Infinity", "[3, 2]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"f.npy", "f.csv"})
  void aTruncatedArrayIsNamed(String name) throws IOException {
    Path file = written(name, 1);
    byte[] whole = Files.readAllBytes(file);
    assertThat(solveFor(file).status()).isZero();
    // Each row of the table has 12 bytes.
    for (int length : new int[] {0, 9, whole.length / 2, whole.length - 12, whole.length - 5}) {
      solveFor(Files.write(file, Arrays.copyOf(whole, length))).assertRefused(name);
    }
  }

  @Test
  void aHeaderThatClaimsTerabytesAllocatesNothing() throws IOException {
    Path file = written("f.npy", 1);
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
    String claim = "(900000, 900000), }";
    Files.writeString(
        file,
        bytes.replace(("(5, 9), }" + " ".repeat(20)).substring(0, claim.length()), claim),
        StandardCharsets.ISO_8859_1);
    solveFor(file).assertRefused("f.npy", "6480000000000 bytes");
  }

  @Test
  void anEmptyIntervalAndTooFewCellsAreNamed() throws IOException {
    solve(BOX.replace("[0, 2]", "[2, 2]")).assertRefused("grid.y", "min < max");
    Poisson.run("solve", "--exact", "exp(x)", "--cells", 1, "--scheme", "ccd6")
        .assertRefused("ccd6", "at least", "cells");
  }

  @Test
  void definitionsThatExpandWithoutBoundAreRefused() throws IOException {
    String doubling =
        IntStream.range(0, 80)
            .mapToObj(n -> "d" + (n + 1) + " = 'sin(d" + n + ")*cos(d" + n + ")'\n")
            .collect(Collectors.joining());
    solve(BOX + "equation.rhs = 'd80'\n[define]\nd0 = 'x'\n" + doubling).assertRefused("define");
  }

  @ParameterizedTest
  @ValueSource(strings = {"System.exit(0)", "__import__('os')", "${user.home}", "x; y", "exit(0)"})
  void aFormulaIsNoProgram(String text) {
    Poisson.run("solve", "--exact", text).assertRefused("--exact", "column");
  }

  @Property(seed = "10", tries = 100)
  void arbitraryBytesAreNoCase(@ForAll byte[] bytes, @ForAll boolean afterAGrid)
      throws IOException {
    Path file = Files.createTempFile("arbitrary", ".toml");
    try {
      // Walls are missing, so even bytes that make a comment leave something to refuse.
      Files.writeString(file, afterAGrid ? "[grid]\nx = [0, 1]\n" : "");
      Files.write(file, bytes, StandardOpenOption.APPEND);
      Poisson.run("solve", file).assertRefused(file.toString());
    } finally {
      Files.delete(file);
    }
  }
}
