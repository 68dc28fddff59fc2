package org.poissonkit.api.internal.stepping;

import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;

/**
 * TR-BDF2: a Crank–Nicolson stage to {@code t + γΔt}, and then the backward difference formula of
 * second order through the three times. With {@code γ = 2 − √2} both stages have the same matrix.
 */
final class TrBdf2 {
  static final double GAMMA = 2 - Math.sqrt(2);

  /**
   * The second stage is a backward Euler step. It starts from uⁿ plus this many times the change in
   * the first stage.
   */
  private static final double EXTRAPOLATION = 1 / (GAMMA * (2 - GAMMA));

  private final ThetaMethod crankNicolson;
  private final BoundaryData stageWalls;
  private final BoundaryBuffer extrapolatedWalls;
  private final Field scratch;

  TrBdf2(ThetaMethod crankNicolson) {
    this.crankNicolson = crankNicolson;
    stageWalls = crankNicolson.equations().system().problem().sampleBoundary();
    extrapolatedWalls = crankNicolson.newBoundaryBuffer();
    scratch = crankNicolson.newField();
  }

  /** The Crank–Nicolson stage of a step. */
  Step firstStage(Step step) {
    double end = step.end() - (1 - GAMMA) * step.length();
    return new Step(
        GAMMA * step.length(),
        end,
        step.before(),
        crankNicolson.forcing().boundary(end, stageWalls));
  }

  /** Takes u from the end of the first stage to the end of the step. */
  void secondStage(Step step, Step first, Field start, Field u) {
    crankNicolson.points().interpolate(start, u, EXTRAPOLATION, u);
    crankNicolson.backwardEuler(
        u,
        first.length(),
        crankNicolson.sourceUpTo(step.end()),
        extrapolatedWalls.interpolate(first.before(), first.after(), EXTRAPOLATION),
        step.after(),
        scratch);
  }
}
