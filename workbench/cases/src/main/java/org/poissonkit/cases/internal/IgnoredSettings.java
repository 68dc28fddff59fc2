package org.poissonkit.cases.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Time;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.MarchingBackend;

/** Warnings about what was asked for, and had no effect on a solve. */
public final class IgnoredSettings {
  private IgnoredSettings() {}

  /**
   * The settings that a solve passed over.
   *
   * @param used the method that ran, with its backend chosen
   */
  public static List<String> warnings(Case posed, Method used, Methods methods) {
    List<String> warnings = new ArrayList<>();
    Optional<Time> time = posed.time();
    boolean marches = methods.find(Backend.class, used.backend()) instanceof MarchingBackend;
    Optional<String> schedule = posed.method().schedule();
    if (schedule.isPresent() && (time.isPresent() || !marches)) {
      warnings.add(
          "the schedule "
              + schedule.get()
              + " has no effect "
              + (time.isPresent()
                  ? "on the heat equation, whose step is that of [time]"
                  : "on the backend " + used.backend() + "; choose one that marches, such as adi"));
    }
    if (time.isPresent() && time.get().step() > time.get().end()) {
      warnings.add(
          "the time step "
              + time.get().step()
              + " is longer than the whole march, which is then one step of "
              + time.get().end()
              + "; step is a length, not a count");
    }
    return warnings;
  }
}
