package org.poissonkit.benchmarks;

import java.util.List;
import org.poissonkit.benchmarks.Table.Amount;

/** Whole processes of the poisson command: its start, and one solve with and without vectors. */
record Startup(Table table, String javaVersion) {
  private static final String LAUNCHER_FILES = "cli/target/launcher/";
  private static final String EXAMPLE = "examples/cases/mixed-walls.toml";

  void run() {
    compare(
        9,
        Programs.process(
            "`./poisson solve " + EXAMPLE + "`",
            List.of("./poisson", "solve", EXAMPLE, "--json"),
            json -> requireErrorBelow(1e-4, json)),
        Programs.process("`java -version`", List.of(Programs.JAVA, "-version"), output -> {}),
        15);
    for (int cells : new int[] {32, 128, 256}) {
      compare(cells > 200 ? 3 : 5, oneOff(cells, true), oneOff(cells, false), 1.2);
    }
  }

  /** The launcher's own command line, as the launcher cannot be told to leave the module out. */
  private Contender oneOff(int cells, boolean vectors) {
    List<String> command = Programs.java();
    command.removeIf(option -> !vectors && option.endsWith("jdk.incubator.vector"));
    command.add("-XX:SharedArchiveFile=" + LAUNCHER_FILES + "java-" + javaVersion + ".jsa");
    command.addAll(List.of("-jar", LAUNCHER_FILES + "poisson.jar", "solve", "--json"));
    command.addAll(
        List.of(
            "--exact", "exp(x)*sin(2*y)*cos(3*z)", "--cells", cells + "x" + cells + "x" + cells));
    command.addAll(List.of("--scheme", "central2", "--threads", "" + Workloads.THREADS));
    return Programs.process(
        vectors ? "a process that solves " + cells + "³ once" : "the same, vector module off",
        command,
        json -> requireErrorBelow(1.0 / (cells * cells), json));
  }

  private static void requireErrorBelow(double limit, String json) {
    if (!(Programs.number(json, "max") <= limit)) {
      throw new IllegalStateException("wrong answer: the error exceeds " + limit + " in " + json);
    }
  }

  private void compare(int rounds, Contender a, Contender b, double atMost) {
    double[] seconds = Contender.medians(rounds, a, b);
    table.compare(
        Amount.seconds(a.label(), seconds[0]),
        Amount.seconds(b.label(), seconds[1]),
        atMost,
        Table.NONE);
  }
}
