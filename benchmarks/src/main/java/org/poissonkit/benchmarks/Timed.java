package org.poissonkit.benchmarks;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The JMH benchmark of any workload. An iteration that ends with a wrong answer posts no time. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class Timed {
  /** Workloads outlive a JMH run, so that they can take turns and yet be planned only once. */
  private static final Map<String, Workload> OPEN = new ConcurrentHashMap<>();

  /** {@code KIND:CELLS[:THREADS]}. */
  @Param({"dirichlet:128", "neumann:128", "channel:128", "plan-star:1024", "adi:1024"})
  public String workload = "";

  static Workload open(String name) {
    return OPEN.computeIfAbsent(name, Workloads::named);
  }

  static void closeAll() {
    OPEN.values().forEach(Workload::close);
    OPEN.clear();
  }

  /** Overwrites the last answer. */
  @Setup(Level.Iteration)
  public void forget() {
    open(workload).forget();
  }

  /** The operation. */
  @Benchmark
  public void run() {
    open(workload).run();
  }

  /** Throws if the answer is wrong. */
  @TearDown(Level.Iteration)
  public void check() {
    open(workload).check();
  }
}
