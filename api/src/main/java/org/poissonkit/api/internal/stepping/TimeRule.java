package org.poissonkit.api.internal.stepping;

import org.poissonkit.api.Integrator;

/**
 * How the time steps are taken.
 *
 * @param integrator the rule that makes a step
 * @param damps whether a Crank–Nicolson step that rings is damped
 */
public record TimeRule(Integrator integrator, boolean damps) {
  /** The rule where no integrator is named. */
  public static final TimeRule DEFAULT = new TimeRule(Integrator.CRANK_NICOLSON, true);

  /** An integrator with no added damping. */
  public static TimeRule named(Integrator integrator) {
    return new TimeRule(integrator, false);
  }

  /** The θ-method that the steps are composed of. A backend is asked for no other integrator. */
  public Integrator stage() {
    return integrator == Integrator.TR_BDF2 ? Integrator.CRANK_NICOLSON : integrator;
  }

  /** The length of the first stage of a step. */
  public double firstStage(double length) {
    return integrator == Integrator.TR_BDF2 ? TrBdf2.GAMMA * length : length;
  }
}
