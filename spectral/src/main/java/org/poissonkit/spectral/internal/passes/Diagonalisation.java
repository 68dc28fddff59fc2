package org.poissonkit.spectral.internal.passes;

import java.util.ArrayList;
import java.util.List;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.spectral.internal.lines.LineSolver;
import org.poissonkit.spectral.internal.lines.Symbol;
import org.poissonkit.spectral.internal.modes.Modes;
import org.poissonkit.spi.Separable;

/**
 * A system in the eigenvectors of all its axes but one.
 *
 * @param lambda λ, for the message about resonance alone
 * @param solved the axis that is left, and is solved along
 * @param modes those of the three axes; {@link Modes#NONE} along the solved one and absent ones
 */
public record Diagonalisation(
    Separable system, double lambda, int solved, List<Modes> modes, Engine engine) {

  /** Finds the modes of every axis but the solved one. */
  public static Diagonalisation of(Separable system, double lambda, int solved, Engine engine) {
    List<Modes> modes = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      boolean transformed = axis != solved && axis < system.lines().size();
      modes.add(transformed ? Modes.of(system.lines().get(axis)) : Modes.NONE);
    }
    return new Diagonalisation(system, lambda, solved, modes, engine);
  }

  boolean transforms(int axis) {
    return axis != solved && axis < system.lines().size();
  }

  /** The first mode of a field of ones, if the constant is a mode. */
  public double constantGain() {
    return modes.get(0).constantGain() * modes.get(1).constantGain() * modes.get(2).constantGain();
  }

  /** For batches of up to so many lines, whose modes along one axis lie side by side. */
  LineSolver lineSolver(int laneAxis, int lines) {
    Modes slabs = modes.get(3 - solved - laneAxis);
    Symbol symbol = new Symbol(system.polynomial(), solved, laneAxis, modes.get(laneAxis), slabs);
    return LineSolver.of(system, solved, symbol, lambda, engine, lines);
  }
}
