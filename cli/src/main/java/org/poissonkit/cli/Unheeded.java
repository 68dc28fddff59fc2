package org.poissonkit.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Time;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.MarchingBackend;

/** Warnings about what was asked for, and had no effect on a solve. */
final class Unheeded {
  /** The environment variables in which a launcher gives a process its rank, and the job's size. */
  private record Launcher(String rank, String size) {}

  /**
   * Open MPI, MPICH, srun with PMIx, and Cray's PALS. The first two may run inside Slurm's step.
   */
  private static final List<Launcher> LAUNCHERS =
      List.of(
          new Launcher("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
          new Launcher("PMI_RANK", "PMI_SIZE"),
          new Launcher("PMIX_RANK", "SLURM_STEP_NUM_TASKS"),
          new Launcher("PALS_RANKID", "PMI_SIZE"));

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

  /** The ranks of an MPI job, if a solve does not use them. Only one of them says so. */
  static Optional<String> ranks(Map<String, String> environment) {
    for (Launcher launcher : LAUNCHERS) {
      String rank = environment.get(launcher.rank());
      if (rank != null) {
        // Where no variable has the size, only the second rank knows that there are several.
        String size = environment.get(launcher.size());
        boolean speaks = size == null ? rank.equals("1") : rank.equals("0") && !size.equals("1");
        return speaks
            ? Optional.of(
                "this is one of "
                    + (size == null ? "several" : size)
                    + " MPI ranks, and without --mpi each solves the whole problem")
            : Optional.empty();
      }
    }
    return Optional.empty();
  }
}
