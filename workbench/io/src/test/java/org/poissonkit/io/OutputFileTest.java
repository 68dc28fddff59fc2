package org.poissonkit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;

class OutputFileTest {
  private static final OutputFile.Content NEW =
      out -> out.write("new".getBytes(StandardCharsets.UTF_8));

  @TempDir Path folder;

  private Path old() throws IOException {
    return Files.writeString(folder.resolve("u"), "old");
  }

  private void assertUntouched() {
    assertThat(folder.resolve("u")).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("u");
  }

  @Test
  void checkingTouchesNothing() throws IOException {
    OutputFile.requireWritable(old());
    OutputFile.requireWritable(folder.resolve("n".repeat(250)));
    assertThatThrownBy(() -> OutputFile.requireWritable(folder))
        .hasMessageContaining("it is a folder");
    assertThatThrownBy(() -> OutputFile.requireWritable(folder.resolve("no/u")))
        .hasMessageContaining("there is no folder");
    assertThatThrownBy(() -> OutputFile.requireWritable(folder.resolve("n".repeat(300))))
        .isInstanceOf(InvalidInputException.class);
    assertUntouched();
  }

  @Test
  void aFailedWriteLeavesTheOldFile() throws IOException {
    Path path = old();
    assertThatThrownBy(
            () ->
                OutputFile.write(
                    path,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("cannot write " + path + ": No space left on device");
    assertUntouched();
  }

  @Test
  void stagedFilesMoveTogetherOrNotAtAll() throws IOException {
    Path other = folder.resolve("v");
    try (OutputFile first = OutputFile.stage(old(), NEW);
        OutputFile second = OutputFile.stage(other, NEW)) {
      Files.createDirectory(other);
      assertThatThrownBy(() -> OutputFile.commit(List.of(first, second)))
          .hasMessageContaining("it is a folder");
      assertThat(folder.resolve("u")).hasContent("old");
      Files.delete(other);
      OutputFile.commit(List.of(first, second));
    }
    assertThat(List.of(folder.resolve("u"), other))
        .allSatisfy(path -> assertThat(path).hasContent("new"));
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void permissionsAreOrdinaryOrKept() throws IOException {
    Path path = old();
    OutputFile.write(folder.resolve("v"), NEW);
    assertThat(Files.getPosixFilePermissions(folder.resolve("v")))
        .isEqualTo(Files.getPosixFilePermissions(path));
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-rw----"));
    OutputFile.write(path, NEW);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
        .isEqualTo("rw-rw----");
  }

  @Test
  void linksStayLinks() throws IOException {
    old();
    for (String target : List.of("u", "absent")) {
      Path link = Files.createSymbolicLink(folder.resolve("to-" + target), Path.of(target));
      OutputFile.write(link, NEW);
      assertThat(link).isSymbolicLink();
      assertThat(folder.resolve(target)).hasContent("new");
    }
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> OutputFile.write(loop, NEW)).hasMessageContaining("form a loop");
  }

  @Test
  void aFileIsCommittedOnlyOnce() throws IOException {
    try (OutputFile file = OutputFile.stage(old(), NEW)) {
      file.commit();
      assertThatThrownBy(file::commit)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("already");
    }
    assertThat(folder.resolve("u")).hasContent("new");
  }

  private static List<String> java(Class<?> main, Path argument) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-XX:-UsePerfData",
        "-cp",
        System.getProperty("java.class.path"),
        main.getName(),
        argument.toString());
  }

  /** Past a process's limit on the size of a file, the system fails a write as on a full disk. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void runningOutOfRoomLeavesTheOldFileInEveryFormat() throws IOException {
    for (String name : TooLarge.NAMES) {
      Files.writeString(folder.resolve(name), "old");
    }
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f 16 && exec \"$@\"", "sh"));
    command.addAll(java(TooLarge.class, folder));
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = String.join("\n", child.inputReader().lines().toList());
    for (String name : TooLarge.NAMES) {
      assertThat(output).contains("cannot write " + folder.resolve(name) + ": ");
      assertThat(folder.resolve(name)).hasContent("old");
    }
    assertThat(output).endsWith("left 3 files");
  }

  /** Writes a field of 80 kB or more in each format. */
  static final class TooLarge {
    static final List<String> NAMES = List.of("u.npy", "u.csv", "u.vtr");

    private TooLarge() {}

    public static void main(String[] arguments) {
      Path folder = Path.of(arguments[0]);
      for (String name : NAMES) {
        try {
          ArrayFiles.write(
              Field.zeros(Grid.cells(Axis.uniform(0, 1, 10_000))), folder.resolve(name));
        } catch (InvalidInputException e) {
          System.out.println(e.getMessage());
        }
      }
      System.out.println("left " + folder.toFile().list().length + " files");
    }
  }

  @Test
  void anInterruptLeavesOnlyTheOldFile() throws IOException {
    Process child = new ProcessBuilder(java(Stalled.class, old())).start();
    try {
      assertThat(child.inputReader().readLine()).isEqualTo("writing");
      assertThat(folder.toFile().list()).hasSize(2);
    } finally {
      child.destroy();
      child.onExit().join();
    }
    assertUntouched();
  }

  /** Stops in the middle of a write. */
  static final class Stalled {
    private Stalled() {}

    public static void main(String[] arguments) {
      OutputFile.write(
          Path.of(arguments[0]),
          out -> {
            System.out.println("writing");
            while (true) {
              LockSupport.park();
            }
          });
    }
  }
}
