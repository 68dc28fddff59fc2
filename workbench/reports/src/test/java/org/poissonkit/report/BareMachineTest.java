package org.poissonkit.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Java's graphics start once in a JVM, so this starts another. */
class BareMachineTest {
  private static Figure figure() {
    return LineChart.semilog("x", "error").line("a", new double[] {0, 1}, new double[] {1, 1e-5});
  }

  public static void main(String[] arguments) {
    figure().write(Path.of(arguments[0]));
  }

  @Test
  void aFigureIsTheSameWithNoFontsAndADeadDisplay(@TempDir Path folder) throws Exception {
    Path png = folder.resolve("chart.png");
    Path log = folder.resolve("log.txt");
    ProcessBuilder java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.home=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                BareMachineTest.class.getName(),
                png.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    java.environment().put("FONTCONFIG_FILE", noFonts.toString());
    java.environment().put("DISPLAY", "not a display");
    Process process = java.start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    assertThat(png).hasBinaryContent(figure().png());
  }
}
