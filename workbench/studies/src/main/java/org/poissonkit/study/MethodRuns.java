package org.poissonkit.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.poissonkit.api.Method;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Case;

/** The runs of one method in a comparison, while they are being made. Not thread-safe. */
final class MethodRuns {
  final Comparison settings;
  final Method method;
  final String boundary;
  final String label;
  final LevelScale scale;
  final Stopwatch stopwatch;

  private final Refinement refinement;
  private final Map<String, Feasibility> feasibilities;
  private final List<Stopwatch.Measurement> measurements = new ArrayList<>();

  /**
   * Starts the runs of a case's own method.
   *
   * @param feasibilities by level, shared among the backends of one scheme and closure
   */
  MethodRuns(
      Comparison settings,
      Case posed,
      String boundary,
      String label,
      Refinement refinement,
      Stopwatch stopwatch,
      Map<String, Feasibility> feasibilities) {
    this.settings = settings;
    this.method = posed.method();
    this.boundary = boundary;
    this.label = label;
    this.scale = new LevelScale(settings.methods, refinement, posed);
    this.refinement = refinement;
    this.stopwatch = stopwatch;
    this.feasibilities = feasibilities;
  }

  /** The runs so far, coarsest first. */
  List<Stopwatch.Measurement> measurements() {
    return measurements;
  }

  /** The scale of the k-th run. */
  double scaleOf(int k) {
    return scale.of(measurements.get(k).run().posed());
  }

  /** The latest run that is about twice as coarse as the finest, or else the coarsest. */
  int halfAsFine() {
    int last = measurements.size() - 1;
    return IntStream.range(0, last).filter(k -> scaleOf(last) >= 1.9 * scaleOf(k)).max().orElse(0);
  }

  Feasibility feasibility(Case level) {
    return Feasibility.cached(feasibilities, settings, level);
  }

  /** Solves a level, and returns why not if that fails. */
  Optional<Skipped> run(Case level, Consumer<PoissonException> onFailure) {
    String name = refinement.name(level);
    settings.progress.accept(label + " on " + name);
    try {
      measurements.add(stopwatch.run(level));
    } catch (PoissonException e) {
      onFailure.accept(e);
      return Optional.of(
          new Skipped(method, boundary, name, reason(e), e instanceof NotConvergedException));
    }
    measurements.sort(Comparator.comparingDouble(one -> scale.of(one.run().posed())));
    return Optional.empty();
  }

  static String reason(PoissonException e) {
    return e instanceof UnsupportedProblemException ? e.reason() : String.valueOf(e.getMessage());
  }

  OrderAnalysis analysis() {
    return new OrderAnalysis(
        settings.methods,
        refinement,
        measurements.stream().map(one -> one.run().withSeconds(one.timing().medians())).toList());
  }
}
