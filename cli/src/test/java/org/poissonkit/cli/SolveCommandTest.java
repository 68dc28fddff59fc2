package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.cli.internal.terminal.Failures;
import org.poissonkit.cli.internal.terminal.PercentBar;
import org.poissonkit.io.ArrayFiles;

class SolveCommandTest {
  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("case.toml"), text);
  }

  /** The figures are from an independent NumPy implementation, and from FLUPS's validation data. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      exp(x+2*y+3*z), DD, central2, 6.7871e-2, 5e-7
      exp(x+2*y+3*z), DD, compact4, 2.3253e-5, 5e-10
      z/(1+x+y^2), DD, compact4, 2.4628e-7, 5e-12
      sin(2*pi*x)*sin(4*pi*y), PP, central2, 4.476185e-2, 5e-9
      sin(2*pi*x)*sin(4*pi*y), PP, compact4, 6.593157e-4, 5e-11
      """)
  void reproducesKnownErrors(
      String exact, String faces, String scheme, double error, double halfDigit) {
    Outcome outcome =
        Outcome.of(
            "solve",
            "--exact",
            exact,
            "--boundary",
            faces,
            "--scheme",
            scheme,
            "--cells",
            16,
            "--json");
    assertThat(outcome.number("max")).isCloseTo(error, within(halfDigit));
  }

  @Test
  void printsOnlyTheDocumentedJsonInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      Outcome outcome =
          Outcome.of(
              "solve",
              "--exact",
              "-SIN(PI*x)",
              "--cells",
              "6x4",
              "--backend",
              "DIRECT-SPARSE",
              "--json");
      assertThat(outcome.out().replaceAll(":-?[0-9]\\.[0-9E-]+", ":#"))
          .isEqualTo(
              """
              {"scheme":"central2","closure":"taylor","backend":"direct-sparse","kernels":"portable",\
              "cells":[6,4],"unknowns":15,"iterations":0,"residual":#,"defect":#,\
              "error":{"max":#,"rms":#,"p999":#},"seconds":{"plan":#,"solve":#},"warnings":[]}
              """);
      assertThat(outcome.err()).isEmpty();
      assertThat(Outcome.of("solve", "--exact", "x^4", "--cells", 2).out())
          .contains("max 6.25000e-02");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void flagsOverrideTheFile() throws IOException {
    Path file =
        write(
            "define.k = 2\ngrid = { x = [0, 1], cells = 5 }\nboundary.all = 'periodic'\nmethod.scheme = 'compact4'");
    Outcome outcome =
        Outcome.of(
            "solve",
            file,
            "--exact",
            "k*x",
            "--boundary",
            "nd",
            "--cells",
            9,
            "--layout",
            "cells",
            "--scheme",
            "central2",
            "--json");
    assertThat(outcome.out()).contains("\"scheme\":\"central2\"", "\"cells\":[9],\"unknowns\":9");
    assertThat(outcome.number("max")).isLessThan(1e-9);
  }

  @Test
  void readsArraysBesideTheCaseAndWritesEveryOutput() throws IOException {
    Grid grid = Grid.nodes(Axis.through(0, 0.1, 0.5, 1), Axis.uniform(0, 2, 2));
    ArrayFiles.write(Field.sample(grid, (x, y, z) -> 2 * y), folder.resolve("f.npy"));
    Files.writeString(folder.resolve("edges.csv"), "0\n0.1\n0.5\n1\n");
    Files.writeString(folder.resolve("wall.csv"), "0\n1\n2\n");
    Path file =
        write(
            """
        [grid]
        x = [0, 1]
        y = [0, 2]
        cells = [3, 2]
        stretch.x = { file = "edges.csv" }
        [equation]
        rhs = { file = "f.npy" }
        [boundary]
        x_max = { dirichlet = { file = "wall.csv" } }
        all = { dirichlet = "y*x^2" }
        """);
    Outcome outcome =
        Outcome.of(
            "solve",
            file,
            "--backend",
            "direct-sparse",
            "--out",
            folder.resolve("u.npy"),
            "--out",
            folder.resolve("u.csv"),
            "--matrix",
            folder.resolve("A.mtx"),
            "--matrix-rhs",
            folder.resolve("b.mtx"));
    assertThat(outcome.status()).as(outcome.err()).isZero();
    for (String name : List.of("u.npy", "u.csv")) {
      assertThat(ArrayFiles.readField(folder.resolve(name), grid).values())
          .containsExactly(Field.sample(grid, (x, y, z) -> y * x * x).values(), within(1e-14));
    }
    assertThat(Files.readAllLines(folder.resolve("A.mtx"))).contains("2 2 4");
    assertThat(Files.readAllLines(folder.resolve("b.mtx"))).contains("2 1");
  }

  @Test
  void writesSnapshotsWithoutChangingTheSteps() throws IOException {
    Path file =
        write(
            "grid = { x = [0, 1], cells = 4 }\nequation.exact = 'x^2 + t'\ntime = { end = 1, step = 0.125 }");
    Outcome outcome =
        Outcome.of(
            "solve",
            file,
            "--snapshots",
            3,
            "--out",
            folder.resolve("u.npy"),
            "--out",
            folder.resolve("v.pvd"),
            "--json");
    assertThat(outcome.number("iterations")).isEqualTo(8);
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 4));
    double[] times =
        IntStream.range(0, 4)
            .mapToDouble(
                n -> ArrayFiles.readField(folder.resolve("u_000" + n + ".npy"), grid).get(0, 0, 0))
            .toArray();
    assertThat(times).containsExactly(0, 0.375, 0.75, 1);
    assertThat(folder.resolve("v.pvd"))
        .content()
        .contains("timestep=\"0.375\" file=\"v_0001.vtr\"");
    assertThat(folder.resolve("u_0004.npy")).doesNotExist();
  }

  @Test
  void incompatibleDataGiveTheirDefectAndAWarning() throws IOException {
    Outcome outcome =
        Outcome.of(
            "solve",
            write("grid.x = [0, 1]\nequation.rhs = 3\nboundary.all = 'neumann'"),
            "--json");
    assertThat(outcome.number("defect")).isCloseTo(3, within(1e-12));
    assertThat(outcome.err()).startsWith("poisson: warning: the data are incompatible");
    assertThat(outcome.out()).doesNotContain("error");
  }

  @Test
  void badInputLeavesAnOldOutputAlone() throws IOException {
    Path old = Files.writeString(folder.resolve("u.csv"), "old");
    Outcome.of("solve", "--exact", "log(x)", "--out", old).assertRefused("--exact", "x_min");
    // The unwritable path is found first, so before the solve.
    Outcome.of("solve", "--exact", "log(x)", "--out", old, "--out", folder.resolve("no/u.npy"))
        .assertRefused("cannot write");
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("u.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      slove | did you mean 'solve'
      solve | give a case file
      help solve | give --help
      case.toml | as in 'poisson solve case.toml'
      --json solve | '--json' is an option of solve, converge, compare, stencil, methods, and follows
      converge --exact x --out u.npy | '--out' is an option of solve, not of converge
      solve --exact x --scheme spectral | --scheme: unknown scheme 'spectral'; that is a backend
      compare --exact x --scheme ccd6,adi | --scheme: unknown scheme 'adi'; that is a backend
      solve --exact x --backend ccd6 | --backend: unknown backend 'ccd6'; that is a scheme
      converge --exact x --scheme central2,ccd6 | only the flags of compare take lists
      solve ../examples/stencils/wide4.toml | this is a stencil file
      solve missing.toml | missing.toml
      solve --exact x --sheme a | did you mean '--scheme'
      solve --exact x --scheme compat4 | --scheme: unknown scheme 'compat4'; did you mean 'compact4'
      solve --exact x --schedule swep | did you mean 'sweep'
      solve --exact x --layout cell | did you mean 'cells'
      solve --exact x --cells 0 | --cells: the number of cells
      solve --exact x --cells 16,32 | 64x32x16
      solve --exact x --cells 99999999999 | 32-bit
      solve --exact z --cells 5000 | 32-bit
      solve --exact z --cells 1200 | heap limit
      solve --exact z --cells 8x8 | depends on z
      solve --exact x --cells 8x8 --boundary DD,DD,DD | 3 pairs
      solve --exact x --boundary DX | no pair of faces
      solve --exact x --threads 0 | --threads
      solve --exact x --repeat 0 | --repeat
      solve --exact x --repeat two | --repeat
      solve --exact x --snapshots 2 | [time]
      solve --exact x --out u.xyz | .npy
      solve --exact x --plugin none.jar | no such file
      methods --plugin pom.xml | as a jar
      """)
  void refusesBadFlagsInOneLine(String command, String complaint) {
    Outcome.of((Object[]) command.split(" ")).assertRefused(complaint);
  }

  @Test
  void eachFailureHasItsStatus() {
    StringWriter text = new StringWriter();
    PrintWriter err = new PrintWriter(text);
    assertThat(Failures.report(new NotConvergedException("adi", 9, 1, 1e-9), err)).isEqualTo(1);
    assertThat(Failures.report(new OutOfMemoryError(), err)).isEqualTo(2);
    assertThat(text.toString()).hasLineCount(2).contains("did not converge", "JAVA_OPTS=-Xmx");
  }

  @Test
  void theProgressBarRedrawsOnlyWhenItMovesAndWipesItself() {
    StringWriter text = new StringWriter();
    try (PercentBar bar = new PercentBar(new PrintWriter(text), true)) {
      DoubleStream.of(0.5, 0.501, 1).forEach(bar::show);
    }
    assertThat(text.toString()).matches("\r\\[#{20} {20}] 50%\r\\[#{40}] 100%\r {47}\r");
  }

  @Test
  void aVtkFileAloneHoldsTheSolution() throws IOException {
    Path file = folder.resolve("u.vtr");
    Path copy = folder.resolve("copy.vtr");
    Path array = folder.resolve("u.npy");
    for (Path out : List.of(file, array)) {
      assertThat(
              Outcome.of("solve", "--exact", "x*exp(y)", "--cells", "5x3", "--out", out).status())
          .isZero();
    }
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 5), Axis.uniform(0, 1, 3));
    ArrayFiles.write(ArrayFiles.readField(array, grid), copy);
    assertThat(file).hasSameBinaryContentAs(copy);
  }

  @Test
  void anErrorOfTheJvmDoesNotPassForAFailedCheck() {
    StringWriter err = new StringWriter();
    PrintWriter out =
        new PrintWriter(new StringWriter()) {
          @Override
          public void print(String text) {
            throw new StackOverflowError();
          }
        };
    assertThat(Main.run(out, new PrintWriter(err), "solve", "--exact", "x")).isEqualTo(3);
    assertThat(err.toString()).contains("not in your input", "StackOverflowError");
  }
}
