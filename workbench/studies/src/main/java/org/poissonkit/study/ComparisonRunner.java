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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Field;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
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
  private final Runner runner;
  private final Stopwatch stopwatch;
  private final List<String> backends;
  private final Map<Series, OrderAnalysis> analyses = new LinkedHashMap<>();
  private final List<PendingSeries> pending = new ArrayList<>();
  private final List<Skipped> skipped = new ArrayList<>();
  private @Nullable PoissonException firstComplaint;

  /**
   * A method that has run, and waits for its final times.
   *
   * @param references by spacing, the first solution of the same equations
   */
  private record PendingSeries(
      String label, String boundary, List<Supplier<Run>> runs, Map<Double, Run> references) {}

  ComparisonRunner(Comparison settings, Case posed, Refinement refinement) {
    this.settings = settings;
    this.methods = settings.methods;
    this.posed = inLayoutOfItsArrays(posed, settings);
    this.refinement = refinement;
    runner = settings.start.map(Runner.of(methods)::withStart).orElse(Runner.of(methods));
    stopwatch = new Stopwatch(runner);
    backends = named(settings.backends, Backend.class, Comparator.comparing(Backend::name));
  }

  /**
   * Arrays stand on the points of the case's own scheme, or of the first one named in its place. In
   * another layout they would not fit or, along periodic axes, would fit and be half a cell off.
   */
  private static Case inLayoutOfItsArrays(Case posed, Comparison settings) {
    if (!posed.hasArrays() || posed.layout().isPresent()) {
      return posed;
    }
    String own = posed.method().scheme();
    boolean entered =
        settings.schemes.isEmpty() || settings.schemes.stream().anyMatch(own::equalsIgnoreCase);
    Scheme scheme = settings.methods.find(Scheme.class, entered ? own : settings.schemes.get(0));
    return posed.withLayout(scheme.defaultLayout());
  }

  private <T extends Component> List<String> named(
      List<String> given, Class<T> type, Comparator<T> order) {
    return given.isEmpty()
        ? methods.installed(type).stream().sorted(order).map(Component::name).toList()
        : given;
  }

  Study study() {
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
    if (pending.isEmpty()) {
      throw firstComplaint != null ? firstComplaint : nothingFits();
    }
    if (settings.warmUp) {
      settings.progress.accept("timing them all");
      stopwatch.run();
    }
    pending.forEach(this::analyse);
    List<Series> series = List.copyOf(analyses.keySet());
    Series best =
        Collections.min(
            series,
            Comparator.<Series>comparingDouble(one -> one.finest().error(Norm.MAX))
                .thenComparing(one -> -one.formalOrder()));
    List<Table> tables = new ArrayList<>(List.of(StudyTables.comparison(series)));
    // Cold times would rank the methods by the order in which they ran.
    if (settings.warmUp || settings.target.isPresent()) {
      TimeToAccuracy.table(series, settings.target, refinement).ifPresent(tables::add);
    }
    return new Study(
        posed,
        refinement.isInTime(),
        settings.warmUp,
        series,
        skipped,
        tables,
        best.finest().run(),
        Objects.requireNonNull(analyses.get(best)).errorField(best));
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
      List<Feasibility> levels =
          refinement.levels(schemed.withMethod(method)).stream()
              .map(level -> new Feasibility(methods, level))
              .toList();
      Optional<String> twin =
          settings.closures.isEmpty() ? twin(levels, solutionsByClosure) : Optional.empty();
      if (twin.isPresent()) {
        String reason = closure + " gives the same solution as " + twin.get() + " here";
        backends.forEach(
            name ->
                skipped.add(new Skipped(method.withBackend(name), boundary, "", reason, false)));
        continue;
      }
      Feasibility finest = levels.get(levels.size() - 1);
      Map<Double, Run> references = new HashMap<>();
      backends.stream()
          .sorted(Comparator.comparingDouble(finest::seconds))
          .flatMap(backend -> scheduled(method.withBackend(backend)))
          .forEach(each -> run(each, boundary, levels, references));
    }
  }

  /** An earlier closure that solves the coarsest level to the same bits, as where none is used. */
  private Optional<String> twin(List<Feasibility> levels, Map<String, Field> solutionsByClosure) {
    Case coarsest = levels.get(0).posed();
    if (backends.stream()
        .allMatch(
            name -> levels.get(0).objection(name, backends, settings.timeLimit).isPresent())) {
      return Optional.empty();
    }
    // A few steps tell as much as the whole march.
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
      // The run proper meets the same complaint, and records it.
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

  /**
   * Runs one method on every level.
   *
   * @param references by spacing, the first solution of the same equations
   */
  private void run(
      Method method, String boundary, List<Feasibility> levels, Map<Double, Run> references) {
    String schedule =
        takesSchedule(method) ? method.schedule().map(name -> " " + name).orElse("") : "";
    String label = (boundary.isEmpty() ? "" : boundary + ": ") + method + schedule;
    List<Supplier<Run>> runs = new ArrayList<>();
    List<Skipped> missed = new ArrayList<>();
    for (Feasibility feasibility : levels) {
      Case level = feasibility.posed().withMethod(method);
      String name = refinement.name(level);
      Optional<String> objection =
          feasibility.objection(method.backend(), backends, settings.timeLimit);
      if (objection.isPresent()) {
        missed.add(new Skipped(method, boundary, name, objection.get(), false));
        continue;
      }
      settings.progress.accept(label + " on " + name);
      try {
        runs.add(stopwatch.enter(runner.run(level)));
      } catch (PoissonException e) {
        firstComplaint = firstComplaint == null ? e : firstComplaint;
        missed.add(
            new Skipped(
                method,
                boundary,
                name,
                e instanceof UnsupportedProblemException ? e.reason() : e.getMessage(),
                e instanceof NotConvergedException));
      }
    }
    if (runs.isEmpty() && missed.stream().map(Skipped::reason).distinct().count() == 1) {
      skipped.add(
          new Skipped(method, boundary, "", missed.get(0).reason(), missed.get(0).failed()));
    } else {
      skipped.addAll(missed);
    }
    if (!runs.isEmpty()) {
      pending.add(new PendingSeries(label, boundary, runs, references));
    }
  }

  private void analyse(PendingSeries finished) {
    OrderAnalysis analysis =
        new OrderAnalysis(
            methods, refinement, finished.runs().stream().map(Supplier::get).toList());
    Series series = analysis.series(finished.label(), finished.boundary());
    analyses.put(withAgreement(series, finished.references()), analysis);
  }

  private Series withAgreement(Series series, Map<Double, Run> references) {
    List<Level> levels = new ArrayList<>();
    for (Level level : series.levels()) {
      Run reference = references.putIfAbsent(level.spacing(), level.run());
      if (reference == null) {
        levels.add(level);
        continue;
      }
      double distance = ErrorNorms.between(level.run().u(), reference.u()).max();
      double relative = distance == 0 ? 0 : distance / FieldArithmetic.largest(reference.u());
      levels.add(level.agreeing(new Level.Agreement(reference.method().backend(), relative)));
    }
    List<String> notes = new ArrayList<>(series.notes());
    if (levels.stream().anyMatch(level -> level.agreement().isPresent())) {
      notes.add(
          "agreement: the largest difference from the first backend of the same scheme and closure, over the largest |u|"
              + (posed.time().isPresent()
                  ? "; in a march it includes the error of splitting by direction"
                  : ""));
    }
    return new Series(series.label(), series.boundary(), series.formalOrder(), levels, notes);
  }
}
