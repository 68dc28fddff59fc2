package org.poissonkit.cases;

import java.util.function.IntToDoubleFunction;
import org.poissonkit.api.Field;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Stepper;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.internal.ControlVolumes;

/**
 * The size of {@code u − exact} over the grid points in the domain, walls included. Measuring it
 * takes no second field, unless the exact solution is an array.
 *
 * @param max the largest magnitude
 * @param rms the root mean square, with every point counted alike
 * @param p999 the 99.9th percentile of the magnitude, interpolated linearly as NumPy does
 */
public record ErrorNorms(double max, double rms, double p999) {
  /**
   * The error of a steady solution. If the system is singular, the error's mean is removed first,
   * with every point counted alike, on each piece of the domain that no wall fixes.
   *
   * @throws InvalidInputException with the position, if the exact solution is not finite
   */
  public static ErrorNorms of(Field u, Data exact, DiscreteSystem system) {
    PointwiseError errors =
        new PointwiseError(
            ControlVolumes.insideOnly(system, u), exact, 0, system.problem().domain().isPresent());
    return of(errors, FreeLevels.of(system));
  }

  /** The error of the heat equation's solution at its present time. */
  public static ErrorNorms of(Stepper stepper, Data exact) {
    boolean hasDomain = stepper.system().problem().domain().isPresent();
    return of(
        new PointwiseError(
            ControlVolumes.insideOnly(stepper.system(), stepper.u()),
            exact,
            stepper.time(),
            hasDomain),
        FreeLevels.NONE);
  }

  /**
   * The difference between two fields on one grid, where the first is not NaN. The norms are NaN if
   * it is so everywhere.
   */
  public static ErrorNorms between(Field u, Field reference) {
    Checks.requireOn(u.grid(), reference, "the reference");
    return of(new PointwiseError(u, Data.of(reference.values()), 0, true), FreeLevels.NONE);
  }

  private static ErrorNorms of(PointwiseError errors, FreeLevels levels) {
    IntToDoubleFunction mean = errors.means(levels);
    NormAccumulator magnitudes = new NormAccumulator(errors.points());
    errors.forEach((point, error) -> magnitudes.add(Math.abs(error - mean.applyAsDouble(point))));
    return magnitudes.norms();
  }
}
