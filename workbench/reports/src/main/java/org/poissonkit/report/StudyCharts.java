package org.poissonkit.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.cases.Run;
import org.poissonkit.study.Level;
import org.poissonkit.study.Norm;
import org.poissonkit.study.Series;
import org.poissonkit.study.Study;

/** The charts of a study: error against spacing, error against time, and residual histories. */
final class StudyCharts {
  /** With more curves than this, each face combination gets charts of its own. */
  private static final int MOST_CURVES = 10;

  private final Study study;
  private final List<Series> series;
  private final String suffix;
  private final String error;
  private final Norm norm;

  /** The faces, if all the series share them; they then go in the caption, not in the legend. */
  private final String faces;

  private StudyCharts(Study study, List<Series> series, String suffix) {
    this.study = study;
    this.series = series;
    this.suffix = suffix;
    this.error = series.get(0).isEstimated() ? "estimated error" : "error";
    this.norm = study.norm();
    this.faces = grouped(series, Series::boundary).size() == 1 ? series.get(0).boundary() : "";
  }

  static List<Part> of(Study study) {
    Collection<List<Series>> groups =
        study.series().size() > MOST_CURVES
            ? grouped(study.series(), Series::boundary).values()
            : List.of(study.series());
    List<Part> parts = new ArrayList<>();
    for (List<Series> group : groups) {
      String suffix =
          groups.size() > 1 ? "-" + group.get(0).boundary().replaceAll("\\W+", "-") : "";
      StudyCharts charts = new StudyCharts(study, group, suffix);
      if (group.stream().anyMatch(StudyCharts::hasError)) {
        parts.add(charts.convergence());
        if (study.isTimed()) {
          parts.add(charts.cost());
        }
      }
      parts.addAll(residuals(suffix, charts.iterated()));
    }
    return parts;
  }

  private static boolean hasError(Series one) {
    return one.levels().stream().anyMatch(level -> level.error(Norm.RMS) > 0);
  }

  private Part convergence() {
    boolean byCells = !study.isInTime() && series.stream().allMatch(StudyCharts::keepsItsShape);
    ToDoubleFunction<Level> x = byCells ? level -> level.run().cells()[0] : Level::spacing;
    String firstAxis = Checks.axisName(study.mostAccurate().u().grid(), 0);
    String across =
        study.isInTime() ? "time step" : byCells ? "cells along " + firstAxis : "mean cell width";
    LineChart chart = LineChart.logLog(across, series.size() == 1 ? error : errorInNorm());
    Set<Integer> orders = new TreeSet<>();
    if (series.size() == 1) {
      for (Norm each : Norm.values()) {
        chart = line(chart, each.toString(), series.get(0), x, each);
      }
    }
    for (Map.Entry<String, Series> one : discretizations(level -> level.error(norm)).entrySet()) {
      if (series.size() > 1) {
        chart = line(chart, one.getKey(), one.getValue(), x, norm);
      }
      referenceOrder(one.getValue()).ifPresent(orders::add);
    }
    for (int order : orders) {
      chart = chart.slope(byCells ? -order : order);
    }
    String subject = series.size() == 1 ? " of " + label(series.get(0)) : "";
    return new Part.Picture(
        "convergence" + suffix,
        "Convergence"
            + subject
            + (study.isInTime() ? " in time" : " in space")
            + captionEnd()
            + (orders.isEmpty() ? "" : " Dashed lines are reference slopes, not fits."),
        chart);
  }

  /** Whether the cells along x are in proportion to 1/h, so that slopes against them are orders. */
  private static boolean keepsItsShape(Series one) {
    double[] lengths = values(one, level -> level.run().cells()[0] * level.spacing());
    return DoubleStream.of(lengths).allMatch(length -> Math.abs(length / lengths[0] - 1) < 1e-9);
  }

  /** The whole number near the last observed order, or else the formal order; none on a floor. */
  private Optional<Integer> referenceOrder(Series one) {
    return one.levels().stream()
        .map(level -> level.order(norm))
        .filter(Double::isFinite)
        .reduce((earlier, later) -> later)
        .map(
            p ->
                p > 0.5 && Math.abs(p - Math.rint(p)) < 0.3
                    ? (int) Math.rint(p)
                    : one.formalOrder());
  }

