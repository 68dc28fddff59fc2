package org.poissonkit.benchmarks;

/** Times a workload once, before the JIT compiler has seen it. */
public final class FirstRun {
  private FirstRun() {}

  /** Takes the workload's name, and prints its seconds as JSON. */
  public static void main(String[] arguments) {
    try (Workload workload = Workloads.named(arguments[0])) {
      long start = System.nanoTime();
      workload.run();
      double seconds = 1e-9 * (double) (System.nanoTime() - start);
      workload.check();
      System.out.println("{\"seconds\": " + seconds + "}");
    }
  }
}
