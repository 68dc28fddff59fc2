package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The scripts that source the launcher, with scripts in place of Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class ScriptsTest {
  @TempDir Path root;

  @BeforeEach
  void layOutACheckout() throws IOException {
    for (String name : List.of("poisson", "examples/flow", "benchmarks/run")) {
      write(name, Files.readString(MavenBuild.ROOT.resolve(name)));
    }
    write("pom.xml", "");
    write("examples/src/main/java/Flows.java", "");
    write("jdk/release", "JAVA_VERSION=\"17.0.9\"\n");
    write("jdk/bin/java", "#!/bin/sh\necho \"$@\"\n");
    write("jdk/bin/mvn", "#!/bin/sh\necho \"$@\" >>builds\n");
  }

  private void write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
  }

  private Process start(String script, String argument) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(root.resolve(script).toString(), argument);
    builder.environment().put("JAVA_HOME", root.resolve("jdk").toString());
    builder.environment().put("PATH", root.resolve("jdk/bin") + ":" + System.getenv("PATH"));
    return builder.directory(root.toFile()).redirectErrorStream(true).start();
  }

  private static String finish(Process process) throws InterruptedException {
    String output = String.join("\n", process.inputReader().lines().toList());
    assertThat(MavenBuild.await(process)).as(output).isZero();
    return output;
  }

  @Test
  void flowsThatStartTogetherCompileOnce() throws Exception {
    write("cli/target/launcher/poisson.jar", "");
    write("cli/target/launcher/java-17.0.9.jsa", "");
    // The compiler outlasts several of the other's naps.
    write("jdk/bin/sleep", "#!/bin/sh\nexec /bin/sleep 0.05\n");
    write(
        "jdk/bin/javac",
        "#!/bin/sh\necho once >>compiles\n/bin/sleep 0.3\nmkdir -p examples/target/flow.new\n");
    for (Process flow : List.of(start("examples/flow", "ring"), start("examples/flow", "ring"))) {
      assertThat(finish(flow)).endsWith("org.poissonkit.examples.Flows ring");
    }
    assertThat(root.resolve("compiles")).hasContent("once");
  }

  @Test
  void benchmarksTakeTheLaunchersOptionsAndDoNotBuildTheCommand() throws Exception {
    assertThat(finish(start("benchmarks/run", "--jmh")))
        .contains("--add-modules jdk.incubator.vector", "-XX:+UseParallelGC", "jmh.Main");
    assertThat(root.resolve("builds")).content().contains("-pl benchmarks").hasLineCount(1);
  }
}
