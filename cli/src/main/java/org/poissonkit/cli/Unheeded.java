package org.poissonkit.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Time;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.MarchingBackend;

/** Warnings about what was asked for, and had no effect on a solve. */
final class Unheeded {
  private Unheeded() {}

  /**
   * The settings that a solve passed over.
   *
   * @param used the method that ran, with its backend chosen
   */
  static List<String> settings(Case posed, Method used, Methods methods) {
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

  /** The ranks of {@code mpirun}, if a solve does not use them. Only the first one says so. */
  static Optional<String> ranks(Map<String, String> environment) {
    return Stream.of("OMPI_COMM_WORLD", "PMI")
        .filter(family -> "0".equals(environment.get(family + "_RANK")))
        .map(family -> environment.getOrDefault(family + "_SIZE", "1"))
        .filter(size -> !size.equals("1"))
        .map(
            size ->
                "this is one of "
                    + size
                    + " MPI ranks, and without --mpi each solves the whole problem")
        .findFirst();
  }
}
