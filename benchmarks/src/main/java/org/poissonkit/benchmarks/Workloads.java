package org.poissonkit.benchmarks;

import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;

/** Workloads by name: {@code KIND:CELLS}, or {@code KIND:CELLS:THREADS} for other than two. */
final class Workloads {
  static final int THREADS = 2;

  private static final Methods METHODS = Methods.discover();

  private Workloads() {}

  static Workload named(String name) {
    String[] words = name.split(":", -1);
    if (words.length < 2 || words.length > 3) {
      throw new IllegalArgumentException("a workload is KIND:CELLS[:THREADS], not " + name);
    }
    int size = Integer.parseInt(words[1]);
    int threads = words.length > 2 ? Integer.parseInt(words[2]) : THREADS;
    return switch (words[0]) {
      case "copy" -> new Copy(size);
      case "smooth-formula" -> FormulaSampling.smooth(size, true);
      case "smooth-lambda" -> FormulaSampling.smooth(size, false);
      case "piecewise-formula" -> FormulaSampling.piecewise(size, true);
      case "piecewise-lambda" -> FormulaSampling.piecewise(size, false);
      case "adi" -> new AdiStep(METHODS, size, threads);
      default -> solving(words[0], size, threads);
    };
  }

  /**
   * A kind of {@link SteadyProblem}: solved again and again, or with {@code plan-} planned each
   * time.
   */
  static Solving solving(String kind, int cells, int threads) {
    SteadyProblem chosen = SteadyProblem.named(kind.replaceFirst("^plan-", ""), cells);
    Method method = chosen.method().withThreads(threads);
    return new Solving(
        chosen, () -> METHODS.plan(chosen.problem(), method), kind.startsWith("plan-"));
  }
}
