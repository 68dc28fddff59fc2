package org.poissonkit.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.poissonkit.cli.Main;

/** Runs the files in {@code cases} as a user would. */
class CaseFilesTest {
  private static final Path CASES = Path.of("cases");

  static List<Path> files() throws IOException {
    try (Stream<Path> all = Files.list(CASES)) {
      return all.filter(file -> file.toString().endsWith(".toml")).sorted().toList();
    }
  }

  private static String solve(Path file, String... flags) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] command =
        Stream.concat(Stream.of("solve", file.toString()), Stream.of(flags)).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), command);
    assertThat(err.toString()).isEmpty();
    assertThat(status).isZero();
    return out.toString();
  }

  private static double error(String name, String... flags) {
    Matcher matcher =
        Pattern.compile("max (\\S+),").matcher(solve(CASES.resolve(name + ".toml"), flags));
    assertThat(matcher.find()).isTrue();
    return Double.parseDouble(matcher.group(1));
  }

  @ParameterizedTest
  @MethodSource("files")
  void solvesWithoutAWarning(Path file) {
    assertThat(solve(file)).contains("unknowns");
  }

  /** FISHPACK's published figure, and those of an independent NumPy implementation. */
  @ParameterizedTest
  @CsvSource({
    "fishpack-helmholtz, 5.36508e-4, 5e-10",
    "periodic-box, 3.3233e-5, 5e-10",
    "stretched-channel, 9.7327e-3, 5e-8",
    "star, 9.555e-7, 5e-11"
  })
  void hasTheKnownError(String name, double known, double halfDigit) {
    assertThat(error(name)).isCloseTo(known, within(halfDigit));
  }

  /** The wave has nine points to its length, and the stream function reaches 3.2e8. */
  @Test
  void theStreamFunctionOnTheGlobeIsThatOfItsWave() {
    assertThat(error("globe")).isLessThan(0.02 * 3.2e8);
  }

  @Test
  void aFlatFileIsRefusedForTheGlobeBeforeAnyIsWritten(@TempDir Path folder) {
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(new StringWriter()),
            new PrintWriter(err),
            "solve",
            CASES.resolve("globe.toml").toString(),
            "--out",
            folder + "/u.npy",
            "--out",
            folder + "/u.vtr");
    assertThat(status).isEqualTo(2);
    assertThat(err.toString()).contains("end the name in .vts");
    assertThat(folder).isEmptyDirectory();
  }

  /** The figures that the files' own comments give. */
  @ParameterizedTest
  @CsvSource({
    "dielectric-capacitor, core, 7.252, 5e-3",
    "layered-wall, x_min, 14.390, 5e-4",
    "tortuosity, x_min, 0.271593, 5e-7"
  })
  void hasTheExpectedFlux(String name, String wall, double expected, double tolerance) {
    Matcher matcher =
        Pattern.compile("(\\S+) through " + wall)
            .matcher(solve(CASES.resolve(name + ".toml"), "--fluxes"));
    assertThat(matcher.find()).isTrue();
    assertThat(Double.parseDouble(matcher.group(1))).isCloseTo(expected, within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({"mixed-walls, 32x64, 64x128", "free-space, 32, 64"})
  void convergesAtFourthOrder(String name, String coarse, String fine) {
    assertThat(error(name, "--cells", coarse) / error(name, "--cells", fine)).isBetween(14.0, 18.0);
  }
}
