package org.poissonkit.study;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
import org.poissonkit.cases.internal.Repeats;
import org.poissonkit.numerics.internal.HandOver;

/**
 * Times cases as compiled code runs them. It goes round all of them in laps until the JVM's
 * compiler has gone quiet, and keeps the best times of each. Were they warmed one after another,
 * the first would be timed on shared code that is compiled only by the last. Not thread-safe.
 */
final class Stopwatch {

  /** A case that has run for so many seconds gains nothing more from the compiler. */
  private static final double LONG = 3;

  /** The laps may take {@link #LONG} for each backend, and so many seconds more for each case. */
  private static final double PATIENCE = 0.3;

  /** The compiler is quiet if it works for less than this share of the time. */
  private static final double QUIET = 0.2;

  /** It is watched over so many seconds at least, as it reports a method only when done with it. */
  private static final double SPELL = 0.5;

  private static final double SECONDS_OF_SOLVES = 0.03;
  private static final int MOST_SOLVES = 51;

  private final Runner runner;
  private final Set<String> backends = new HashSet<>();
  private final List<Timing> timings = new ArrayList<>();

  Stopwatch(Runner runner) {
    this.runner = runner;
  }

  /** Enters a run. The result has the best times so far, which are its own until {@link #run}. */
  Supplier<Run> enter(Run first) {
    Timing timing = new Timing(first);
    boolean opensBackend = backends.add(first.method().backend());
    if (timing.best.plan() + timing.best.solve() <= LONG * (opensBackend ? 3 : 1)) {
      timings.add(timing);
    }
    return () -> first.withSeconds(timing.best);
  }

  /** Repeats all that were entered. */
  void run() {
    HandOver.whileTiming(this::laps);
  }

  private void laps() {
    double start = now();
    double limit = LONG * backends.size() + PATIENCE * timings.size();
    boolean quiet = false;
    while (!timings.isEmpty() && now() - start < (quiet ? Repeats.USUAL_WARM_UP : limit)) {
      double spellStart = now();
      double compiled = secondsCompiling();
      do {
        timings.forEach(Timing::round);
        timings.removeIf(timing -> timing.spent > LONG);
      } while (!timings.isEmpty() && now() - spellStart < SPELL);
      quiet = secondsCompiling() - compiled < QUIET * (now() - spellStart);
    }
  }

  private final class Timing {
    private final Case posed;
    private Run.Seconds best;
    private double spent;

    Timing(Run first) {
      posed = first.posed();
      best = first.seconds();
    }

    /** One plan, and the median of some solves. */
    void round() {
      double start = now();
      int solves = (int) Math.max(1, Math.min(MOST_SOLVES, SECONDS_OF_SOLVES / best.solve()));
      Run.Seconds seconds = runner.withRepeats(solves, Duration.ZERO).run(posed).seconds();
      best =
          new Run.Seconds(
              Math.min(best.plan(), seconds.plan()), Math.min(best.solve(), seconds.solve()));
      spent += now() - start;
    }
  }

  private static double secondsCompiling() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime() / 1e3
        : 0;
  }

  private static double now() {
    return System.nanoTime() / 1e9;
  }
}
