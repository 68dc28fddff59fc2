package org.poissonkit.adi.internal;

import java.util.OptionalDouble;
import org.poissonkit.adi.Schedules;
import org.poissonkit.spi.Plugin;
import org.poissonkit.spi.Schedule;

/** Installs the backend {@code adi} and its schedules. */
public final class AdiPlugin extends Plugin {
  /** Liu and Sheu stop when a step changes u by less than this. */
  private static final OptionalDouble PUBLISHED_CHANGE = OptionalDouble.of(1e-14);

  @Override
  protected void configure() {
    Schedule vCycle = Schedules.vCycle();
    add(new AdiBackend());
    add(vCycle);
    add(Schedules.sweep());
    add(
        Schedules.of(
            "fixed",
            "one time step, the best for the two ends of the spectrum",
            spectrum ->
                new double[] {2 / Math.sqrt(spectrum.smallest()) / Math.sqrt(spectrum.largest())}));
    add(
        new RuleSchedule(
            "liu-sheu",
            "the V-cycle under Liu and Sheu's stopping rule, to reproduce their counts",
            vCycle::cycle,
            PUBLISHED_CHANGE));
    add(
        new RuleSchedule(
            "liu-sheu-fixed",
            "the V-cycle's shortest step alone, under Liu and Sheu's stopping rule; very slow",
            spectrum -> new double[] {vCycle.cycle(spectrum)[0]},
            PUBLISHED_CHANGE));
  }
}
