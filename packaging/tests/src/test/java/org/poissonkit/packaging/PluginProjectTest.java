package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poissonkit.cli.Main;

/** Builds the project in {@code examples/plugin} with Maven, and uses its jar. */
@Tag("exhaustive")
class PluginProjectTest {
  private static final List<Object> SOLVE =
      List.of(
          "solve",
          "--exact",
          "exp(x)*sin(3*y + x)",
          "--cells",
          "40x33",
          "--boundary",
          "DN,ND",
          "--json");

  @TempDir static Path scratch;
  private static Path project;
  private static Path jar;

  @BeforeAll
  static void build() throws IOException, InterruptedException {
    project = MavenBuild.of(MavenBuild.ROOT.resolve("examples/plugin"), scratch);
    jar = project.resolve("target/example-plugin.jar");
  }

  private static Poisson solve(Object... flags) {
    return Poisson.run(Stream.concat(SOLVE.stream(), Stream.of(flags)).toArray());
  }

  @Test
  void itsOwnTestsPutItThroughTheKit() {
    assertThat(project.resolve("build.log"))
        .content()
        .contains("Tests run: 4, Failures: 0, Errors: 0, Skipped: 0");
  }

  @Test
  void theManualsWorkedExampleRunsAsShown(@TempDir Path folder) throws Exception {
    Reader reader = new Reader(folder);
    Path target = Files.createDirectories(folder.resolve("examples/plugin/target"));
    Files.copy(jar, target.resolve(jar.getFileName()));
    reader.follow(Page.read("docs/extending.md"));
  }

  @Test
  void theFlagLoadsItsBackend() {
    solve("--backend", "cg").assertRefused("unknown backend 'cg'");
    Poisson result =
        solve("--plugin", jar, "--backend", "cg", "--scheme", "compact4", "--tolerance", "1e-13");
    assertThat(result.text()).contains("\"backend\":\"cg\"");
    assertThat(result.error()).isCloseTo(solve("--scheme", "compact4").error(), within(1e-10));
  }

  @Test
  void itsScheduleTakesFewerStepsThanTheVCycle() {
    Function<String, Double> steps =
        schedule ->
            solve("--plugin", jar, "--backend", "adi", "--schedule", schedule)
                .numbersAfter("\"iterations\":")
                .get(0);
    assertThat(steps.apply("wachspress")).isLessThan(steps.apply("v-cycle") / 2);
  }

  @Test
  void theClassPathLoadsItToo() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path") + File.pathSeparator + jar));
    command.add(Main.class.getName());
    SOLVE.forEach(word -> command.add(word.toString()));
    command.addAll(List.of("--backend", "cg"));
    assertThat(MavenBuild.finish(new ProcessBuilder(command), scratch.resolve("solve.log")))
        .contains("\"backend\":\"cg\"");
  }
}
