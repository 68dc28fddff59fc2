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

  /** The cycles after which the march gives up. */
  default int cycleLimit(Spectrum spectrum) {
    return 500;
  }

  /**
   * If present, the march ignores the tolerance, and stops after the first step whose rms change of
   * u is below this. A short step changes little even when the error is large, so use this only to
   * reproduce published counts.
   */
  default OptionalDouble stoppingChange() {
    return OptionalDouble.empty();
  }

  /**
   * What a schedule is fitted to: the range of the eigenvalues of the line operators, each with its
   * equal share of λ.
   *
   * @param grid the grid of the problem
   * @param smallest the least magnitude of an eigenvalue, leaving out that of a constant
   * @param largest the greatest magnitude of an eigenvalue
   */
  record Spectrum(Grid grid, double smallest, double largest) {}
}
