package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cli.internal.files.Reports;
import org.poissonkit.report.Report;
import org.poissonkit.study.Comparison;
import org.poissonkit.study.Refinement;
import org.poissonkit.study.Study;

/** No output replaces an input, or another output. */
class DestinationsTest {
  private static final String COLUMN = "1\n2\n3\n";

  @TempDir Path folder;

  /** Each word that has a slash is a path in the folder. */
  private Outcome run(String command) {
    return Outcome.of(
        Stream.of(command.split(" "))
            .map(word -> word.contains("/") ? folder + "/" + word : word)
            .toArray());
  }

  private void write(String array) throws IOException {
    Files.writeString(folder.resolve(array), COLUMN);
    Files.writeString(folder.resolve("edges.csv"), "0\n0.4\n1\n");
    String common =
        "grid = { x = [0, 1], stretch.x.file = 'edges.csv' }\nboundary.x = 'dirichlet'\n";
    Files.writeString(
        folder.resolve("steady.toml"), common + "equation.rhs.file = '" + array + "'");
    Files.writeString(
        folder.resolve("heat.toml"),
        common + "time = { end = 1, step = 0.5, initial.file = '" + array + "' }");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          f.csv,      solve ./steady.toml --out ./f.csv
          f.csv,      solve ./steady.toml --out ./edges.csv
          f.csv,      solve ./steady.toml --table sub/../f.csv
          f.csv,      solve ./steady.toml --out ./to-array.csv
          f.csv,      solve ./steady.toml --out ./to-case.csv
          f.csv,      solve ./steady.toml --out here/f.csv
          f.csv,      converge ./heat.toml --table ./f.csv
          f.csv,      compare ./steady.toml --table ./f.csv
          f.csv,      verify --baseline ./b.json --table ./f.csv
          f.csv,      solve ./steady.toml --export sub/
          f.mtx,      solve ./steady.toml --matrix-rhs ./f.mtx
          runs.csv,   solve ./steady.toml --export ./
          u_0001.csv, solve ./heat.toml --out ./u.csv --snapshots 2
          u_0001.vtr, solve ./heat.toml --out ./u.pvd
          """)
  void anInputIsNeverReplaced(String array, String command) throws IOException {
    write(array);
    Files.createSymbolicLink(folder.resolve("to-array.csv"), folder.resolve(array));
    Files.createSymbolicLink(folder.resolve("to-case.csv"), Path.of("steady.toml"));
    Files.createSymbolicLink(folder.resolve("here"), folder);
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("sub")).resolve("runs.md"), folder.resolve(array));
    run("verify ./steady.toml --save ./b.json");

    run(command).assertRefused("this command reads it");
    assertThat(folder.resolve(array)).hasContent(COLUMN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--out ./u.csv --out here/u.csv",
        "--out new/../u.csv --out ./u.csv --snapshots 1",
        "--out ./u_0001.csv --out ./u.csv --snapshots 2",
        "--out ./u.csv --snapshots 2 --table ./u_0000.csv",
        "--out ./runs.csv --export here/"
      })
  void twoOutputsNeverMeet(String flags) throws IOException {
    write("f.csv");
    Files.createDirectory(folder.resolve("new"));
    Files.createSymbolicLink(folder.resolve("here"), folder);
    run("solve ./heat.toml " + flags).assertRefused("named twice");
  }

  @Test
  void anInputWhoseNameIsOnlyLikeAnOutputsStandsInNobodysWay() throws IOException {
    write("solution.csv");
    assertThat(run("solve ./heat.toml --out ./u.csv --snapshots 1 --export ./").err()).isEmpty();
    assertThat(folder.resolve("solution.csv")).hasContent(COLUMN);
    assertThat(folder.resolve("solution.svg")).exists();
  }

  @Test
  void everyNameThatAComparisonExportsIsForeseen() {
    Study study =
        Comparison.of(Methods.discover())
            .withBoundaries("DD", "ND")
            .withTarget(1e-3)
            .withoutWarmUp()
            .study(Case.unitBox(1).exact("exp(x)").build(), Refinement.ofCells(8, 12));
    Report report = Report.of("t", study);
    assertThat(report.figures().keySet())
        .contains("residuals-ND")
        .allMatch(name -> Reports.isPartName(name + ".svg"));
    assertThat(report.tables().keySet())
        .contains("summary")
        .allMatch(name -> Reports.isPartName(name + ".tex"));
  }
}
