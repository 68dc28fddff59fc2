package org.poissonkit.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Time;
import org.poissonkit.spi.Scheme;

/** Reads errors, orders and floors from the runs of one method on finer and finer levels. */
final class OrderAnalysis {
  /** Differences that fall more slowly than this give no estimate of the error. */
  static final double SLOWEST_ORDER = 0.25;

  /** Orders that differ by more than this are not the same order. */
  private static final double SAME_ORDER = 0.05;

  private final Methods methods;
  private final Refinement refinement;
  private final List<Run> runs;
  private final Run finest;
  private final int schemeOrder;
  private final int formalOrder;

  OrderAnalysis(Methods methods, Refinement refinement, List<Run> runs) {
    this.methods = methods;
    this.refinement = refinement;
    this.runs = List.copyOf(runs);
    finest = runs.get(runs.size() - 1);
    schemeOrder = methods.find(Scheme.class, finest.method().scheme()).order();
    formalOrder =
        refinement.isInTime() ? finest.time().orElseThrow().integrator().order() : schemeOrder;
  }

  Series series(String label, String boundary) {
    List<String> notes = new ArrayList<>();
    List<Level> levels = finest.error().isPresent() ? measured(notes) : estimated(notes);
    levels.stream()
        .flatMap(level -> level.floor().stream())
        .distinct()
        .map(OrderAnalysis::explain)
        .forEach(notes::add);
    Series series = new Series(label, boundary, formalOrder, levels, notes);
    return series.convergesOnlyOnAverage()
        ? series.withNotes(
            List.of(
                "only the rms error falls, as happens where u is singular: at a point source, or at a jump in boundary data"))
        : series;
  }

  private static String explain(Floor floor) {
    return floor == Floor.ROUND_OFF
        ? "round-off: the error is that of double precision, and has no order"
        : "tolerance: the error is what the iteration left, and has no order; lower the tolerance";
  }

  private List<Level> measured(List<String> notes) {
    List<Level> levels = new ArrayList<>();
    for (int k = 0; k < runs.size(); k++) {
      int level = k;
      Map<Norm, Double> orders =
          k == 0
              ? Map.of()
              : orders(
                  norm ->
                      Math.log(error(level - 1, norm) / error(level, norm))
                          / Math.log(ratio(level)));
      Optional<Floor> floor = floor(k, error(k, Norm.MAX), orders, levels);
      levels.add(level(k, runs.get(k).error(), orders, floor));
    }
    return finest.time().isPresent() ? withoutTheFixedPart(levels, notes) : levels;
  }

  /**
   * In the heat equation the error has a part from h and a part from Δt. A part that is not refined
   * hides the order of the other. It cancels in the differences between levels, so those give the
   * orders instead.
   */
  private List<Level> withoutTheFixedPart(List<Level> levels, List<String> notes) {
    boolean bothRefined =
        !refinement.isInTime()
            && !runs.get(0).time().map(Time::step).equals(finest.time().map(Time::step));
    Level last = levels.get(levels.size() - 1);
    if (bothRefined || !(Math.abs(last.order(Norm.MAX) - formalOrder) > SAME_ORDER)) {
      return levels;
    }
    String fixed = refinement.isInTime() ? "grid" : "time step";
    if (levels.size() == 2) {
      notes.add(
          "the errors include that of the "
              + fixed
              + "; with three levels it cancels from the orders");
      return levels;
    }
    List<Level> estimates = estimated(new ArrayList<>());
    if (Math.abs(estimates.get(levels.size() - 1).order(Norm.MAX) - last.order(Norm.MAX))
        <= SAME_ORDER) {
      return levels;
    }
    notes.add(
        "the errors include that of the "
            + fixed
            + ", so the orders are those of the differences between levels, in which it cancels");
    return IntStream.range(0, levels.size())
        .mapToObj(
            k ->
                level(
                    k, levels.get(k).error(), estimates.get(k).orders(), estimates.get(k).floor()))
        .toList();
  }

