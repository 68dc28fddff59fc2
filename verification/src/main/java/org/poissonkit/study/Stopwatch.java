package org.poissonkit.study;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;

/** Runs cases so that their times are those of compiled code. Not thread-safe. */
final class Stopwatch {
  /** Vector kernels take this long to compile, the first time that a backend runs. */
  private static final Duration FIRST_WARM_UP = Duration.ofMillis(1500);

  /** Another scheme or size may reach a few kernels that have not run yet. */
  private static final Duration WARM_UP = Duration.ofMillis(100);

  /** Beside a run of so many seconds, what is left to compile does not count. */
  private static final double LONG = 3;

  private static final double SECONDS_OF_REPEATS = 0.1;
  private static final int MOST_REPEATS = 25;
  private static final int PLANS = 5;

  private final Runner runner;
  private final Set<String> warm = new HashSet<>();

  Stopwatch(Runner runner) {
    this.runner = runner;
  }

  /** The same run again, with the median time of its solves and the least of its plans. */
  Run retime(Case posed, Run first) {
    boolean wasWarm = !warm.add(first.method().backend());
    if (seconds(first) > LONG * (wasWarm ? 1 : 3)) {
      return first;
    }
    double repeats = Math.min(MOST_REPEATS, SECONDS_OF_REPEATS / first.seconds().solve());
    Run run =
        runner
            .withRepeats((int) Math.max(1, repeats), wasWarm ? WARM_UP : FIRST_WARM_UP)
            .run(posed);
    double plan = Math.min(first.seconds().plan(), run.seconds().plan());
    for (int i = 0; i < PLANS && PLANS * seconds(run) < SECONDS_OF_REPEATS; i++) {
      plan = Math.min(plan, runner.run(posed).seconds().plan());
    }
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
        new Run.Seconds(plan, run.seconds().solve()),
        run.time(),
        run.warnings());
  }

  private static double seconds(Run run) {
    return run.seconds().plan() + run.seconds().solve();
  }
}
