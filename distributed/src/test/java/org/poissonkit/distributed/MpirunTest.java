package org.poissonkit.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.distributed.internal.NativeMpi;
import org.poissonkit.distributed.internal.Transport;

/** The library under the system's Open MPI and MPICH. */
@Tag("system")
class MpirunTest {
  @TempDir Path folder;

  private record Job(int status, String output) {}

  private Job run(String family, int ranks, Class<?> main, Object... arguments) throws Exception {
    return run(family, ranks, List.of(), main, arguments);
  }

  private Job run(
      String family, int ranks, List<Object> wrapper, Class<?> main, Object... arguments)
      throws Exception {
    List<Object> command = new ArrayList<>(List.of("src/test/mpirun-here", family, "-n", ranks));
    command.addAll(wrapper);
    Collections.addAll(
        command,
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "--add-modules=jdk.incubator.vector",
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-Xmx200m",
        "-cp",
        System.getProperty("java.class.path"),
        main.getName());
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(
                Stream.concat(command.stream(), Stream.of(arguments))
                    .map(Object::toString)
                    .toList())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    process.getOutputStream().close();
    return new Job(process.waitFor(), Files.readString(log));
  }

  @ParameterizedTest
  @CsvSource({
    "openmpi, 1, 15",
    "openmpi, 2, 30",
    "openmpi, 3, 20",
    "openmpi, 4, 20",
    "openmpi, 6, 15",
    "mpich, 2, 10"
  })
  void equalsOneProcessOverRandomSizesAndFaces(String family, int ranks, int cases)
      throws Exception {
    Job job = run(family, ranks, RandomCases.class, 100 * ranks, 100 * ranks + cases);
    assertThat(job.status()).as(job.output()).isZero();
    assertThat(job.output()).containsOnlyOnce(ranks + " ranks differ by");
  }

  /** Starts MPI itself, joins it more often than MPICH has communicators, and keeps a world. */
  static final class Host {
    private Host() {}

    public static void main(String[] arguments) {
      Transport first = NativeMpi.join(System.getenv());
      World[] kept = new World[1];
      for (int step = 0; step < 2100; step++) {
        World.run(world -> kept[0] = world);
      }
      assertThatThrownBy(() -> kept[0].sum(1)).hasMessageContaining("has ended");
      first.finish();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"openmpi", "mpich"})
  void aHostProgramMayJoinAsOftenAsItLikes(String family) throws Exception {
    Job job = run(family, 1, Host.class);
    assertThat(job.status()).as(job.output()).isZero();
  }

  /** Runs twice, with the collections between at which JNA unloads what nothing refers to. */
  static final class SecondRun {
    private SecondRun() {}

    public static void main(String[] arguments) throws InterruptedException {
      World.run(world -> world.sum(1));
      for (int round = 0; round < 3; round++) {
        System.gc();
        Thread.sleep(50);
      }
      assertThatThrownBy(() -> World.run(world -> {})).hasMessageContaining("cannot start again");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"openmpi", "mpich"})
  void aSecondRunIsRefusedEvenAfterACollection(String family) throws Exception {
    Job job = run(family, 1, SecondRun.class);
    assertThat(job.status()).as(job.output()).isZero();
  }

  /** Joins under a launcher that claims two ranks, so that the complaint names the library. */
  static final class Mismatch {
    private Mismatch() {}

    public static void main(String[] arguments) {
      NativeMpi.join(Map.of("PMI_SIZE", "2", "POISSONKIT_MPI", "openmpi"));
    }
  }

  @Test
  void takesTheLibraryBesideTheLauncherAboveItAndNamesTheFile() throws Exception {
    Path system =
        Path.of(
            run("openmpi", 1, Mismatch.class)
                .output()
                .replaceAll("(?s).* but (\\S+) sees.*", "$1"));
    assertThat(system).isAbsolute().hasFileName("libmpi.so.40");

    // A copy of the shell stands for the launcher of a private installation, which is on no path.
    Path library = Files.createDirectory(folder.resolve("lib")).resolve("libmpi.so.40");
    Path launcher = Files.createDirectory(folder.resolve("bin")).resolve("mpiexec");
    Files.copy(system, library);
    Files.copy(Path.of("/bin/sh"), launcher);
    Job job = run("openmpi", 1, List.of(launcher, "-c", "\"$@\"; exit", "sh"), Mismatch.class);
    assertThat(job.output()).contains(library.toRealPath() + " sees only one");
  }

  /** Rank 1 fails where the others cannot know, and they wait for it. */
  static final class LoneFailure {
    private LoneFailure() {}

    public static void main(String[] arguments) {
      World.run(
          world -> {
            if (world.rank() == 1) {
              throw new IllegalStateException("only here");
            }
            world.sum(1);
          });
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"openmpi", "mpich"})
  void aFailureOnOneRankEndsTheJob(String family) throws Exception {
    Job job = run(family, 2, LoneFailure.class);
    assertThat(job.output()).containsOnlyOnce("only here");
    assertThat(job.status()).isNotIn(0, 124, 137);
  }
}
