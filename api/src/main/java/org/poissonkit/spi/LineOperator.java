package org.poissonkit.spi;

import java.util.Optional;

/**
 * D: a second derivative along one axis, acting on the unknowns of one grid line, with zero data on
 * its walls. Its eigenvalues are real and it has a full set of eigenvectors. Immutable; the caller
 * may change the arrays that it returns.
 */
public interface LineOperator {
  /** The number of unknowns on the line. */
  int size();

  /** Writes {@code D u}. The two arrays must differ. Several threads may call this at once. */
  void apply(double[] u, double[] into);

  /** Whether the two ends of the line are joined. */
  boolean isPeriodic();

  /** Whether D maps constants to zero. */
  boolean isSingular();

  /** Weights that sum to one, and form the left null vector of D if it is singular. */
  double[] weights();

  /**
   * The vector β by which data g on one wall enters the derivative: {@code u″ ≈ D u + β g}. Zero on
   * a periodic line.
   */
  double[] wallResponse(boolean highWall);

  /** Present if D is the uniform second difference, whose eigenvectors have a fast transform. */
  default Optional<Harmonics> harmonics() {
    return Optional.empty();
  }
}
