package org.poissonkit.api;

import java.util.Locale;
import java.util.stream.Stream;
import org.poissonkit.api.internal.Spelling;

/**
 * {@code (uⁿ⁺¹ − uⁿ)/Δt = κ∇²(θ uⁿ⁺¹ + (1 − θ) uⁿ) + q(t + θΔt)}, for one choice of θ. A later
 * release may add others.
 */
public enum Integrator {
  /** θ = ½: second order. Stable at any step, but a long one lets rough data ring. */
  CRANK_NICOLSON(0.5),
  /** θ = 1: first order, and damps rough data. */
  BACKWARD_EULER(1);

  private final double implicitness;

  Integrator(double implicitness) {
    this.implicitness = implicitness;
  }

  /**
   * The integrator that is spelled {@code crank-nicolson} or {@code backward-euler}, in any letter
   * case.
   *
   * @throws InvalidInputException with the nearest spelling, if there is none
   */
  public static Integrator named(String name) {
    for (Integrator integrator : values()) {
      if (integrator.toString().equalsIgnoreCase(name)) {
        return integrator;
      }
    }
    throw new InvalidInputException(
        Spelling.unknown(
            "integrator", name, Stream.of(values()).map(Integrator::toString).toList()));
  }

  /** θ, the weight of the new time. */
  public double implicitness() {
    return implicitness;
  }

  /** The order of accuracy in time. */
  public int order() {
    return this == CRANK_NICOLSON ? 2 : 1;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
