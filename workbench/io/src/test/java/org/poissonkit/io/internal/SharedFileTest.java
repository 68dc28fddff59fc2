package org.poissonkit.io.internal;

import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Asks the kernel for the two facts by which its NFS client decides not to widen a write. */
@EnabledOnOs(OS.LINUX)
class SharedFileTest {
  private static final int O_DSYNC = 0x1000;

  private Path file;

  /** An open file, with the bytes that it has locked for writing, such as "8 8". */
  private record Descriptor(boolean synchronous, String locked) {}

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    file = Files.write(folder.resolve("u.npy"), new byte[4096]).toRealPath();
  }

  private List<Descriptor> descriptors() throws IOException {
    List<Descriptor> found = new ArrayList<>();
    for (String number : Path.of("/proc/self/fd").toFile().list()) {
      if (Path.of("/proc/self/fd", number).toFile().getCanonicalPath().equals(file.toString())) {
        String info = Files.readString(Path.of("/proc/self/fdinfo", number));
        int flags = Integer.parseInt(info.replaceAll("(?s).*flags:\\s+(\\d+).*", "$1"), 8);
        String locked =
            info.replaceAll("(?s).*POSIX +ADVISORY +WRITE \\S+ \\S+ (\\S+ \\S+).*|.+", "$1");
        found.add(new Descriptor((flags & O_DSYNC) != 0, locked));
      }
    }
    return found;
  }

  @Test
  void aWriterLocksPartOfTheFileAndDoesNotWaitForTheDisk() throws IOException {
    try (FileChannel unused = SharedFile.open(file, 136)) {
      assertThat(descriptors()).containsExactly(new Descriptor(false, "136 136"));
    }
  }

  @Test
  void aWriterThatGetsNoLockWritesSynchronously() throws IOException {
    try (FileChannel rival = FileChannel.open(file, WRITE)) {
      rival.lock();
      try (FileChannel unused = SharedFile.open(file, 136)) {
        assertThat(descriptors()).hasSize(2).containsOnlyOnce(new Descriptor(true, ""));
      }
    }
  }
}
