package org.poissonkit.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.poissonkit.benchmarks.ResultTable.Amount;

/** Whole processes: the poisson command with its default flags, and Python. */
record Command(ResultTable table) {
  private static final String EXAMPLE = "examples/cases/mixed-walls.toml";
  private static final Path FOLDER = Path.of("benchmarks/target");
  private static final Path F = FOLDER.resolve("f.npy");
  private static final Path OURS = FOLDER.resolve("u.npy");
  private static final Path THEIRS = FOLDER.resolve("u-scipy.npy");

  /** The README's first example, against the start of a JVM. */
  void start() {
    table.compare(
        9,
        Programs.process(
            "`./poisson solve " + EXAMPLE + "`",
            List.of("./poisson", "solve", EXAMPLE, "--json"),
            Command::requireAccuracy),
        Programs.process("`java -version`", List.of(Programs.JAVA, "-version"), output -> {}),
        9);
  }

  private static void requireAccuracy(String json) {
    if (!(Programs.number(json, "max") <= 1e-4)) {
      throw new IllegalStateException("wrong answer: " + json);
    }
  }

  /** From one .npy file to another, against a script on SciPy. */
  void files() throws IOException {
    againstScipy(64, 9, 2);
    againstScipy(256, 9, 1.25);
    againstScipy(400, 5, 1);
  }

  private void againstScipy(int cells, int rounds, double atMost) throws IOException {
    table.compare(
        rounds,
        solveNoise(cells),
        Programs.process("SciPy", python("scipy_poisson.py", F, THEIRS), output -> {}),
        atMost);
    Programs.output(python("arrays.py", "compare", OURS, THEIRS), Map.of());
    deleteArrays();
  }

  /** The Python package: warm against scipy.fft, and its first result against the command. */
  void python() throws IOException {
    Map<String, String> installed = Map.of("PYTHONPATH", FOLDER.resolve("python").toString());
    for (int cells : new int[] {64, 128, 256}) {
      String json = Programs.output(python("from_python.py", "warm", cells), installed);
      table.compare(
          Amount.seconds("Python, " + cells + "³", Programs.number(json, "ours")),
          Amount.seconds("scipy.fft", Programs.number(json, "scipy")),
          1 / 3.0,
          ResultTable.NONE);
    }
    List<String> first = python("from_python.py", "first", F);
    table.compare(
        7,
        new Contender(
            "Python, first 256³",
            () -> Programs.number(Programs.output(first, installed), "seconds")),
        solveNoise(256),
        1.25);
    deleteArrays();
  }

  /** Writes an array of noise, and returns the command that solves for it. */
  private static Contender solveNoise(int cells) throws IOException {
    Path file =
        Files.writeString(
            FOLDER.resolve("noise.toml"),
            """
            [grid]
            x = [0, 1]
            y = [0, 1]
            z = [0, 1]
            cells = %d
            layout = "cells"
            [equation]
            rhs = { file = "f.npy" }
            [boundary]
            all = "neumann"
            """
                .formatted(cells));
    Programs.output(python("arrays.py", "noise", cells, F), Map.of());
    return Programs.process(
        "`./poisson solve`, " + cells + "³",
        List.of("./poisson", "solve", file.toString(), "--out", OURS.toString()),
        output -> {});
  }

  private static void deleteArrays() throws IOException {
    for (Path array : List.of(F, OURS, THEIRS)) {
      Files.deleteIfExists(array);
    }
  }

  private static List<String> python(String script, Object... arguments) {
    List<String> command =
        new ArrayList<>(List.of(Programs.PYTHON, "benchmarks/baselines/" + script));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    return command;
  }
}
