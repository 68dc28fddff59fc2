package org.poissonkit.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs other processes, from the project's root. Each checks its answer, and fails if it is wrong.
 */
final class Programs {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final String PYTHON = Objects.requireNonNullElse(System.getenv("PYTHON"), "python3");

  private static final Map<String, String> ENVIRONMENT =
      Map.of(
          "OMP_NUM_THREADS", String.valueOf(Workloads.THREADS),
          // The JVM asks for transparent huge pages. This makes malloc ask too, from glibc 2.35 on.
          "GLIBC_TUNABLES", "glibc.malloc.hugetlb=1",
          // Open MPI: shared memory alone, and leave to run in a container's root account.
          "OMPI_MCA_pml", "ob1",
          "OMPI_MCA_btl", "self,vader",
          "OMPI_ALLOW_RUN_AS_ROOT", "1",
          "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1");

  private Programs() {}

  /** The C solver on FFTW, with or without huge pages. */
  static Contender fftw(String kind, int cells, boolean hugePages) {
    List<String> command =
        List.of("benchmarks/target/fftw_poisson", kind, "" + cells, cells > 200 ? "3" : "9");
    Map<String, String> environment = new HashMap<>(ENVIRONMENT);
    if (!hugePages) {
      environment.remove("GLIBC_TUNABLES");
    }
    return new Contender("FFTW", () -> number(output(command, environment), "seconds"));
  }

  /** hypre's set-up and solve of an exported system, on as many ranks as we have threads. */
  static Contender hypre(String label, Path system, String settings) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "mpirun",
                "-n",
                "" + Workloads.THREADS,
                "benchmarks/target/hypre_poisson",
                system.toString()));
    command.addAll(List.of(settings.split(" ", -1)));
    Map<String, String> environment = new HashMap<>(ENVIRONMENT);
    environment.put("OMP_NUM_THREADS", "1");
    return new Contender(label, () -> number(output(command, environment), "seconds"));
  }

  /** The first run of a workload in a new JVM, with this one's options and some more. */
  static Contender first(String workload, String... options) {
    List<String> command = new ArrayList<>(List.of(JAVA));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of(options));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), FirstRun.class.getName(), workload));
    return new Contender(
        (workload + ", new JVM " + String.join(" ", options)).strip(),
        () -> number(output(command, Map.of()), "seconds"));
  }

  /** A whole process, from its start to its exit. */
  static Contender process(String label, List<String> command, Consumer<String> check) {
    return new Contender(
        label,
        () -> {
          long start = System.nanoTime();
          String output = output(command, Map.of());
          double seconds = 1e-9 * (double) (System.nanoTime() - start);
          check.accept(output);
          return seconds;
        });
  }

  /** The first number under a key in some JSON. */
  static double number(String json, String key) {
    Matcher match = Pattern.compile('"' + key + "\" ?: ?([-+.0-9eE]+)").matcher(json);
    if (!match.find()) {
      throw new IllegalStateException("there is no number '" + key + "' in: " + json);
    }
    return Double.parseDouble(match.group(1));
  }

  static String output(List<String> command, Map<String, String> environment) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(environment);
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(String.join(" ", command) + " failed:\n" + output);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
