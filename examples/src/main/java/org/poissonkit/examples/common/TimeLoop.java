package org.poissonkit.examples.common;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.poissonkit.io.VtkSeries;

/** Advances a flow from frame to frame. Each frame adds a row to a table and a file to a series. */
final class TimeLoop {
  private final Flow flow;
  private final PrintWriter out;
  private final PrintWriter err;
  private final Set<String> warned = new HashSet<>();
  private int steps;

  /** The work between two frames. */
  private record Leg(int steps, long nanoseconds, TimedSolver.Cost solver) {}

  TimeLoop(Flow flow, PrintWriter out, PrintWriter err) {
    this.flow = flow;
    this.out = out;
    this.err = err;
  }

  void run(double end, int frames, VtkSeries series) {
    out.println(flow.solver());
    printRow("time", "steps", flow.readings().stream().map(Flow.Reading::name));
    addFrame(0, series);
    List<Leg> legs = new ArrayList<>();
    try (ProgressBar bar =
        new ProgressBar(ProgressBar.onTerminal() ? err : new PrintWriter(Writer.nullWriter()))) {
      for (int frame = 0; frame < frames; frame++) {
        int done = frame;
        legs.add(advance(end / frames, share -> bar.show((done + share) / frames)));
        bar.wipe();
        addFrame(end * (frame + 1) / frames, series);
      }
    }
    // The first frames also pay for compiling the code.
    printCost(legs.subList(frames / 2, frames));
  }

  private Leg advance(double duration, DoubleConsumer progress) {
    int stepsBefore = steps;
    TimedSolver.Cost before = flow.solver().cost();
    long start = System.nanoTime();
    flow.advance(
        duration,
        covered -> {
          steps++;
          progress.accept(covered / duration);
        });
    return new Leg(
        steps - stepsBefore, System.nanoTime() - start, flow.solver().cost().since(before));
  }

  private void addFrame(double time, VtkSeries series) {
    series.add(time, flow.snapshot());
    printRow(
        format(time),
        Integer.toString(steps),
        flow.readings().stream().map(reading -> format(reading.value())));
    for (String warning : flow.solver().warnings()) {
      if (warned.add(warning)) {
        err.println("flow: warning: " + warning);
      }
    }
  }

  private static String format(double value) {
    return String.format(Locale.ROOT, value == Math.rint(value) ? "%.0f" : "%.5g", value);
  }

  private void printRow(String time, String stepCount, Stream<String> readings) {
    out.println(
        String.format("%8s%7s", time, stepCount)
            + readings.map(cell -> String.format("%14s", cell)).collect(Collectors.joining()));
  }

  private void printCost(List<Leg> legs) {
    double nanoseconds = total(legs, Leg::nanoseconds);
    double solves = total(legs, leg -> leg.solver.solves());
    double iterations = total(legs, leg -> leg.solver.iterations());
    out.printf(
        Locale.ROOT,
        "A step took %.1f ms, %.0f%% of it in %.0f Poisson solves%s.%n",
        1e-6 * nanoseconds / total(legs, Leg::steps),
        100 * total(legs, leg -> leg.solver.nanoseconds()) / nanoseconds,
        solves / total(legs, Leg::steps),
        iterations == 0
            ? ""
            : String.format(Locale.ROOT, " of %.1f iterations", iterations / solves));
  }

  private static double total(List<Leg> legs, ToDoubleFunction<Leg> part) {
    return legs.stream().mapToDouble(part).sum();
  }
}
