package org.poissonkit.distributed.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.UnsupportedProblemException;

class MpiLibraryTest {
  @TempDir Path folder;

  private Path create(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.createFile(folder.resolve(name)).toRealPath();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void looksBesideTheMpirunOnThePathThroughItsLinks() throws IOException {
    Path launcher = create("cellar/mpi/bin/orterun");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Path library = create("cellar/mpi/lib64/libmpi.so.40");
    Files.createSymbolicLink(create("bin/other").resolveSibling("mpirun"), launcher);
    String path = folder.resolve("absent") + ":" + folder.resolve("bin");

    assertThat(MpiFiles.besideLauncher(Map.of("PATH", path))).containsExactly(library.toString());
    assertThat(MpiFiles.besideLauncher(Map.of("PATH", path, "POISSONKIT_MPI", "mpich"))).isEmpty();
  }

  /** A library in C that has only the functions by which one tells what it is. */
  private Map<String, String> stub(String name, String version, int abi) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("stub.c"),
            """
            #include <stdio.h>
            int MPI_Get_library_version(char *text, int *n) { *n = sprintf(text, "%s"); return 0; }
            int MPI_Abi_get_version(int *major, int *minor) { *major = *minor = %d; return 0; }
            """
                .formatted(version, abi));
    String library = folder.resolve(name).toString();
    Process cc =
        new ProcessBuilder("cc", "-shared", "-fPIC", "-o", library, source.toString()).start();
    assertThat(cc.waitFor()).isZero();
    return Map.of("POISSONKIT_MPI", library);
  }

  @Tag("system")
  @ParameterizedTest
  @CsvSource({
    "libone.so, MPICH Version: 5.0.0, 1, the standard ABI of MPI 5",
    "libmpi_abi.so.0, MPICH Version: 4.2.0, -1, the standard ABI of MPI 5",
    "libtwo.so, HPE MPT 2.25, -1, an unknown ABI"
  })
  void refusesAnotherAbiAndNamesItsFile(String name, String version, int abi, String complaint)
      throws Exception {
    Map<String, String> environment = stub(name, version, abi);
    assertThatThrownBy(() -> NativeMpi.join(environment))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContainingAll(folder.resolve(name).toString(), version, complaint);
  }

  @Tag("system")
  @Test
  void takesALibraryOfMpi5ThatKeepsItsOwnAbi() throws Exception {
    assertThat(MpiLibrary.load(stub("libown.so", "MPICH Version: 5.0.0", -1)).isOpenMpi())
        .isFalse();
  }

  @Test
  void followsTheLauncherUnlessOverridden() {
    assertThat(MpiFiles.names(Map.of("OMPI_COMM_WORLD_SIZE", "2")))
        .startsWith("libmpi.so.40")
        .doesNotContain("libmpich.so.12");
    assertThat(MpiFiles.names(Map.of("PMI_SIZE", "2")))
        .containsSubsequence("libmpich.so.12", "libmpi.so.40");
    assertThat(MpiFiles.names(Map.of("PMI_SIZE", "2", "POISSONKIT_MPI", "openmpi")))
        .startsWith("libmpi.so.40");
    assertThat(MpiFiles.names(Map.of("POISSONKIT_MPI", "/opt/libmpi.so")))
        .containsExactly("/opt/libmpi.so");
  }

  @Test
  void saysWhatToInstall() {
    assertThatThrownBy(() -> NativeMpi.join(Map.of("POISSONKIT_MPI", "libabsent.so.1")))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContainingAll("openmpi-bin", "mpich", "libabsent.so.1");
  }

  @Test
  void noticesALibraryThatDoesNotBelongToTheLauncher() {
    MpiLibrary.requireJoined(Map.of("PMI_SIZE", "4"), 4, "libmpich.so.12");
    MpiLibrary.requireJoined(Map.of(), 1, "libmpi.so.40");
    assertThatThrownBy(() -> MpiLibrary.requireJoined(Map.of("PMI_SIZE", "4"), 1, "libmpi.so.40"))
        .hasMessageContainingAll("started 4 processes", "POISSONKIT_MPI");
  }
}
