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

  /** A single step is slow but sure; the paper's longest run takes 67 million. */
  @Override
  public int cycleLimit(Spectrum spectrum) {
    if (cycle(spectrum).length > 1) {
      return Schedule.super.cycleLimit(spectrum);
    }
    return stoppingChange.isPresent() ? 100_000_000 : 100_000;
  }
}
