package org.poissonkit.api.internal.stepping;

import org.jspecify.annotations.Nullable;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;

/**
 * The source and the boundary data of a heat problem, at any time. Samples that are not finite
 * raise an {@link InvalidInputException}.
 */
public interface Forcing {
  /** q at a time, or null if there is none. The next call may overwrite the field. */
  @Nullable Field source(double t);

  /** The boundary data at the time of u. */
  BoundaryData boundary();

  /**
   * The boundary data at a later time: {@link #boundary} itself if it is steady.
   *
   * @param buffer data of the same problem, which receives whatever depends on time
   */
  BoundaryData boundary(double t, BoundaryData buffer);

  /** Whether neither the source nor the boundary data can change. */
  boolean isSteady();
}
