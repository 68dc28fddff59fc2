package org.poissonkit.adi.internal;

import java.util.OptionalDouble;
import java.util.function.Function;
import org.poissonkit.spi.Schedule;
import org.poissonkit.spi.Schedule.Spectrum;

/** A schedule as plain data: a name, a rule for its steps, and perhaps a rule for stopping. */
public record RuleSchedule(
    String name,
    String description,
    Function<Spectrum, double[]> steps,
    OptionalDouble stoppingChange)
    implements Schedule {
  @Override
  public double[] cycle(Spectrum spectrum) {
    return steps.apply(spectrum);
  }

  /**
   * A cycle of a single time step converges slowly, and so gets a far higher limit. Liu and Sheu's
   * longest run takes 67 million steps.
   */
  @Override
  public int cycleLimit(Spectrum spectrum) {
    if (cycle(spectrum).length > 1) {
      return Schedule.super.cycleLimit(spectrum);
    }
    return stoppingChange.isPresent() ? 100_000_000 : 100_000;
  }
}
