package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.spi.Workers;

/** What every backend owes the program that hosts it. */
class EveryBackendTest {
  @TempDir Path folder;

  private static Problem walled(int across, int along) {
    return Problem.on(Grid.nodes(Axis.uniform(0, 1, across), Axis.uniform(-1, 0.5, along)))
        .rhs((x, y, z) -> x + y * y)
        .otherBoundaries(Condition.dirichlet((x, y, z) -> x - 2 * y))
        .build();
  }

  private static Method on(String backend, int threads) {
    return Method.of("central2").withBackend(backend).withThreads(threads);
  }

  /** Each call has its own right side, so that a work array shared by mistake would show. */
  @ParameterizedTest
  @ValueSource(strings = {"spectral", "direct-sparse", "adi", "multigrid"})
  void oneSolverOnFourThreadsGivesTheSerialBits(String backend) {
    Problem problem = walled(67, 45);
    try (Solver serial = Boxes.METHODS.plan(problem, on(backend, 1));
        Solver shared = Boxes.METHODS.plan(problem, on(backend, 3));
        Workers callers = new Workers(4)) {
      List<double[]> expected = IntStream.range(0, 12).mapToObj(k -> solve(serial, k)).toList();
      callers.forEach(
          expected.size(),
          (k, caller) ->
              assertThat(Arrays.mismatch(solve(shared, k), expected.get(k))).isEqualTo(-1));
    }
  }

  private static double[] solve(Solver solver, int wave) {
    Grid grid = solver.problem().grid();
    Field f = Field.sample(grid, (x, y, z) -> Math.sin(wave * x + y));
    return solver.solve(f, Field.zeros(grid)).u().values();
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource({
    "--add-modules=jdk.incubator.vector, 4, vector",
    "--add-modules=jdk.incubator.vector, 1, portable",
    "-Dno.vector.module, 1, portable"
  })
  void aSmallHeapRefusesInTimeAndAnUnclosedSolverLetsTheJvmExit(
      String option, int compilerLevel, String kernels) throws Exception {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                option,
                "-Xmx200m",
                "-XX:TieredStopAtLevel=" + compilerLevel,
                "-cp",
                System.getProperty("java.class.path"),
                Host.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(Files.readString(log)).contains("solved on " + kernels);
    assertThat(process.exitValue()).isZero();
  }

  /** A program that closes nothing, and returns from main. */
  static final class Host {
    private Host() {}

    public static void main(String[] arguments) {
      Methods methods = Methods.discover();
      // Two fields of this grid fit the heap, and the work arrays beside them do not.
      for (String backend : List.of("adi", "multigrid", "direct-sparse")) {
        assertThatThrownBy(() -> methods.plan(walled(2800, 2800), on(backend, 3)))
            .isInstanceOf(UnsupportedProblemException.class)
            .hasMessageContaining("cannot hold");
      }
      AtomicInteger samples = new AtomicInteger();
      SpaceFunction counted =
          (x, y, z) -> {
            samples.incrementAndGet();
            return 0.1 - Math.hypot(x - 0.4, y - 0.5);
          };
      Problem holed =
          Problem.on(walled(2800, 2800).grid())
              .domain(Domain.where(counted), (x, y, z) -> 0)
              .otherBoundaries(Condition.dirichlet(0))
              .build();
      assertThatThrownBy(() -> methods.plan(holed, "shortley-weller"))
          .hasMessageContaining("cannot hold");
      assertThat(samples.get()).isLessThan(100_000);
      List<Solver> open = new ArrayList<>();
      open.add(methods.plan(walled(512, 384), on("spectral", 3)));
      open.add(methods.plan(walled(301, 257), on("multigrid", 3)));
      open.add(
          methods.plan(walled(151, 129), on("adi", 3).withSchedule("sweep").withTolerance(0.1)));
      open.add(methods.plan(walled(51, 37), on("direct-sparse", 3)));
      open.forEach(Solver::solve);
      assertThat(Thread.getAllStackTraces().keySet())
          .filteredOn(thread -> !thread.isDaemon())
          .containsExactly(Thread.currentThread());
      Kernels kernels = open.get(0).kernels();
      System.out.println("solved on " + kernels);
    }
  }
}
