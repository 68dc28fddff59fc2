package org.poissonkit.cli.internal.mpi;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells from the environment whether a launcher such as mpirun has started this process. */
public final class MpiLaunchers {
  /** The environment variables in which a launcher gives a process its rank, and the job's size. */
  private record Launcher(String rank, String size) {}

  /**
   * Open MPI, MPICH, srun with PMIx, and Cray's PALS. The first two may run inside a Slurm job
   * step, and so are looked for first.
   */
  private static final List<Launcher> LAUNCHERS =
      List.of(
          new Launcher("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
          new Launcher("PMI_RANK", "PMI_SIZE"),
          new Launcher("PMIX_RANK", "SLURM_STEP_NUM_TASKS"),
          new Launcher("PALS_RANKID", "PMI_SIZE"));

  private MpiLaunchers() {}

  /**
   * The warning for a solve that was started on several ranks without {@code --mpi}. Only one rank
   * gives it.
   */
  public static Optional<String> unusedRanks(Map<String, String> environment) {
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
