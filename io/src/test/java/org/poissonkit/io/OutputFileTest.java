package org.poissonkit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
  void anInterruptLeavesOnlyTheOldFile() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process child =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                Stalled.class.getName(),
                old().toString())
            .start();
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
