package org.poissonkit.spectral.internal.passes;

import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.spectral.internal.lines.LayerLineSolver;
import org.poissonkit.spectral.internal.lines.LineSolver;
import org.poissonkit.spectral.internal.lines.Symbol;
import org.poissonkit.spectral.internal.modes.Modes;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.internal.Layered;
import org.poissonkit.spi.internal.Slab;

/**
 * A system in the eigenvectors of all its axes but one.
 *
 * @param solved the axis that is not transformed, along which the line solves run
 * @param modes those of the three axes; {@link Modes#NONE} along the solved one and absent ones
 */
public record Diagonalisation(
    Box box, int solved, List<Modes> modes, Engine engine, LineSolvers solvers) {
  /** Plans the solves along the axis that is not transformed. */
  interface LineSolvers {
    /**
     * A solver for batches of up to the given number of lines. Neighbouring lines of a batch are
     * consecutive modes of the lane axis.
     */
    LineSolver of(int laneAxis, Modes lanes, Modes slabs, int lines);
  }

  /** Diagonalises a {@link Separable} system, or a {@link Slab}. */
  public static Diagonalisation of(DiscreteSystem discrete, int solved, Engine engine) {
    Separable system = Slab.enclosing(discrete).structure(Separable.class).orElseThrow();
    return new Diagonalisation(
        system.box(),
        solved,
        modesOf(system.lines(), solved),
        engine,
        (laneAxis, lanes, slabs, lines) ->
            LineSolver.of(
                system,
                Slab.freeFaces(discrete),
                solved,
                new Symbol(system.polynomial(), solved, laneAxis, lanes, slabs),
                discrete.problem().lambda(),
                engine,
                lines));
  }

  /** Diagonalises a layered system whose transformed axes are independent of each other. */
  public static Diagonalisation of(Layered system, Engine engine) {
    return new Diagonalisation(
        system.box(),
        system.axis(),
        modesOf(system.lines(), system.axis()),
        engine,
        (laneAxis, lanes, slabs, lines) ->
            new LayerLineSolver(
                system,
                laneAxis,
                lanes.eigenvalues(),
                slabs.eigenvalues(),
                lanes.gain() * slabs.gain(),
                system.isSingular()));
  }

  private static List<Modes> modesOf(List<LineOperator> lines, int solved) {
    return IntStream.range(0, 3)
        .mapToObj(
            axis -> axis != solved && axis < lines.size() ? Modes.of(lines.get(axis)) : Modes.NONE)
        .toList();
  }

  boolean transforms(int axis) {
    return axis != solved && axis < box.grid().dimension();
  }

  /** The first coefficient in the transform of a field of ones, if the constant is a mode. */
  double constantGain() {
    return modes.get(0).constantGain() * modes.get(1).constantGain() * modes.get(2).constantGain();
  }

  LineSolver lineSolver(int laneAxis, int lines) {
    return solvers.of(laneAxis, modes.get(laneAxis), modes.get(3 - solved - laneAxis), lines);
  }
}
