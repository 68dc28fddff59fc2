package org.poissonkit.study;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
import org.poissonkit.cases.internal.Repeats;

/**
 * Runs the cases of a comparison, and afterwards times them all.
 *
 * <p>Timing has two phases. The short runs are repeated until the JIT compiler has gone quiet, and
 * those times are discarded. Then every run is repeated for the record. Both phases take the runs
 * in turn, so that none suffers for coming first, and a slow spell of the machine widens every
 * range instead of shifting one. Not thread-safe.
 */
final class Stopwatch {
  /** A run that takes this many seconds needs no warm-up, so its first time counts. */
  private static final double LONG = 1;

  /** A run that takes this many seconds is not repeated. */
  private static final double VERY_LONG = 10;

  /** Once a run has its least number of timings, it gets more until they have taken this long. */
  private static final double SECONDS_OF_ROUNDS = 1.5;

  /** The warm-up takes at most so many seconds for each backend, and for each run. */
  private static final double WARM_UP_PER_BACKEND = 3;

  private static final double WARM_UP_PER_RUN = 0.1;

  /** The compiler is quiet if it works for less than this share of the time. */
  private static final double QUIET = 0.2;

  /** The compiler is watched for at least so many seconds, as it reports only finished methods. */
  private static final double WATCH = 0.5;

  /** A short solve is repeated for about so many seconds under one plan. */
  private static final double SECONDS_OF_SOLVES = 0.01;

  private static final int MOST_SOLVES = 21;

  /**
   * A run, and the seconds that all of it took. Those include sampling the data and measuring the
   * error, which the run's own times leave out.
   */
  record Timed(Run run, double elapsed) {}

  /** The source of all times in a comparison. Tests replace it. */
  interface Clock {
    Clock SYSTEM =
        work -> {
          long start = System.nanoTime();
          Run run = work.get();
          return new Timed(run, (System.nanoTime() - start) / 1e9);
        };

    Timed time(Supplier<Run> work);
  }

  private final Runner runner;
  private final Clock clock;
  private final List<Measurement> measurements = new ArrayList<>();

  Stopwatch(Runner runner, Clock clock) {
    this.runner = runner;
    this.clock = clock;
  }

  /** Solves a case once, and keeps it for {@link #timeAll}. */
  Measurement run(Case posed) {
    Measurement measurement = new Measurement(clock.time(() -> runner.run(posed)));
    measurements.add(measurement);
    return measurement;
  }

  /** The grid points of all the solutions so far, which a study keeps in memory. */
  double pointsHeld() {
    return measurements.stream().mapToDouble(one -> one.first.u().values().length).sum();
  }

  /** Repeats all the runs so far. */
  void timeAll() {
    warmUp();
    measurements.forEach(Measurement::startRecording);
    for (int round = 0; round < TimeRange.ROUNDS; round++) {
      measurements.stream().filter(Measurement::needsMore).forEach(Measurement::repeat);
    }
  }

  private void warmUp() {
    List<Measurement> cold = new ArrayList<>(measurements);
    cold.removeIf(Measurement::isLong);
    long backends = cold.stream().map(one -> one.first.method().backend()).distinct().count();
    double limit = WARM_UP_PER_BACKEND * (double) backends + WARM_UP_PER_RUN * cold.size();
    double share = limit / Math.max(1, cold.size());
    double spent = 0;
    boolean quiet = false;
    while (!cold.isEmpty() && !(quiet && spent >= Repeats.USUAL_WARM_UP)) {
      double compiled = secondsCompiling();
      double watched = 0;
      while (!cold.isEmpty() && watched < WATCH) {
        for (Measurement one : cold) {
          watched += one.repeat();
        }
        cold.removeIf(one -> one.spent > share || one.outOfHeap);
      }
      spent += watched;
      quiet = secondsCompiling() - compiled < QUIET * watched;
    }
  }

  private static double secondsCompiling() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime() / 1e3
        : 0;
  }

  /** The first run of a case, and the times of its repeats. */
  final class Measurement {
    private final Run first;
    private final List<Run.Seconds> rounds = new ArrayList<>();
    private double elapsed;
    private double spent;
    private boolean repeated;
    private boolean outOfHeap;

    private Measurement(Timed timed) {
      first = timed.run();
      elapsed = timed.elapsed();
      rounds.add(first.seconds());
    }

    Run run() {
      return first;
    }

    Timing timing() {
      return Timing.of(rounds.isEmpty() ? List.of(first.seconds()) : rounds);
    }

    /** The least time that a whole run has taken. */
    double elapsed() {
      return elapsed;
    }

    /** Whether it has run only once, and so briefly that the compiler's work may dominate. */
    boolean isCold() {
      return !repeated && !isLong();
    }

    /** Replaces the time of the first run by that of a second. */
    void warmUp() {
      rounds.clear();
      repeat();
    }

    private boolean isLong() {
      return elapsed >= LONG;
    }

    /** Times one more plan and the median of some solves, and returns how long that took. */
    private double repeat() {
      double solve = timing().solve().low();
      int solves = (int) Math.max(1, Math.min(MOST_SOLVES, SECONDS_OF_SOLVES / solve));
      Timed timed;
      try {
        timed = clock.time(() -> runner.withRepeats(solves, Duration.ZERO).run(first.posed()));
      } catch (OutOfMemoryError | UnsupportedProblemException e) {
        // The solutions of later runs have taken the room that this one had at first.
        outOfHeap = true;
        return 0;
      }
      rounds.add(timed.run().seconds());
      elapsed = Math.min(elapsed, timed.elapsed());
      spent += timed.elapsed();
      repeated = true;
      return timed.elapsed();
    }

    private void startRecording() {
      if (!isLong()) {
        rounds.clear();
      }
      spent = 0;
    }

    private boolean needsMore() {
      if (outOfHeap) {
        return false;
      }
      int least = elapsed >= VERY_LONG ? 1 : isLong() ? 2 : 3;
      return rounds.size() < least
          || (!isLong() && rounds.size() < TimeRange.ROUNDS && spent < SECONDS_OF_ROUNDS);
    }
  }
}
