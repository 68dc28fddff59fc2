package org.poissonkit.distributed.internal;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.poissonkit.api.UnsupportedProblemException;

/**
 * A loaded MPI library with a binary interface that we know.
 *
 * @param file where the system's loader found it
 * @param isOpenMpi whether it has Open MPI's interface; if not, it has MPICH's
 */
record MpiLibrary(NativeLibrary symbols, String file, boolean isOpenMpi) {
  /**
   * Keeps the libraries loaded. JNA unloads one that nothing refers to, and MPI would then forget
   * that it has been started.
   */
  private static final Set<NativeLibrary> LOADED = ConcurrentHashMap.newKeySet();

  /** How the libraries that share MPICH's interface name themselves. */
  private static final Pattern MPICH_FAMILY = Pattern.compile("MPICH|MVAPICH|Intel");

  /** MPICH's {@code MPI_MAX_LIBRARY_VERSION_STRING}, which is also that of the standard ABI. */
  private static final int LONGEST_VERSION = 8192;

  /** Where Open MPI, Hydra and Slurm's srun each say how many processes they started. */
  private static final List<String> JOB_SIZES =
      List.of("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS");

  /**
   * The JVM raises segmentation faults on purpose. These settings keep the network libraries under
   * MPI from installing handlers that would take them for crashes.
   */
  private static final Map<String, String> LEAVE_SIGNALS_ALONE =
      Map.of("UCX_ERROR_SIGNALS", "", "IPATH_NO_BACKTRACE", "1", "HFI_NO_BACKTRACE", "1");

  /**
   * Loads the first library that can be loaded, or throws an error that says what to install. One
   * that a host program has loaded comes first, then those beside the launcher, then those that the
   * system's loader finds.
   */
  static MpiLibrary load(Map<String, String> environment) {
    List<String> names = MpiFiles.names(environment);
    List<String> candidates =
        Stream.of(
                names.stream().filter(MpiLibrary::isLoaded).toList(),
                MpiFiles.besideLauncher(environment),
                names)
            .flatMap(List::stream)
            .distinct()
            .toList();
    String reason = "";
    for (String name : candidates) {
      try {
        LEAVE_SIGNALS_ALONE.forEach(MpiLibrary::setUnlessSet);
        return identify(NativeLibrary.getInstance(name));
      } catch (LinkageError e) {
        reason = reason.isEmpty() ? firstCause(e) : reason;
      }
    }
    throw new UnsupportedProblemException("no MPI library could be loaded")
        .advise(
            "install Open MPI (Debian: openmpi-bin libopenmpi-dev) or MPICH (Debian: mpich), load your cluster's MPI module, or set "
                + MpiFiles.OVERRIDE
                + " to the library's path. Tried "
                + String.join(", ", candidates)
                + " ("
                + reason
                + ")");
  }

  /**
   * Finds which binary interface a library has, and refuses an unknown one. Such a library would
   * read our handles as addresses, and crash the process.
   */
  private static MpiLibrary identify(NativeLibrary library) {
    LOADED.add(library);
    if (!has(library, "MPI_Get_library_version")) {
      throw new UnsupportedProblemException(
          library.getFile() + " is not an MPI library, or is older than MPI 3");
    }
    // Both functions may be called before MPI starts. A library that does not have the standard ABI
    // reports the version -1.
    int[] standardAbi = {-1};
    if (has(library, "MPI_Abi_get_version")) {
      library.getFunction("MPI_Abi_get_version").invokeInt(new Object[] {standardAbi, new int[1]});
    }
    Function getVersion = library.getFunction("MPI_Get_library_version");
    byte[] text = new byte[LONGEST_VERSION];
    getVersion.invokeInt(new Object[] {text, new int[1]});
    String version = new String(text, StandardCharsets.UTF_8).trim();

    String file = fileOf(getVersion);
    boolean isOpenMpi = has(library, "ompi_mpi_comm_world");
    // Libraries built for drafts of the standard ABI lack MPI_Abi_get_version, and are recognised
    // by their file name.
    boolean isStandard = standardAbi[0] > 0 || file.contains("libmpi_abi.");
    if (isStandard || !(isOpenMpi || MPICH_FAMILY.matcher(version).find())) {
      throw new UnsupportedProblemException(
              file
                  + " ("
                  + version.lines().findFirst().orElse("no version")
                  + ") has "
                  + (isStandard ? "the standard ABI of MPI 5" : "an unknown ABI")
                  + ", but PoissonKit knows only those of Open MPI and MPICH")
          .advise(
              "set "
                  + MpiFiles.OVERRIDE
                  + " to the path of such a library, as libmpi.so.40 or libmpi.so.12");
    }
    return new MpiLibrary(library, file, isOpenMpi);
  }

  private static boolean has(NativeLibrary library, String symbol) {
    try {
      library.getGlobalVariableAddress(symbol);
      return true;
    } catch (UnsatisfiedLinkError absent) {
      return false;
    }
  }

  private static boolean isLoaded(String name) {
    int lazyAndNoLoad = 1 | (Platform.isMac() ? 0x10 : Platform.isLinux() ? 4 : 0x2000);
    try {
      return system("dlopen").invokePointer(new Object[] {name, lazyAndNoLoad}) != null;
    } catch (LinkageError noSuchLoader) {
      return false;
    }
  }

  /**
   * The path of the library that holds a function, from the first field of a Dl_info. JNA knows
   * only the name that it was given.
   */
  private static String fileOf(Function function) {
    Pointer[] info = new Pointer[4];
    system("dladdr").invokeInt(new Object[] {function, info});
    return info[0].getString(0);
  }

  private static Function system(String function) {
    return NativeLibrary.getProcess().getFunction(function);
  }

  private static void setUnlessSet(String name, String value) {
    system("setenv").invokeInt(new Object[] {name, value, 0});
  }

  /** JNA's message is a heading, and then a line for each place where it looked. */
  private static String firstCause(LinkageError e) {
    return String.valueOf(e.getMessage()).lines().limit(2).reduce("", (heading, line) -> line);
  }

  /**
   * Throws if the launcher started several processes but MPI sees only one. That happens when the
   * launcher belongs to another MPI implementation than the library.
   */
  static void requireJoined(Map<String, String> environment, int ranks, String library) {
    String started =
        JOB_SIZES.stream()
            .filter(environment::containsKey)
            .map(environment::get)
            .findFirst()
            .orElse("1");
    if (ranks == 1 && !started.equals("1")) {
      throw new UnsupportedProblemException(
              "the launcher started " + started + " processes, but " + library + " sees only one")
          .advise(
              "use that library's own launcher, or set "
                  + MpiFiles.OVERRIDE
                  + " to openmpi, mpich or the path of the launcher's library");
    }
  }
}
