package org.poissonkit.spi;

import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;

/**
 * The eigenvectors of the uniform second difference: sines and cosines of {@code θ x/h}, with
 * eigenvalues {@code −4 sin²(θ/2)/h²}. Between walls {@code θ = π (k + offset)/n}, where each odd
 * end adds ½ to the offset; on a periodic axis {@code θ = 2πk/n}.
 *
 * @param cells n
 * @param spacing h
 * @param layout where the unknowns are
 * @param low how the line continues beyond its lower end
 * @param high how it continues beyond its upper end
 */
public record Harmonics(int cells, double spacing, Layout layout, End low, End high) {
  /** How a line continues beyond one of its ends. */
  public enum End {
    /** As its negated mirror image: a Dirichlet wall. */
    ODD,
    /** As its mirror image: a Neumann wall. */
    EVEN,
    /** As its other end. */
    PERIODIC
  }

  /** Checks that there are cells of some width, and that both ends are periodic or neither. */
  public Harmonics {
    if (cells < 1 || !(spacing > 0)) {
      throw new InvalidInputException("a line cannot have " + cells + " cells of width " + spacing);
    }
    if ((low == End.PERIODIC) != (high == End.PERIODIC)) {
      throw new InvalidInputException("both ends of a line are periodic, or neither");
    }
  }

  /** Whether the two ends are joined. */
  public boolean isPeriodic() {
    return low == End.PERIODIC;
  }

  /** The number of unknowns, and of modes. */
  public int size() {
    return isPeriodic() || layout == Layout.CELLS ? cells : cells + 1 - oddEnds();
  }

  /** θ of a mode. On a periodic axis, modes k and n − k share an eigenvalue. */
  public double angle(int mode) {
    return isPeriodic()
        ? 2 * Math.PI * Math.min(mode, cells - mode) / cells
        : Math.PI * (mode + oddEnds() / 2.0) / cells;
  }

  /** The eigenvalue of a mode. */
  public double eigenvalue(int mode) {
    double root = 2 * Math.sin(angle(mode) / 2) / spacing;
    return -root * root;
  }

  private int oddEnds() {
    return (low == End.ODD ? 1 : 0) + (high == End.ODD ? 1 : 0);
  }
}
