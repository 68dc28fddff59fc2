package org.poissonkit.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
import org.poissonkit.numerics.internal.HandOver;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.MarchingBackend;
import org.poissonkit.spi.Scheme;

/** Carries out one {@link Comparison}, through its faces, schemes, closures and backends. */
final class ComparisonRunner {
  private final Comparison settings;
  private final Methods methods;
  private final Case posed;
  private final Refinement refinement;
  private final List<String> levelNotes;
  private final Runner runner;
  private final Stopwatch stopwatch;
  private final List<String> backends;
  private final List<MethodRuns> allRuns = new ArrayList<>();
  private final Map<MethodRuns, TargetSearch.Stop> stops = new HashMap<>();
  private final List<Skipped> skipped = new ArrayList<>();
  private @Nullable PoissonException firstComplaint;

  ComparisonRunner(Comparison settings, StudyLevels levels) {
    this.settings = settings;
    this.methods = settings.methods;
    this.posed = levels.posed();
    this.refinement = levels.refinement();
    this.levelNotes = levels.notes();
    runner = settings.start.map(Runner.of(methods)::withStart).orElse(Runner.of(methods));
    stopwatch = new Stopwatch(runner, settings.clock);
    backends = settings.backendNames();
  }

  private <T extends Component> List<String> named(
      List<String> given, Class<T> type, Comparator<T> order) {
    return given.isEmpty()
        ? methods.installed(type).stream().sorted(order).map(Component::name).toList()
        : given;
  }

  Study study() {
    if (settings.warmUp) {
      // The vector kernels then take over at once, so that the first time of a long run can count.
      HandOver.whileTiming(this::runAll);
    } else {
      runAll();
    }
    return summary();
  }

  private void runAll() {
    // A misspelt face combination is refused before any work.
    Map<String, Case> cases = new LinkedHashMap<>();
    settings.boundaries.forEach(
        code -> cases.put(code, posed.toBuilder().boundaries(code).build()));
    if (cases.isEmpty()) {
      cases.put("", posed);
    }
    List<String> schemes =
        named(settings.schemes, Scheme.class, Comparator.comparing(Scheme::order));
    cases.forEach(
        (boundary, walled) ->
            schemes.forEach(scheme -> enter(boundary, walled.withScheme(scheme))));
    if (allRuns.isEmpty()) {
      throw firstComplaint != null ? firstComplaint : nothingFits();
    }
    if (settings.warmUp) {
      settings.progress.accept("timing them all");
      stopwatch.timeAll();
    }
  }

  private Study summary() {
    Map<Series, OrderAnalysis> analyses = new LinkedHashMap<>();
    Map<String, Run> references = new HashMap<>();
    List<TimeToTarget> toTarget = new ArrayList<>();
    for (MethodRuns runs : allRuns) {
      OrderAnalysis analysis = runs.analysis();
      Series series = compared(analysis.series(runs.label, runs.boundary), runs, references);
      analyses.put(series, analysis);
      settings.target.ifPresent(target -> toTarget.add(timeTo(target, series, runs)));
    }
    List<Series> series = List.copyOf(analyses.keySet());
    Series best =
        Collections.min(
            series,
            Comparator.<Series>comparingDouble(one -> one.finest().error(settings.norm))
                .thenComparing(one -> -one.formalOrder()));
    List<Table> tables = new ArrayList<>(List.of(StudyTables.comparison(series, settings.norm)));
    if (settings.target.isPresent()) {
      tables.addAll(RankingTables.toTarget(toTarget, settings.target.getAsDouble(), settings.norm));
    } else if (settings.warmUp && refinement.size() > 1) {
      // Without a warm-up the times would rank the methods by the order in which they ran.
      tables.addAll(RankingTables.toEachPowerOfTen(series, settings.norm));
    }
    return new Study(
        posed,
        refinement.isInTime(),
        settings.warmUp,
        settings.norm,
        series,
        skipped,
        tables,
        toTarget,
        best.finest().run(),
        Objects.requireNonNull(analyses.get(best)).errorField(best));
  }

  private TimeToTarget timeTo(double target, Series series, MethodRuns runs) {
    TargetSearch.Stop stop = stops.get(runs);
    return stop == null
        ? TimeToTarget.measured(series, target, settings.norm).orElseThrow()
        : TimeToTarget.beyond(series, runs, target, stop);
  }

  private PoissonException nothingFits() {
    return new UnsupportedProblemException(
        skipped.stream()
            .map(Skipped::reason)
            .distinct()
            .collect(Collectors.joining("; ", "no method fits: ", "")));
  }

  /** Runs one scheme under each closure, on each backend. */
  private void enter(String boundary, Case schemed) {
    Map<String, Field> solutionsByClosure = new LinkedHashMap<>();
    Comparator<Closure> ownFirst =
        Comparator.comparing(closure -> !closure.name().equalsIgnoreCase(posed.method().closure()));
    for (String closure : named(settings.closures, Closure.class, ownFirst)) {
      Method method = schemed.method().withClosure(closure);
      List<Case> levels = refinement.levels(schemed.withMethod(method));
      Map<String, Feasibility> feasibilities = new HashMap<>();
      Feasibility coarsest = Feasibility.cached(feasibilities, settings, levels.get(0));
      boolean solvable = backends.stream().anyMatch(name -> coarsest.refusal(name).isEmpty());
      Optional<String> twin =
          settings.closures.isEmpty() && solvable
              ? twin(levels.get(0), solutionsByClosure)
              : Optional.empty();
      if (twin.isPresent()) {
        String reason = closure + " gives the same solution as " + twin.get() + " here";
        backends.forEach(
            name ->
                skipped.add(new Skipped(method.withBackend(name), boundary, "", reason, false)));
        continue;
      }
      Feasibility finest =
          Feasibility.cached(feasibilities, settings, levels.get(levels.size() - 1));
      backends.stream()
          .sorted(Comparator.comparingDouble(finest::seconds))
          .flatMap(backend -> scheduled(method.withBackend(backend)))
          .forEach(each -> run(schemed.withMethod(each), boundary, feasibilities));
    }
  }