  private List<Level> estimated(List<String> notes) {
    if (runs.size() == 1) {
      return List.of(level(0, Optional.empty(), Map.of(), Optional.empty()));
    }
    notes.add(
        runs.size() == 2
            ? "no exact solution: the errors are Richardson's estimates at the formal order; a third level would test that order"
            : "no exact solution: errors and orders are Richardson's estimates; the first two orders are one estimate, from the first three levels");

    List<ErrorNorms> changes =
        IntStream.range(1, runs.size()).mapToObj(k -> FieldArithmetic.norms(change(k))).toList();
    List<Level> levels = new ArrayList<>();
    for (int k = 1; k < runs.size(); k++) {
      int level = k;
      Map<Norm, Double> orders =
          k == 1
              ? Map.of()
              : orders(
                  norm ->
                      Richardson.order(
                          norm.of(changes.get(level - 2)) / norm.of(changes.get(level - 1)),
                          ratio(level - 1),
                          ratio(level)));
      Optional<Floor> floor =
          // The difference of two levels contains the iteration error of both.
          floor(level, changes.get(k - 1).max(), orders, levels)
              .or(() -> floor(level - 1, changes.get(level - 1).max(), orders, levels));
      levels.add(estimate(k, changes.get(k - 1), orders, floor));
    }
    if (levels.size() > 1 && levels.get(0).floor().isEmpty()) {
      levels.set(0, estimate(1, changes.get(0), levels.get(1).orders(), Optional.empty()));
    }
    Optional<ErrorNorms> first =
        levels
            .get(0)
            .error()
            .map(next -> Norm.each(norm -> norm.of(next) + norm.of(changes.get(0))));
    levels.add(0, level(0, first, Map.of(), Optional.empty()));
    if (levels.stream().anyMatch(level -> Double.isNaN(level.error(Norm.MAX)))) {
      notes.add("an error is left blank where the levels do not approach each other");
    }
    return levels;
  }

  private Level estimate(
      int k, ErrorNorms change, Map<Norm, Double> orders, Optional<Floor> floor) {
    ErrorNorms error =
        floor.isPresent() ? change : Norm.each(norm -> norm.of(change) * share(k, orders, norm));
    return level(k, Optional.of(error), orders, floor);
  }

  /** The error as a multiple of the last difference, at no more than the formal order. */
  private double share(int k, Map<Norm, Double> orders, Norm norm) {
    double order = Math.min(formalOrder, orders.getOrDefault(norm, (double) formalOrder));
    return order < SLOWEST_ORDER ? Double.NaN : Richardson.share(ratio(k), order);
  }

  private Optional<Floor> floor(int k, double error, Map<Norm, Double> orders, List<Level> before) {
    Optional<Level> previous = before.stream().reduce((earlier, later) -> later);
    // An order is expected to lie between the previous order and the formal one.
    double earlier =
        previous.map(level -> level.orders().get(Norm.MAX)).orElse((double) formalOrder);
    double order = orders.getOrDefault(Norm.MAX, earlier);
    double surprise =
        previous.flatMap(Level::floor).isPresent()
            ? Double.POSITIVE_INFINITY
            : Math.max(
                Math.min(earlier, formalOrder) - order, order - Math.max(earlier, formalOrder));
    return ErrorFloors.judge(methods, runs.get(k), error, surprise);
  }

  /** The error of the finest solution at each point; or the estimate of it, on the level before. */
  Optional<Field> errorField(Series series) {
    if (!series.isEstimated()) {
      return finest.errorField();
    }
    int last = runs.size() - 1;
    double share = last == 0 ? Double.NaN : share(last, series.finest().orders(), Norm.RMS);
    if (Double.isNaN(share)) {
      return Optional.empty();
    }
    Field change = change(last);
    Arrays.setAll(change.values(), i -> share * change.values()[i]);
    return Optional.of(change);
  }

  private Field change(int k) {
    return Richardson.difference(methods, runs.get(k - 1), runs.get(k), schemeOrder);
  }

  private double error(int k, Norm norm) {
    return norm.of(runs.get(k).error().orElseThrow());
  }

  private double ratio(int k) {
    return refinement.spacing(runs.get(k - 1)) / refinement.spacing(runs.get(k));
  }

  private static Map<Norm, Double> orders(ToDoubleFunction<Norm> order) {
    Map<Norm, Double> orders = new EnumMap<>(Norm.class);
    Stream.of(Norm.values()).forEach(norm -> orders.put(norm, order.applyAsDouble(norm)));
    orders.values().removeIf(value -> !Double.isFinite(value));
    return orders;
  }

  private Level level(
      int k, Optional<ErrorNorms> error, Map<Norm, Double> orders, Optional<Floor> floor) {
    Run run = runs.get(k);
    return new Level(
        run,
        refinement.spacing(run),
        error,
        floor.isPresent() ? Map.of() : orders,
        floor,
        Optional.empty(),
        Timing.of(List.of(run.seconds())));
  }
}
