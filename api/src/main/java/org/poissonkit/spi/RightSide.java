package org.poissonkit.spi;

import java.util.List;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;

/**
 * Builds b from samples of f and of the boundary data. One is reused from solve to solve, so that
 * its work arrays are allocated once. One thread at a time may use it, but for {@link Lines#line}.
 */
public interface RightSide {
  /** Takes the data that the other methods refer to. It is read, in place, until the next load. */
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
   * The right side of a {@link Separable} system. It yields b a line at a time, so that a backend
   * can take it in its first pass and no field is spent on it.
   */
  interface Lines extends RightSide {
    /**
     * Writes b along the x line (j, k) of the {@link Box}. Several threads may call this at once.
     * It does not check for NaN: a backend that meets one calls {@link #notFinite}.
     */
    void line(int j, int k, double[] into, int offset);

    /** The error that says where the loaded data is not finite, or else that it overflowed. */
    InvalidInputException notFinite();
  }
}
