package org.poissonkit.spectral.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Kernels;
import org.poissonkit.spi.Polynomial;
import org.poissonkit.spi.Polynomial.Term;

/** Runs the backend in JVMs of other vector widths, and in one without the vector module. */
class OtherMachinesTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector ";

  @TempDir Path folder;

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(strings = {"-Dpoissonkit.lanes=2", "-Dpoissonkit.lanes=8"})
  void solvesAtOtherWidths(String option) throws Exception {
    assertThat(launch(MODULE + "-XX:TieredStopAtLevel=1 " + option, "1", "VECTOR"))
        .contains("solved on vector");
  }

  /** Often enough for the optimising compiler to take over. */
  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-XX:UseAVX=0",
        "-XX:UseAVX=1",
        "-XX:UseAVX=2",
        "-XX:-UseFMA",
        "-Dpoissonkit.lanes=4"
      })
  void solvesOnOtherInstructionSets(String option) throws Exception {
    assertThat(launch(MODULE + "-XX:+IgnoreUnrecognizedVMOptions " + option, "60", "VECTOR"))
        .contains("solved on vector");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", MODULE})
  void portableKernelsLoadNoVectorClassAndLeaveNoThread(String module) throws Exception {
    assertThat(
            launch(module + "-XX:TieredStopAtLevel=1 -verbose:class", "1", "PORTABLE")
                .lines()
                .filter(
                    line -> line.matches(".*(solved on|poissonkit.*(Vector|Lanes|Alignment)).*")))
        .containsExactly("solved on portable");
  }

  private String launch(String options, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Child.class.getName()));
    command.addAll(List.of(arguments));
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    String output = Files.readString(log);
    assertThat(process.exitValue()).as(output).isZero();
    return output;
  }

  /** Between them, its systems use every kernel. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      Kernels kernels = Kernels.valueOf(arguments[1]);
      Polynomial wide =
          Polynomial.sumOfLines(2, -1)
              .plus(-1e-4, new Polynomial(List.of(new Term(1, 2, 0, 0), new Term(1, 0, 2, 0))));
      List<LineSystem> systems = new ArrayList<>();
      for (String axes :
          List.of(
              "DD36n NN17n DD3ns",
              "PP30c DN21c NN3cs",
              "NN64c PP19cs",
              "DD256n NN3cs",
              "NN48n DD128c NN9cs",
              "RN35n DD37c",
              "ND47n DD17ns",
              "DD16c GR18c")) {
        systems.add(LineSystem.of(Boxes.problem(axes, 0)));
      }
      systems.add(LineSystem.of(Boxes.problem("NN18cs PP32c", 0), wide));
      if (kernels == Kernels.PORTABLE) {
        // Long enough that JTransforms would start its pool.
        systems.add(LineSystem.of(Boxes.problem("PP65537n", 1e9)));
        systems.add(LineSystem.of(Boxes.problem("DD4003c", 1e9)));
      }
      for (int round = 0; round < Integer.parseInt(arguments[0]); round++) {
        for (LineSystem system : systems) {
          double[] b = system.noise(round);
          LineSystem.Result result = system.solve(b, kernels, 2);
          double[] reached =
              Arrays.stream(system.apply(result.u())).map(v -> v + result.defect()).toArray();
          assertThat(Boxes.miss(reached, b)).as("%s", system.problem().grid()).isLessThan(1e-10);
        }
      }
      assertThat(Thread.getAllStackTraces().keySet())
          .filteredOn(thread -> !thread.isDaemon())
          .containsExactly(Thread.currentThread());
      System.out.println("solved on " + kernels);
    }
  }
}
