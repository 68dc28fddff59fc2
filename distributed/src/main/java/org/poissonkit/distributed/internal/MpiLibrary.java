package org.poissonkit.distributed.internal;

import com.sun.jna.NativeLibrary;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.poissonkit.api.UnsupportedProblemException;

/** Finds the MPI library that belongs to the launcher which started this process. */
public final class MpiLibrary {
  /** The environment variable that overrides the choice: openmpi, mpich, or a library's path. */
  public static final String OVERRIDE = "POISSONKIT_MPI";

  private static final List<String> OPEN_MPI = List.of("libmpi.so.40", "libmpi.40.dylib");
  private static final List<String> MPICH =
      List.of("libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12", "libmpi.12.dylib");

  /** Where Open MPI, Hydra and Slurm's srun each say how many processes they started. */
  private static final List<String> JOB_SIZES =
      List.of("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS");

  /**
   * The JVM raises segmentation faults on purpose. These settings keep the network libraries under
   * MPI from installing handlers that would take them for crashes.
   */
  private static final Map<String, String> LEAVE_SIGNALS_ALONE =
      Map.of("UCX_ERROR_SIGNALS", "", "IPATH_NO_BACKTRACE", "1", "HFI_NO_BACKTRACE", "1");

  private MpiLibrary() {}

  /** The files to try, in order. */
  static List<String> candidates(Map<String, String> environment) {
    String chosen = environment.getOrDefault(OVERRIDE, "");
    if (chosen.equalsIgnoreCase("openmpi")) {
      return OPEN_MPI;
    }
    if (!chosen.isEmpty()) {
      return chosen.equalsIgnoreCase("mpich") ? MPICH : List.of(chosen);
    }
    if (environment.containsKey("OMPI_COMM_WORLD_SIZE")) {
      return OPEN_MPI;
    }
    Stream<List<String>> families =
        environment.containsKey("PMI_SIZE")
            ? Stream.of(MPICH, OPEN_MPI)
            : Stream.of(OPEN_MPI, MPICH);
    return families.flatMap(List::stream).toList();
  }

  /** Loads the first candidate that can be, or says what to install. */
  static NativeLibrary load(Map<String, String> environment) {
    List<String> candidates = candidates(environment);
    String reason = "";
    for (String name : candidates) {
      try {
        LEAVE_SIGNALS_ALONE.forEach(MpiLibrary::setUnlessSet);
        return NativeLibrary.getInstance(name);
      } catch (LinkageError e) {
        reason = reason.isEmpty() ? firstCause(e) : reason;
      }
    }
    throw new UnsupportedProblemException(
        "no MPI library could be loaded; install Open MPI (Debian: openmpi-bin libopenmpi-dev) or MPICH (Debian: mpich), load your cluster's MPI module, or set "
            + OVERRIDE
            + " to the library's path. Tried "
            + String.join(", ", candidates)
            + " ("
            + reason
            + ")");
  }

  private static void setUnlessSet(String name, String value) {
    NativeLibrary.getProcess().getFunction("setenv").invokeInt(new Object[] {name, value, 0});
  }

  /** JNA's message is a heading, and then a line for each place where it looked. */
  private static String firstCause(LinkageError e) {
    return String.valueOf(e.getMessage()).lines().limit(2).reduce("", (heading, line) -> line);
  }

  /** Under another family's launcher, each process would take itself for the whole job. */
  static void requireJoined(Map<String, String> environment, int ranks, String library) {
    String started =
        JOB_SIZES.stream()
            .filter(environment::containsKey)
            .map(environment::get)
            .findFirst()
            .orElse("1");
    if (ranks == 1 && !started.equals("1")) {
      throw new UnsupportedProblemException(
          "the launcher started "
              + started
              + " processes, but "
              + library
              + " sees only one; use that library's own launcher, or set "
              + OVERRIDE
              + " to openmpi, mpich or the path of the launcher's library");
    }
  }
}
