package org.poissonkit.spectral.internal.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.poissonkit.api.Face;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.spectral.internal.lines.LineSolver;
import org.poissonkit.spectral.internal.lines.Symbol;
import org.poissonkit.spectral.internal.modes.Modes;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.internal.Slab;

/**
 * A system in the eigenvectors of all its axes but one.
 *
 * @param free the free faces of a slab, which lie across the solved axis
 * @param lambda λ, for the message about resonance alone
 * @param solved the axis that is left, and is solved along
 * @param modes those of the three axes; {@link Modes#NONE} along the solved one and absent ones
 */
public record Diagonalisation(
    Separable system, Set<Face> free, double lambda, int solved, List<Modes> modes, Engine engine) {

  /** Finds the modes of every axis but the solved one. */
  public static Diagonalisation of(DiscreteSystem discrete, int solved, Engine engine) {
    Separable system = Slab.enclosing(discrete).structure(Separable.class).orElseThrow();

    List<Modes> modes = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      boolean transformed = axis != solved && axis < system.lines().size();
      modes.add(transformed ? Modes.of(system.lines().get(axis)) : Modes.NONE);
    }
    return new Diagonalisation(
        system, Slab.freeFaces(discrete), discrete.problem().lambda(), solved, modes, engine);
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
    return LineSolver.of(system, free, solved, symbol, lambda, engine, lines);
  }
}
