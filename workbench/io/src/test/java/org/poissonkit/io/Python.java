package org.poissonkit.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Runs Debian's Python, which has the system's NumPy, SciPy and VTK. */
public final class Python {
  private Python() {}

  /** What a script prints. It must succeed. */
  public static String run(Path folder, String script) throws IOException {
    Process process =
        new ProcessBuilder("/usr/bin/python3", "-c", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.onExit().join().exitValue()).as("%s", output).isZero();
    return output.strip();
  }
}
