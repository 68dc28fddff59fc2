package org.poissonkit.api.internal.geometry;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.poissonkit.api.Field;
import org.poissonkit.api.SpaceFunction;

/**
 * A level set that comes, at least in part, from samples of a mask. They say which points are
 * inside, but not where the boundary lies between them. That cannot be seen from their interpolant,
 * so this type tells the scheme.
 *
 * @param low the least sample
 * @param high the greatest
 */
public record SampledMask(SpaceFunction levelSet, double low, double high)
    implements SpaceFunction {
  /** On fewer cells, a true level set may take only two values by symmetry. */
  private static final int FEWEST_CELLS = 4;

  /** Whether some samples differ, but have no more than one value of each sign. */
  private static boolean isMask(Field samples) {
    for (int axis = 0; axis < samples.grid().dimension(); axis++) {
      if (samples.grid().axis(axis).cells() < FEWEST_CELLS) {
        return false;
      }
    }
    double[] bySign = new double[3];
    boolean differ = false;
    double[] values = samples.values();
    for (double value : values) {
      int sign = 1 + (int) Math.signum(value);
      if (bySign[sign] != 0 && bySign[sign] != value) {
        return false;
      }
      bySign[sign] = value;
      differ |= value != values[0];
    }
    return differ;
  }

  /** The interpolant of some samples, marked if they are a mask. */
  public static SpaceFunction mark(SpaceFunction interpolant, Field samples) {
    if (!isMask(samples)) {
      return interpolant;
    }
    DoubleSummaryStatistics range = Arrays.stream(samples.values()).summaryStatistics();
    // Adding zero turns -0.0 into 0.0.
    return new SampledMask(interpolant, range.getMin() + 0.0, range.getMax() + 0.0);
  }

  /** A level set that is made from others, marked if any of them is. */
  public static SpaceFunction inherit(SpaceFunction made, SpaceFunction... parts) {
    for (SpaceFunction part : parts) {
      if (part instanceof SampledMask mask) {
        return new SampledMask(made, mask.low, mask.high);
      }
    }
    return made;
  }

  @Override
  public double at(double x, double y, double z) {
    return levelSet.at(x, y, z);
  }

  @Override
  public void sample(double[] xs, double[] ys, double[] zs, double[] into) {
    levelSet.sample(xs, ys, zs, into);
  }
}
