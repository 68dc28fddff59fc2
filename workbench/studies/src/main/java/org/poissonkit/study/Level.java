package org.poissonkit.study;

import java.util.Map;
import java.util.Optional;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.cases.Run;

/** One run of a {@link Series}, with its error and its observed order. Immutable. */
public final class Level {
  private final Run run;
  private final double spacing;
  private final Optional<ErrorNorms> error;
  private final Map<Norm, Double> orders;
  private final Optional<Floor> floor;
  private final Optional<Agreement> agreement;
  private final Timing timing;

  Level(
      Run run,
      double spacing,
      Optional<ErrorNorms> error,
      Map<Norm, Double> orders,
      Optional<Floor> floor,
      Optional<Agreement> agreement,
      Timing timing) {
    this.run = run;
    this.spacing = spacing;
    this.error = error;
    this.orders = Map.copyOf(orders);
    this.floor = floor;
    this.agreement = agreement;
    this.timing = timing;
  }

  /** The solution, its cost and its residual history. */
  public Run run() {
    return run;
  }

  /**
   * What the orders refer to: h, as the geometric mean over the axes that are refined; or Δt, if
   * that alone is.
   */
  public double spacing() {
    return spacing;
  }

  /** The error against the exact solution, or else Richardson's estimate, if there can be one. */
  public Optional<ErrorNorms> error() {
    return error;
  }

  /** Present if the error has stopped falling for a reason other than the scheme. */
  public Optional<Floor> floor() {
    return floor;
  }

  /** In a comparison, the distance from another backend's solution. */
  public Optional<Agreement> agreement() {
    return agreement;
  }

  /**
   * How far two backends' solutions of the same equations are apart.
   *
   * @param backend the other one
   * @param difference {@code max|u − v| / max|v|}, where v is its solution
   */
  public record Agreement(String backend, double difference) {}

  /** The error in a norm; NaN if there is none. */
  public double error(Norm norm) {
    return error.map(norm::of).orElse(Double.NaN);
  }

  /**
   * p in {@code error ∝ spacing^p} since the level before; NaN on the first level, and on a floor.
   */
  public double order(Norm norm) {
    return orders.getOrDefault(norm, Double.NaN);
  }

  /** The seconds to plan and to solve once. In a timed comparison each is a median. */
  public double seconds() {
    return run.seconds().plan() + run.seconds().solve();
  }

  /** The cells, as {@code 64x32}. */
  public String cells() {
    return Refinement.spell(run.cells());
  }

  /** The schedule that was asked for, if the backend iterated to a steady state. */
  public Optional<String> schedule() {
    return run.method().schedule().filter(name -> iterates());
  }

  Map<Norm, Double> orders() {
    return orders;
  }

  boolean iterates() {
    return run.time().isEmpty() && run.iterations() > 0;
  }

  Timing timing() {
    return timing;
  }

  /** This level with what only a comparison knows. */
  Level compared(Optional<Agreement> with, Timing repeated) {
    return new Level(run, spacing, error, orders, floor, with, repeated);
  }
}