  /**
   * Picks one backend for each scheme and closure: among those with the most levels, the one whose
   * finest level has the smallest measure.
   */
  private Map<String, Series> discretizations(ToDoubleFunction<Level> measure) {
    Map<String, List<Series>> byScheme = grouped(series, one -> one.method().scheme());
    Function<Series, String> name =
        one -> {
          List<Series> kin = Objects.requireNonNull(byScheme.get(one.method().scheme()));
          return (one.boundary().equals(faces) ? "" : one.boundary() + ": ")
              + one.method().scheme()
              + (grouped(kin, other -> other.method().closure()).size() > 1
                  ? ", " + one.method().closure()
                  : "");
        };
    Comparator<Series> furthest =
        Comparator.<Series>comparingInt(one -> -one.levels().size())
            .thenComparingDouble(one -> measure.applyAsDouble(one.finest()));
    Map<String, Series> chosen = new LinkedHashMap<>();
    grouped(series, name).forEach((key, all) -> chosen.put(key, Collections.min(all, furthest)));
    return chosen;
  }

  private Part cost() {
    LineChart chart = LineChart.logLog("seconds to plan and solve", errorInNorm());
    boolean crowded = series.size() > MOST_CURVES;
    for (Series one : crowded ? discretizations(Level::seconds).values() : series) {
      chart = line(chart, label(one), one, Level::seconds, norm);
    }
    return new Part.Picture(
        "cost" + suffix,
        "Error against time after warm-up"
            + captionEnd()
            + (crowded ? " Each scheme is shown on its quickest backend." : ""),
        chart);
  }

  private String errorInNorm() {
    return (norm == Norm.MAX ? "maximum" : norm.toString()) + " " + error;
  }

  /** The name of a series, without the faces or the closure if all series share them. */
  private String label(Series one) {
    String label = faces.isEmpty() ? one.label() : one.label().replace(faces + ": ", "");
    boolean oneClosure = grouped(series, each -> each.method().closure()).size() == 1;
    return series.size() > 1 && oneClosure
        ? label.replace(", " + one.method().closure() + ", ", ", ")
        : label;
  }

  private String captionEnd() {
    return faces.isEmpty() ? "." : ", with faces " + faces + ".";
  }

  /** The runs whose residuals are drawn: all levels of a single method, or else each finest. */
  private Map<String, Run> iterated() {
    Map<String, Run> runs = new LinkedHashMap<>();
    for (Series one : series) {
      for (Level level : series.size() == 1 ? one.levels() : List.of(one.finest())) {
        runs.put(
            (series.size() == 1 ? "" : (suffix.isEmpty() ? label(one) : one.label()) + ", ")
                + level.cells(),
            level.run());
      }
    }
    return runs;
  }

  /** One chart of the runs that iterated, or none. */
  static List<Part> residuals(String suffix, Map<String, Run> runs) {
    LineChart chart = LineChart.semilog("iteration", "relative residual");
    boolean any = false;
    for (Map.Entry<String, Run> run : runs.entrySet()) {
      double[] history = run.getValue().residualHistory().stream().mapToDouble(r -> r).toArray();
      if (history.length > 1) {
        double[] iterations = IntStream.range(0, history.length).asDoubleStream().toArray();
        chart = chart.line(run.getKey(), iterations, history);
        any = true;
      }
    }
    return any
        ? List.of(new Part.Picture("residuals" + suffix, "The residual of each iteration.", chart))
        : List.of();
  }

  private static LineChart line(
      LineChart chart, String name, Series one, ToDoubleFunction<Level> x, Norm norm) {
    return chart.line(name, values(one, x), values(one, level -> level.error(norm)));
  }

  private static double[] values(Series one, ToDoubleFunction<Level> value) {
    return one.levels().stream().mapToDouble(value).toArray();
  }

  private static Map<String, List<Series>> grouped(List<Series> all, Function<Series, String> key) {
    return all.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
