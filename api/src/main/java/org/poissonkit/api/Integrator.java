package org.poissonkit.api;

import java.util.Locale;
import java.util.stream.Stream;
import org.poissonkit.api.internal.Spelling;

/**
 * The method of time integration. The first two are the θ-method, {@code (uⁿ⁺¹ − uⁿ)/Δt = κ∇²(θ
 * uⁿ⁺¹ + (1 − θ) uⁿ) + q(t + θΔt)}. A later release may add others.
 */
public enum Integrator {
  /**
   * θ = ½: second order. It is stable at any time step, but with rough data a long step makes u
   * oscillate from one step to the next, which is called ringing.
   */
  CRANK_NICOLSON(0.5),
  /** θ = 1: first order, and damps rough data. */
  BACKWARD_EULER(1),
  /**
   * A Crank–Nicolson stage and then one of the second-order backward difference formula. It is of
   * second order and L-stable, so it damps rough data, at two solves a step.
   */
  TR_BDF2(1 - Math.sqrt(0.5));

  private final double implicitness;

  Integrator(double implicitness) {
    this.implicitness = implicitness;
  }

  /**
   * The integrator that is spelled {@code crank-nicolson}, {@code backward-euler} or {@code
   * tr-bdf2}, in any letter case.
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

  /** θ, the weight of the new time: each solve of a step inverts {@code 1 − θκΔt∇²}. */
  public double implicitness() {
    return implicitness;
  }

  /** The order of accuracy in time. */
  public int order() {
    return this == BACKWARD_EULER ? 1 : 2;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
