package org.poissonkit.distributed.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.UnsupportedProblemException;

class MpiLibraryTest {
  @Test
  void followsTheLauncherUnlessOverridden() {
    assertThat(MpiLibrary.candidates(Map.of("OMPI_COMM_WORLD_SIZE", "2")))
        .startsWith("libmpi.so.40")
        .doesNotContain("libmpich.so.12");
    assertThat(MpiLibrary.candidates(Map.of("PMI_SIZE", "2")))
        .containsSubsequence("libmpich.so.12", "libmpi.so.40");
    assertThat(MpiLibrary.candidates(Map.of("PMI_SIZE", "2", "POISSONKIT_MPI", "openmpi")))
        .startsWith("libmpi.so.40");
    assertThat(MpiLibrary.candidates(Map.of("POISSONKIT_MPI", "/opt/libmpi.so")))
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
