package org.poissonkit.benchmarks;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One side of a comparison.
 *
 * @param turn runs it for a moment, checks its answer, and returns the seconds of one operation
 */
record Contender(String label, DoubleSupplier turn) {
  private static final int WARM_UP_MILLISECONDS = 2000;
  private static final int TURN_MILLISECONDS = 250;

  /** A workload in this JVM, warmed up. */
  static Contender warm(String workload) {
    // The first run can outlast the whole warm-up, as it waits for the compiler.
    Timed.open(workload).run();
    sample(workload, WARM_UP_MILLISECONDS);
    return new Contender(workload, () -> sample(workload, TURN_MILLISECONDS));
  }

  /** A copy of a field as large as a workload's. */
  static Contender copyFor(String workload) {
    String copy = "copy:" + Timed.open(workload).points();
    return new Contender("one copy", () -> sample(copy, TURN_MILLISECONDS / 5));
  }

  /** JMH's median. It does not fork, as that would need a new warm-up for every turn. */
  private static double sample(String workload, int milliseconds) {
    Options options =
        new OptionsBuilder()
            .include(Timed.class.getName())
            .param("workload", workload)
            .forks(0)
            .warmupIterations(0)
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(milliseconds))
            .syncIterations(false)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    try {
      return new Runner(options).runSingle().getPrimaryResult().getStatistics().getPercentile(50)
          / 1e3;
    } catch (RunnerException e) {
      throw new IllegalStateException(workload + " failed", e);
    }
  }

  /** Lets contenders take turns, so that a noisy spell falls on all, and returns their medians. */
  static double[] medians(int rounds, Contender... contenders) {
    double[][] seconds = new double[contenders.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int c = 0; c < contenders.length; c++) {
        seconds[c][round] = contenders[c].turn().getAsDouble();
      }
    }
    return Arrays.stream(seconds).mapToDouble(Contender::median).toArray();
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }
}
