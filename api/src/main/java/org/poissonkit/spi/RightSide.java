package org.poissonkit.spi;

import java.util.List;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;

/**
 * Builds b from samples of f and of the boundary data. One is reused from solve to solve, so that
 * its work arrays are allocated once. Only one thread at a time may use it, except that several may
 * call {@link Lines#line}.
 */
public interface RightSide {
  /**
   * Sets the data that the other methods use. It is not copied, and is read until the next call of
   * this method.
   */
  void load(Field rhs, BoundaryData boundary);

  /**
   * Writes b to the start of a vector.
   *
   * @throws InvalidInputException with the position, if data that b depends on is not finite
   */
  void copyTo(double[] into);

  /** Writes the points that are not unknowns: Dirichlet values, and NaN outside the domain. */
  void fillKnownPoints(Field u);

  /** Reasons why the loaded data may spoil the solution. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * The right-hand side of a {@link Separable} system. It yields b one grid line at a time, so that
   * a backend can read it during its first pass and b need not be stored.
   */
  interface Lines extends RightSide {
    /**
     * Writes b along the x line (j, k) of the {@link Box}. Several threads may call this at once.
     * It does not check for NaN: a backend that meets one calls {@link #notFinite}.
     */
    void line(int j, int k, double[] into, int offset);

    /**
     * The exception that says where the loaded data is not finite or, if all of it is finite, that
     * the solve overflowed.
     */
    InvalidInputException notFinite();
  }
}
