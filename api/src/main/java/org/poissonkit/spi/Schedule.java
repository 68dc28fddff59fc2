package org.poissonkit.spi;

import java.util.OptionalDouble;
import org.poissonkit.api.Grid;

/**
 * The time steps by which {@code ∂u/∂t = A u − b} is marched to its steady state: a cycle, repeated
 * until the residual meets the tolerance.
 *
 * <p>A step Δt removes the error in the modes that have an eigenvalue near {@code −2/Δt} along some
 * axis, and changes the others little. So a good cycle spreads its steps over the whole spectrum.
 */
public interface Schedule extends Component {
  @Override
  default String kind() {
    return "schedule";
  }

  /** The steps of one cycle, in order: at least one, each positive and finite. */
  double[] cycle(Spectrum spectrum);

  /** The number of cycles after which the iteration gives up. */
  default int cycleLimit(Spectrum spectrum) {
    return 500;
  }

  /**
   * If present, the iteration ignores the tolerance, and stops after the first step whose rms
   * change of u is below this. A short step changes little even when the error is large, so use
   * this only to reproduce published counts.
   */
  default OptionalDouble stoppingChange() {
    return OptionalDouble.empty();
  }

  /**
   * What a schedule is fitted to: the range of the eigenvalues of the line operators, with λ
   * divided equally among them. Immutable.
   */
  final class Spectrum {
    private final Grid grid;
    private final double smallest;
    private final double largest;

    /**
     * The spectrum of a problem on a grid, given the least and the greatest magnitude of an
     * eigenvalue.
     */
    public Spectrum(Grid grid, double smallest, double largest) {
      this.grid = grid;
      this.smallest = smallest;
      this.largest = largest;
    }

    /** The grid of the problem. */
    public Grid grid() {
      return grid;
    }

    /** The least magnitude of an eigenvalue, not counting that of the constant mode. */
    public double smallest() {
      return smallest;
    }

    /** The greatest magnitude of an eigenvalue. */
    public double largest() {
      return largest;
    }
  }
}
