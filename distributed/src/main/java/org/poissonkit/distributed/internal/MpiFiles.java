package org.poissonkit.distributed.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the files that may hold the MPI library of the launcher that started this process. */
final class MpiFiles {
  /** The environment variable that overrides the choice: openmpi, mpich, or a library's path. */
  static final String OVERRIDE = "POISSONKIT_MPI";

  private static final List<String> OPEN_MPI = List.of("libmpi.so.40", "libmpi.40.dylib");
  private static final List<String> MPICH =
      List.of("libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12", "libmpi.12.dylib");

  /** The launchers of Open MPI and MPICH, and their daemons on the other machines of a job. */
  private static final String LAUNCHERS =
      "(mpirun|mpiexec|[op]rterun|[op]rted?|hydra_pmi_proxy)\\b.*";

  private static final List<String> LIBRARY_FOLDERS = List.of("lib", "lib64", "lib/release");

  private MpiFiles() {}

  /** The names that the library may have, the likeliest first; or the one path that was given. */
  static List<String> names(Map<String, String> environment) {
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

  /**
   * The libraries that are installed with the launcher that is an ancestor of this process, and
   * then those with the first {@code mpirun} on the {@code PATH}. Conda, Homebrew and Spack put
   * only their programs on a search path, so the system's loader would find another library, or
   * none.
   */
  static List<String> besideLauncher(Map<String, String> environment) {
    Stream<Path> ancestors =
        Stream.iterate(
                ProcessHandle.current().parent(),
                Optional::isPresent,
                child -> child.get().parent())
            .flatMap(process -> process.orElseThrow().info().command().stream())
            .map(Path::of)
            .filter(program -> String.valueOf(program.getFileName()).matches(LAUNCHERS));
    Stream<Path> onPath =
        Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "mpirun"))
            .filter(Files::isExecutable);
    List<String> files = new ArrayList<>();
    for (Path launcher : Stream.concat(ancestors.limit(1), onPath.limit(1)).toList()) {
      for (Path folder : libraryFolders(launcher)) {
        names(environment).stream()
            .map(folder::resolve)
            .filter(file -> file.startsWith(folder) && Files.isRegularFile(file))
            .forEach(file -> files.add(file.toString()));
      }
    }
    return files;
  }

  /**
   * The library folders beside a launcher. For the system's own MPI under /usr there are none: the
   * dynamic loader finds that one, so that {@code LD_LIBRARY_PATH} can replace it.
   */
  private static List<Path> libraryFolders(Path launcher) {
    try {
      Path prefix = launcher.toRealPath().resolveSibling("..").normalize();
      return prefix.equals(Path.of("/usr"))
          ? List.of()
          : LIBRARY_FOLDERS.stream().map(prefix::resolve).toList();
    } catch (IOException removedSinceItStarted) {
      return List.of();
    }
  }
}
