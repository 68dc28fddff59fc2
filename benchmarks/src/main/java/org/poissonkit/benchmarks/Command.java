package org.poissonkit.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Whole processes of the poisson command, with its default flags. */
record Command(ResultTable table) {
  private static final String EXAMPLE = "examples/cases/mixed-walls.toml";
  private static final Path FOLDER = Path.of("benchmarks/target");
  private static final String PYTHON =
      Objects.requireNonNullElse(System.getenv("PYTHON"), "python3");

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
    Path f = FOLDER.resolve("f.npy");
    Path ours = FOLDER.resolve("u.npy");
    Path theirs = FOLDER.resolve("u-scipy.npy");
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
    Programs.output(python("arrays.py", "noise", cells, f), Map.of());
    table.compare(
        rounds,
        Programs.process(
            "`./poisson solve`, " + cells + "³",
            List.of("./poisson", "solve", file.toString(), "--out", ours.toString()),
            output -> {}),
        Programs.process("SciPy", python("scipy_poisson.py", f, theirs), output -> {}),
        atMost);
    Programs.output(python("arrays.py", "compare", ours, theirs), Map.of());
    for (Path array : List.of(f, ours, theirs)) {
      Files.delete(array);
    }
  }

  private static List<String> python(String script, Object... arguments) {
    List<String> command = new ArrayList<>(List.of(PYTHON, "benchmarks/baselines/" + script));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    return command;
  }
}
