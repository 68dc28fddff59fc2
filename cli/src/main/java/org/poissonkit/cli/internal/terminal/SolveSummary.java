package org.poissonkit.cli.internal.terminal;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Time;
import org.poissonkit.numerics.internal.Extremes;
import org.poissonkit.study.internal.TextColumns;

/** A run as a few lines for a person to read. */
public final class SolveSummary {
  private SolveSummary() {}

  public static String of(SolveResult run, ReadingResults readings) {
    Method method = run.method();
    Grid grid = run.grid();
    String cells =
        IntStream.of(run.cells()).mapToObj(Integer::toString).collect(Collectors.joining(" x "));
    String where = grid.isLaidOutOn(Layout.NODES) ? "on the nodes" : "at the centres";
    TextColumns lines =
        new TextColumns()
            .row(
                "method",
                format(
                    "%s, %s closure, %s backend, %s kernels",
                    method.scheme(), method.closure(), method.backend(), run.kernels()))
            .row("grid", format("%s cells, %d unknowns %s", cells, run.unknowns(), where));
    if (run.time().isPresent()) {
      Time time = run.time().get();
      lines.row(
          "time",
          "t = " + time.end() + " after " + count(run.iterations(), time.integrator() + " step"));
    }
    String when =
        run.time().isPresent()
            ? " in the last step"
            : run.iterations() == 0 ? "" : " after " + count(run.iterations(), "iteration");
    lines.row("residual", format("%.1e%s", run.residual(), when));
    if (run.defect() != 0) {
      lines.row("defect", format("%.4e", run.defect()));
    }
    if (run.error().isPresent()) {
      ErrorNorms e = run.error().get();
      lines.row("error", format("max %.5e, rms %.5e, p999 %.5e", e.max(), e.rms(), e.p999()));
    } else {
      Extremes u = run.range().get();
      lines.row("u", format("from %.6g to %.6g", u.least(), u.greatest()));
    }
    readings.addTo(lines);
    return lines
        .row(
            "seconds", format("plan %.3g, solve %.3g", run.seconds().plan(), run.seconds().solve()))
        .toString();
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
