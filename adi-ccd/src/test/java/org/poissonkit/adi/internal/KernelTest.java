package org.poissonkit.adi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.poissonkit.adi.internal.Wave.METHODS;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;
import org.poissonkit.api.Stepper;

class KernelTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ccd6; CELLS; DN,PP; 139",
        "central2; NODES; ND,DD; 139",
        "ccd6; CELLS; NN,PP,NN; 27"
      })
  void resultsDependOnNeitherKernelsNorThreads(
      String scheme, Layout layout, String walls, int cells) {
    Wave wave = new Wave(walls);
    Grid grid = wave.grid(layout, cells);
    Method method = Method.of(scheme).withBackend("adi").withSchedule("sweep").withTolerance(1e-3);
    List<double[]> plain = run(wave, grid, method.withKernels(Kernels.PORTABLE).withThreads(1));
    List<double[]> tuned = run(wave, grid, method.withKernels(Kernels.VECTOR).withThreads(3));
    assertThat(tuned.get(0)).isEqualTo(plain.get(0));
    assertThat(tuned.get(1)).isEqualTo(plain.get(1));
  }

  private static List<double[]> run(Wave wave, Grid grid, Method method) {
    try (Solver solver = METHODS.plan(wave.steady(grid, 0), method);
        Stepper stepper =
            METHODS.plan(wave.heat(grid, 1), method, Integrator.CRANK_NICOLSON, 0.01)) {
      stepper.advanceTo(0.025);
      assertThat(List.of(solver.kernels(), stepper.kernels()))
          .containsOnly(method.kernels().orElseThrow());
      return List.of(solver.solve().u().values(), stepper.u().values());
    }
  }

  @Test
  void aSmallOneOffSolveIsPortable() {
    Wave wave = new Wave("DD,DD");
    Problem problem = wave.steady(wave.grid(Layout.CELLS, 32), 0);
    Method method = Method.of("ccd6").withBackend("adi");
    try (Solver repeated = METHODS.plan(problem, method);
        Solver once = METHODS.plan(problem, method.withOneOff(true))) {
      assertThat(repeated.kernels()).isEqualTo(Kernels.VECTOR);
      assertThat(once.kernels()).isEqualTo(Kernels.PORTABLE);
    }
  }

  /** On portable kernels, since vector code allocates until the JIT has compiled it. */
  @ParameterizedTest
  @CsvSource({"adi, 1e-2", "spectral, 1e-2", "spectral, 1e-6"})
  void aStepAllocatesNoField(String backend, double step) {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 512), Axis.uniform(0, 1, 512));
    HeatProblem problem =
        HeatProblem.on(grid)
            .source((x, y, z, t) -> x * t)
            .otherBoundaries(Condition.dirichlet((x, y, z, t) -> y * t))
            .build();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Method method =
        Method.of("central2").withBackend(backend).withThreads(1).withKernels(Kernels.PORTABLE);
    // Loading classes allocates too, so another march takes the same steps first.
    try (Stepper first = METHODS.plan(problem, method, Integrator.CRANK_NICOLSON, step);
        Stepper stepper = METHODS.plan(problem, method, Integrator.CRANK_NICOLSON, step)) {
      first.advanceTo(2 * step);
      stepper.step();
      long before = threads.getCurrentThreadAllocatedBytes();
      stepper.step();
      assertThat(threads.getCurrentThreadAllocatedBytes() - before)
          .isLessThan(8 * grid.pointCount() / 20);
    }
  }

  @Test
  void noVectorClassLoadsWithoutTheModule() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                WithoutTheModule.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).isZero();
    assertThat(
            output
                .lines()
                .filter(line -> line.contains("VectorLineKernel") || line.startsWith("ran ")))
        .containsExactly("ran portable");
  }

  /** Takes a step in a JVM of its own. */
  static final class WithoutTheModule {
    public static void main(String[] arguments) {
      Wave wave = new Wave("DN,ND");
      Method method = Method.of("ccd6").withBackend("adi");
      Stepper stepper = METHODS.plan(wave.heat(wave.grid(Layout.CELLS, 32), 1), method, 0.1);
      stepper.step();
      System.out.println("ran " + stepper.kernels());
    }
  }
}
