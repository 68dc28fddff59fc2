package org.poissonkit.cli.internal.files;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.poissonkit.api.Stepper;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.report.LineChart;
import org.poissonkit.report.Report;
import org.poissonkit.study.Norm;

/**
 * Records the error of a heat solution against t, at few enough time steps that it adds little to
 * their cost.
 */
final class ErrorHistory implements Consumer<Stepper> {
  private static final int SAMPLES = 200;

  private final Data exact;
  private final double end;
  private final List<Double> times = new ArrayList<>();
  private final List<ErrorNorms> errors = new ArrayList<>();

  ErrorHistory(Data exact, double end) {
    this.exact = exact;
    this.end = end;
  }

  @Override
  public void accept(Stepper stepper) {
    double t = stepper.time();
    if (t > 0 && (t >= end * (times.size() + 1) / SAMPLES || t == end)) {
      times.add(t);
      errors.add(ErrorNorms.of(stepper, exact));
    }
  }

  Report addedTo(Report report) {
    double[] ts = times.stream().mapToDouble(t -> t).toArray();
    LineChart chart = LineChart.semilog("t", "error");
    for (Norm norm : List.of(Norm.MAX, Norm.RMS)) {
      chart = chart.line(norm.toString(), ts, errors.stream().mapToDouble(norm::of).toArray());
    }
    return report.figure("history", "The error during the march.", chart);
  }
}
