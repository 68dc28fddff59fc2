package org.poissonkit.study;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;

/**
 * Times cases as compiled code runs them. It plans and solves in rounds until the JVM's compiler
 * has gone quiet, and keeps the best round. Not thread-safe.
 */
final class Stopwatch {
  /** Vector kernels take so many seconds to compile, the first time that a backend runs. */
  private static final double FIRST_WARM_UP = 1.5;

  /** Another scheme or size may reach a few kernels that have not run yet. */
  private static final double WARM_UP = 0.15;

  /** Beside so many seconds of running, what is left to compile does not count. */
  private static final double LONG = 3;

  /** The compiler is quiet if it works for less than this share of the time. */
  private static final double QUIET = 0.2;

  private static final double SECONDS_OF_SOLVES = 0.03;
  private static final int MOST_SOLVES = 51;

  private final Runner runner;
  private final Set<String> warm = new HashSet<>();

  Stopwatch(Runner runner) {
    this.runner = runner;
  }

  /** A run with the times that it has when it is repeated. */
  Run retime(Case posed, Run first) {
    boolean wasWarm = !warm.add(first.method().backend());
    Run.Seconds best = first.seconds();
    if (best.plan() + best.solve() > LONG * (wasWarm ? 1 : 3)) {
      return first;
    }
    double start = now();
    boolean quiet;
    do {
      double spellStart = now();
      double compiled = secondsCompiling();
      do {
        best = round(posed, best);
      } while (now() - spellStart < WARM_UP);
      quiet = secondsCompiling() - compiled < QUIET * (now() - spellStart);
    } while (now() - start < (!quiet ? LONG : wasWarm ? 0 : FIRST_WARM_UP));
    return taking(first, best);
  }

  static Run taking(Run run, Run.Seconds seconds) {
    return new Run(
        run.method(),
        run.kernels(),
        run.u(),
        run.unknowns(),
        run.iterations(),
        run.residual(),
        run.defect(),
        run.residualHistory(),
        run.error(),
        seconds,
        run.time(),
        run.warnings());
  }

  /** One plan, and the median of some solves. */
  private Run.Seconds round(Case posed, Run.Seconds best) {
    int solves = (int) Math.max(1, Math.min(MOST_SOLVES, SECONDS_OF_SOLVES / best.solve()));
    Run.Seconds seconds = runner.withRepeats(solves, Duration.ZERO).run(posed).seconds();
    return new Run.Seconds(
        Math.min(best.plan(), seconds.plan()), Math.min(best.solve(), seconds.solve()));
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