  /**
   * An earlier closure whose solution of the coarsest level is identical to this one's. That
   * happens where a scheme does not use its closure.
   */
  private Optional<String> twin(Case coarsest, Map<String, Field> solutionsByClosure) {
    // Two time steps are enough to tell the closures apart.
    Case probe =
        coarsest
            .time()
            .map(time -> time.withEnd(Math.min(time.end(), 2 * time.step())))
            .map(time -> coarsest.toBuilder().time(time).build())
            .orElse(coarsest);
    try {
      Field u = runner.run(probe.withMethod(probe.method().withBackend(Method.AUTO))).u();
      Optional<String> twin =
          solutionsByClosure.entrySet().stream()
              .filter(earlier -> Arrays.equals(earlier.getValue().values(), u.values()))
              .map(Map.Entry::getKey)
              .findFirst();
      solutionsByClosure.put(probe.method().closure(), u);
      return twin;
    } catch (PoissonException e) {
      // The real run will fail in the same way, and record why.
      return Optional.empty();
    }
  }

  private Stream<Method> scheduled(Method method) {
    return settings.schedules.isEmpty() || !takesSchedule(method)
        ? Stream.of(method)
        : settings.schedules.stream().map(method::withSchedule);
  }

  private boolean takesSchedule(Method method) {
    return posed.time().isEmpty()
        && !method.backend().equals(Method.AUTO)
        && methods.find(Backend.class, method.backend()) instanceof MarchingBackend;
  }

  /** Runs the case's method on every given level, and then on those that the target calls for. */
  private void run(Case entered, String boundary, Map<String, Feasibility> feasibilities) {
    Method method = entered.method();
    String schedule =
        takesSchedule(method) ? method.schedule().map(name -> " " + name).orElse("") : "";
    String label = (boundary.isEmpty() ? "" : boundary + ": ") + method + schedule;
    MethodRuns runs =
        new MethodRuns(settings, entered, boundary, label, refinement, stopwatch, feasibilities);
    List<Skipped> missed = new ArrayList<>();
    for (Case level : refinement.levels(entered)) {
      runs.feasibility(level)
          .objection(method.backend(), settings.timeLimit)
          .map(reason -> new Skipped(method, boundary, refinement.name(level), reason, false))
          .or(() -> runs.run(level, this::noteComplaint))
          .ifPresent(missed::add);
    }
    boolean ran = !runs.measurements().isEmpty();
    if (!ran && missed.stream().map(Skipped::reason).distinct().count() == 1) {
      skipped.add(
          new Skipped(method, boundary, "", missed.get(0).reason(), missed.get(0).failed()));
    } else {
      skipped.addAll(missed);
    }
    if (ran) {
      allRuns.add(runs);
      settings.target.ifPresent(
          target ->
              new TargetSearch(runs, target, skipped::add)
                  .run()
                  .ifPresent(stop -> stops.put(runs, stop)));
    }
  }

  private void noteComplaint(PoissonException e) {
    firstComplaint = firstComplaint == null ? e : firstComplaint;
  }

  /**
   * Adds to a series the ranges of its times, and its agreement with other backends.
   *
   * @param references the first solution of each set of equations
   */
  private Series compared(Series series, MethodRuns runs, Map<String, Run> references) {
    List<Level> levels = new ArrayList<>();
    for (Level level : series.levels()) {
      String equations =
          String.join(
              " ",
              runs.boundary,
              runs.method.scheme(),
              runs.method.closure(),
              level.cells(),
              Double.toString(level.spacing()));
      levels.add(
          level.compared(
              Optional.ofNullable(references.putIfAbsent(equations, level.run()))
                  .map(reference -> agreement(level.run(), reference)),
              runs.measurements().get(levels.size()).timing()));
    }
    List<String> notes = new ArrayList<>(series.notes());
    notes.addAll(levelNotes);
    if (settings.warmUp) {
      notes.add(
          "spread: the range of the repeated timings, as a percentage of their median; methods whose ranges overlap tie");
    } else if (settings.target.isPresent()) {
      notes.add(
          "without a warm-up the times include the JVM's compiling, so the ranks mean little");
    }
    if (levels.stream().anyMatch(level -> level.agreement().isPresent())) {
      notes.add(
          "agreement: the largest difference from the first backend of the same scheme and closure, over the largest |u|"
              + (posed.time().isPresent()
                  ? "; in the heat equation it includes the error of splitting by direction"
                  : ""));
    }
    return new Series(series.label(), series.boundary(), series.formalOrder(), levels, notes);
  }

  private static Level.Agreement agreement(Run run, Run reference) {
    double distance = ErrorNorms.between(run.u(), reference.u()).max();
    return new Level.Agreement(
        reference.method().backend(),
        distance == 0 ? 0 : distance / FieldArithmetic.largest(reference.u()));
  }
}
