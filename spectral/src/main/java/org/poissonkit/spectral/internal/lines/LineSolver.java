package org.poissonkit.spectral.internal.lines;

import java.util.Set;
import org.poissonkit.api.Face;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.spectral.internal.modes.LineTransform;
import org.poissonkit.spectral.internal.modes.Modes;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Separable;
import org.poissonkit.spi.ThreePointLine;

/**
 * Solves {@code Σ c(p) D^p u = b} along the axis that is not transformed, for a block of modes of
 * the two others, in place in any array. Immutable and thread-safe.
 */
public sealed interface LineSolver
    permits LayerLineSolver, TridiagonalSolver, DiagonalSolver, OpenLineSolver {
  /**
   * Plans the solves: by elimination if the lines are tridiagonal, unless they need pivoting and
   * have a fast transform. Otherwise this axis is transformed too, and each mode is divided by its
   * symbol.
   *
   * @param free the faces across the axis that are free, although the system has zero flux there
   * @param lambda λ, for the error message alone
   * @param lines the most lines that one call will solve
   * @throws InvalidInputException if the symbol of a mode is zero to round-off, unless that mode is
   *     the constant of a singular system
   */
  static LineSolver of(
      Separable system,
      Set<Face> free,
      int axis,
      Symbol symbol,
      double lambda,
      Engine engine,
      int lines) {
    LineOperator line = system.lines().get(axis);
    if (!free.isEmpty()) {
      return new OpenLineSolver(line.harmonics().orElseThrow(), free, symbol);
    }
    boolean singular = system.isSingular();
    if (line instanceof ThreePointLine threePoint && symbol.degree() == 1) {
      TridiagonalSolver elimination = new TridiagonalSolver(threePoint, symbol, singular, engine);
      // Pivoting goes a line at a time; a fast transform is quicker, and more accurate.
      if (!elimination.needsPivoting() || line.harmonics().isEmpty()) {
        if (elimination.isResonant()) {
          throw Checks.resonance(lambda);
        }
        return elimination;
      }
    }
    DiagonalSolver division =
        new DiagonalSolver(
            LineTransform.of(Modes.of(line), engine, lines), symbol, singular, engine);
    if (division.isResonant()) {
      throw Checks.resonance(lambda);
    }
    return division;
  }

  /** The number of doubles of work space that a call on the given number of lines needs. */
  long scratchSize(int lines);

  /**
   * Solves for consecutive lanes, as {@link Symbol} numbers them, continuing in the next slab after
   * the last lane. The result does not depend on how lanes are cut into calls.
   *
   * @param lines the lines, starting with that of the first lane
   * @return the weighted mean that was taken from b, if the system is singular and the block holds
   *     lane 0 of slab 0; or else zero. That line's solution has zero mean.
   */
  double solve(Batch lines, int firstLane, int count, int slab, Scratch scratch);
}
