package org.poissonkit.discretization.internal.embedded;

import java.util.Optional;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.SampledMask;

/**
 * The errors and warnings for a level set that is given by the samples of a mask. Its samples do
 * not tell where the boundary lies between them, which costs the scheme an order. A mask that is a
 * function loses nothing, as its jump is searched for between the nodes.
 */
public final class Masks {
  private static final String REMEDY =
      "give a function that passes through zero there, such as hypot(x, y) - 1, or write mask instead of level_set, with true or 1 inside";

  private Masks() {}

  /** Refuses a mask that has no negative value to mark the inside, such as one of 0 and 1. */
  public static void requireAnInside(Field samples) {
    if (SampledMask.mark(SpaceFunction.constant(0), samples) instanceof SampledMask mask
        && mask.low() >= 0) {
      throw new InvalidInputException(describe(mask) + ", but must be negative inside the boundary")
          .about(Subjects.LEVEL_SET)
          .advise(REMEDY);
    }
  }

  /** A warning if the boundary is a staircase. Its text does not depend on the grid. */
  public static Optional<String> warning(SpaceFunction shape) {
    return shape instanceof SampledMask sampled
        ? Optional.of(
            describe(sampled)
                + ", so the boundary is a staircase and the error is of first order; "
                + REMEDY)
        : Optional.empty();
  }

  private static String describe(SampledMask mask) {
    return "the level set is a mask of " + mask.low() + " and " + mask.high();
  }
}
