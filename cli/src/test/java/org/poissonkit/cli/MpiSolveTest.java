package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.io.ArrayFiles;

/** {@code solve --mpi} in processes of its own. */
class MpiSolveTest {
  private static final String EXACT = "exp(x-z)*sin(2*pi*y+1)+x*z^3";
  private static final Grid GRID =
      Grid.nodes(Axis.uniform(0, 1, 21), Axis.uniform(0, 1, 18).periodic(), Axis.uniform(0, 1, 25));

  @TempDir Path folder;
  @TempDir Path logs;
  private Path output;

  @BeforeEach
  void writeAnOldOutput() throws IOException {
    output = Files.writeString(folder.resolve("u.npy"), "old");
  }

  private static List<Object> poisson(String option, Object... arguments) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-Xmn4m",
        "--enable-native-access=ALL-UNNAMED",
        Runtime.version().feature() < 23 ? List.of() : "--sun-misc-unsafe-memory-access=allow",
        option,
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName(),
        "solve",
        List.of(arguments));
  }

  private static Stream<String> words(Object part) {
    return part instanceof List<?> list
        ? list.stream().flatMap(MpiSolveTest::words)
        : Stream.of(part.toString());
  }

  private Outcome run(Object... command) throws Exception {
    File out = logs.resolve("out").toFile();
    File err = logs.resolve("err").toFile();
    Process process =
        new ProcessBuilder(words(List.of(command)).toList())
            .redirectOutput(out)
            .redirectError(err)
            .start();
    process.getOutputStream().close();
    return new Outcome(
        process.waitFor(), Files.readString(out.toPath()), Files.readString(err.toPath()));
  }

  private Outcome mpirun(String family, int ranks, Object... command) throws Exception {
    return run("../distributed/src/test/mpirun-here", family, "-n", ranks, List.of(command));
  }

  /** The launcher adds lines of its own. */
  private void assertFailed(Outcome outcome, String... parts) throws IOException {
    assertThat(outcome.err()).containsOnlyOnce("poisson: ").contains(parts);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(output).hasContent("old");
    assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".tmp"));
  }

  private Path caseWithArrays(Field f) throws IOException {
    ArrayFiles.write(f, folder.resolve("f.npy"));
    ArrayFiles.write(
        Field.sample(GRID, (x, y, z) -> x * x - y + 3 * z), folder.resolve("exact.npy"));
    return Files.writeString(
        folder.resolve("case.toml"),
        """
        [grid]
        x = [0, 1]
        y = [0, 1]
        z = [0, 1]
        cells = [21, 18, 25]
        [equation]
        rhs = { file = "f.npy" }
        exact = { file = "exact.npy" }
        [boundary]
        y = "periodic"
        x = { neumann = "z*cos(2*pi*y)" }
        z = { derivative = "x^2" }
        [method]
        scheme = "compact4"
        """);
  }

  @Test
  void withNoMpiItSaysWhatToInstall() throws Exception {
    run("env", "POISSONKIT_MPI=libabsent.so.1", poisson("-Xmx99m", "--exact", EXACT, "--mpi"))
        .assertRefused("install Open MPI", "openmpi-bin", "mpich");
  }

  @Test
  void aPlainSolveLoadsNothingOfMpi() throws Exception {
    Outcome plain = run(poisson("-verbose:class", "--exact", EXACT, "--cells", 4));
    assertThat(plain.status()).isZero();
    assertThat(plain.out())
        .contains("SpectralPlan")
        .doesNotContain("com.sun.jna", "poissonkit.distributed");
    Outcome.of("solve", "--exact", EXACT, "--pencils", 2).assertRefused("--pencils needs --mpi");
  }

  @Tag("system")
  @Test
  void theJsonHasTheSentencesOfStandardError() throws Exception {
    Path file = Files.writeString(folder.resolve("case.toml"), JsonWarningsTest.DOUBTFUL);
    JsonWarningsTest.assertListsItsWarnings(
        mpirun("openmpi", 2, poisson("-Xmx99m", file, "--json", "--mpi")));
  }

  @Tag("system")
  @ParameterizedTest
  @CsvSource({"openmpi, 4, 2, true", "mpich, 2, 1, false"})
  void printsAndWritesWhatOneProcessDoes(String family, int ranks, int pencils, boolean fromFiles)
      throws Exception {
    List<Object> posed =
        fromFiles
            ? List.of(caseWithArrays(Field.sample(GRID, (x, y, z) -> Math.exp(x * z) + y)))
            : List.of(
                "--exact",
                EXACT,
                "--cells",
                "21x18x25",
                "--boundary",
                "DN,PP,ND",
                "--scheme",
                "compact4-27");
    Path reference = folder.resolve("reference.npy");
    Outcome single =
        Outcome.of(words(List.of("solve", posed, "--json", "--out", reference)).toArray());
    Outcome spread =
        mpirun(
            family,
            ranks,
            poisson("-Xmx99m", posed, "--json", "--out", output, "--mpi", "--pencils", pencils));

    String decimals = "-?\\d+\\.[-0-9E]+";
    assertThat(spread.out().replaceAll(decimals, "#"))
        .as(spread.err())
        .isEqualTo(single.out().replaceAll(decimals, "#"));
    assertThat(spread.err().replaceAll(decimals, "#"))
        .isEqualTo(single.err().replaceAll(decimals, "#"));
    for (String name : List.of("defect", "max", "rms", "p999")) {
      assertThat(spread.number(name)).as(name).isCloseTo(single.number(name), within(1e-12));
    }
    assertThat(spread.number("residual")).isBetween(1e-17, 1e-11);
    assertThat(ArrayFiles.readField(output, GRID).values())
        .containsExactly(ArrayFiles.readField(reference, GRID).values(), within(1e-12));
  }

  /** The squares of these errors are beyond double precision. */
  @Tag("system")
  @ParameterizedTest
  @CsvSource({"1e200", "1e-200"})
  void theErrorScalesWithTheSolution(double scale) throws Exception {
    Outcome plain = Outcome.of("solve", "--exact", EXACT, "--cells", 9, "--json");
    Outcome spread =
        mpirun(
            "openmpi",
            2,
            poisson(
                "-Xmx99m", "--exact", scale + "*(" + EXACT + ")", "--cells", 9, "--json", "--mpi"));
    assertThat(spread.number("rms") / scale).isCloseTo(plain.number("rms"), within(1e-12));
  }

  /** Two fields of 161³ values are 67 MB. */
  @Tag("system")
  @Test
  void fourRanksSolveWhatOneProcessCannotHold() throws Exception {
    List<Object> command =
        poisson(
            "-Xmx64m",
            "--exact",
            "x^3*y-y^2*z^2+z^5",
            "--cells",
            160,
            "--scheme",
            "compact4",
            "--json");
    run(command).assertRefused("cannot hold", "-Xmx");
    Outcome spread = mpirun("openmpi", 4, command, "--mpi");
    assertThat(spread.number("unknowns")).isEqualTo(159 * 159 * 159);
    assertThat(spread.number("max")).as("compact4 is exact to degree 5").isLessThan(1e-12);
  }

  @Tag("system")
  @Test
  void badDataInOneBlock() throws Exception {
    Field f = Field.zeros(GRID);
    f.set(3, 4, 24, Double.POSITIVE_INFINITY);
    assertFailed(
        mpirun("openmpi", 2, poisson("-Xmx99m", caseWithArrays(f), "--out", output, "--mpi")),
        "case.toml",
        "the right side is Infinity at point [3, 4, 24]",
        "on rank 1");
  }

  @Tag("system")
  @Test
  void tooLittleMemoryOnOneRank() throws Exception {
    List<Object> posed = List.of("--exact", EXACT, "--cells", 128, "--out", output, "--mpi");
    assertFailed(
        mpirun("openmpi", 1, poisson("-Xmx99m", posed), ":", "-n", 1, poisson("-Xmx32m", posed)),
        "-Xmx",
        "on rank 1");
  }

  /** Rank 1 may not write beyond 6 MiB of a file of 7.9 MiB, as under a quota. */
  @Tag("system")
  @Test
  void oneRankCannotWriteItsPart() throws Exception {
    List<Object> command =
        poisson("-Xmx99m", "--exact", EXACT, "--cells", 100, "--out", output, "--mpi");
    assertFailed(
        mpirun("openmpi", 1, command, ":", "-n", 1, "prlimit", "--fsize=" + (6 << 20), command),
        "cannot write " + output,
        "on rank 1");
  }

  @Tag("system")
  @ParameterizedTest
  @CsvSource({
    "../examples/cases/heat.toml, --json, the heat equation",
    "--exact=x*y*z, --out=u.csv, only .npy",
    "--exact=x*y*z, --out=absent/u.npy, there is no folder",
    "--exact=x*y*z, --jsno, did you mean '--json'"
  })
  void aRefusalIsPrintedOnce(String posed, String flag, String reason) throws Exception {
    assertFailed(mpirun("openmpi", 2, poisson("-Xmx99m", posed, flag, "--mpi")), reason);
  }
}
