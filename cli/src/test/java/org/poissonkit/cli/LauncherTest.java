package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher in a checkout of its own, with scripts in place of Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path root;

  @BeforeEach
  void layOutACheckout() throws IOException {
    root = folder.resolve("a checkout");
    script(root.resolve("poisson"), Files.readString(Path.of("../poisson")));
    script(root.resolve("cli/src/main/Main.java"), "");
    script(root.resolve("pom.xml"), "");
    script(folder.resolve("jdk/release"), "JAVA_VERSION=\"17.0.9\"\n");
    script(
        folder.resolve("jdk/bin/java"),
        """
        #!/bin/sh
        echo 'WARNING: Using incubator modules: jdk.incubator.vector' >&2
        echo 'a real complaint' >&2
        printf '<%s>' "$@"
        exit 7
        """);
    script(
        folder.resolve("bin/mvn"),
        """
        #!/bin/sh
        echo chatter
        echo build >>builds
        sleep 0.2
        echo jar >cli/target/poisson.jar
        """);
    Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../a checkout/poisson"));
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
  }

  /** Starts the launcher with some more variables, each given as NAME=VALUE. */
  private Process start(String... variables) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(folder + "/bin/link", "solve", "--exact", "x * y");
    builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    builder.environment().put("JAVA_OPTS", "-Xmx1g -Da=*");
    builder
        .environment()
        .merge("PATH", folder.resolve("bin").toString(), (old, bin) -> bin + ":" + old);
    for (String variable : variables) {
      builder.environment().put(variable.split("=")[0], variable.split("=")[1]);
    }
    return builder.directory(folder.toFile()).start();
  }

  private static Outcome finish(Process process) throws Exception {
    String out = process.inputReader().lines().collect(Collectors.joining("\n"));
    String err = process.errorReader().lines().collect(Collectors.joining("\n"));
    return new Outcome(process.waitFor(), out, err);
  }

  @Test
  void copiesThatStartTogetherBuildOnceAndAnEditBuildsAgain() throws Exception {
    for (Process process : List.of(start(), start(), start())) {
      Outcome outcome = finish(process);
      assertThat(outcome.out())
          .contains("<-Xmx1g><-Da=*><-jar>")
          .endsWith("<solve><--exact><x * y>")
          .doesNotContain("chatter");
      assertThat(outcome.status()).isEqualTo(7);
    }
    assertThat(finish(start()).err()).isEqualTo("a real complaint");
    assertThat(root.resolve("builds")).hasContent("build");

    Files.writeString(root.resolve("cli/src/main/Main.java"), "edited");
    assertThat(finish(start()).err()).startsWith("poisson: building");
    assertThat(root.resolve("builds")).hasContent("build\nbuild");
  }

  @Test
  void anUnpackedArchiveIsNeverBuilt() throws Exception {
    script(root.resolve("lib/poisson.jar"), "jar");
    Files.writeString(root.resolve("pom.xml"), "newer than the jar");
    assertThat(finish(start()).out()).contains("a checkout/lib/poisson.jar><solve>");
    assertThat(root.resolve("builds")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SLURM_STEP_TASKS_PER_NODE=2(x3),30,5 SLURM_NODEID=2 | 37.50
          SLURM_STEP_TASKS_PER_NODE=2(x3),30,5 SLURM_NODEID=3 | 2.50
          SLURM_STEP_TASKS_PER_NODE=2(x3),30,5 SLURM_NODEID=4 | 15.00
          SLURM_STEP_TASKS_PER_NODE=2(x3),30,5 | 2.50
          SLURM_STEP_TASKS_PER_NODE=1(x2) MPI_LOCALNRANKS=4 | 18.75
          PALS_LOCAL_SIZE=12 | 6.25
          PALS_LOCAL_SIZE=none | 75.00
          """)
  void theRanksOnAMachineShareItsMemory(String variables, String percentage) throws Exception {
    script(root.resolve("lib/poisson.jar"), "jar");
    assertThat(finish(start(variables.split(" "))).out())
        .contains("<-XX:MaxRAMPercentage=" + percentage + ">");
  }

  @Test
  @Timeout(60)
  void buildsWithoutSymbolicLinksAndPastTheLockOfADeadProcess() throws Exception {
    script(folder.resolve("bin/ln"), "#!/bin/sh\nexit 1\n");
    Path lock = Files.createDirectories(root.resolve("cli/target/launcher")).resolve("lock");
    new ProcessBuilder("bash", "-c", "echo $HOSTNAME:$$")
        .redirectOutput(lock.toFile())
        .start()
        .waitFor();
    assertThat(finish(start()).out()).endsWith("<x * y>");
    assertThat(lock).doesNotExist();
  }

  @Test
  void onWindowsMessagesUseTheOrdinaryStandardError() throws Exception {
    script(root.resolve("lib/poisson.jar"), "jar");
    assertThat(finish(start()).out()).contains("<-Dpoisson.stderr=97>");
    Outcome gitBash = finish(start("OSTYPE=msys"));
    assertThat(gitBash.out()).doesNotContain("poisson.stderr");
    assertThat(gitBash.err()).isEqualTo("a real complaint");
  }

  @Test
  void aFailedBuildShowsItsLogAndRunsNothing() throws Exception {
    script(folder.resolve("bin/mvn"), "#!/bin/sh\necho 'cannot find symbol'\nexit 1\n");
    Outcome outcome = finish(start());
    assertThat(outcome.err()).contains("cannot find symbol", "the build failed");
    assertThat(outcome.out()).isEmpty();
    assertThat(root.resolve("cli/target/launcher").toFile().list()).doesNotContain("lock");
  }

  /** The launcher hides a failure of these solves, and would only start more slowly. */
  @Test
  void theSolvesForTheClassArchiveWork() throws IOException {
    Training.run(folder);
    assertThat(folder.resolve("u.npy")).isNotEmptyFile();
  }

  @Test
  void namesAJavaThatIsOldOrMissing() throws Exception {
    script(folder.resolve("jdk/release"), "JAVA_VERSION=\"1.8.0_402\"\n");
    finish(start()).assertRefused("is Java 1.8.0_402", "17 or newer");
    Files.delete(folder.resolve("jdk/bin/java"));
    finish(start()).assertRefused("JAVA_HOME", "no bin/java");
  }
}
