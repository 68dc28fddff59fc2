package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Plugin;

class MethodsCommandTest {
  /** Installed only by the jar that names it. */
  public static final class Extra extends Plugin {
    @Override
    protected void configure() {
      add(new Picky());
    }
  }

  private static final class Picky implements Backend {
    @Override
    public String name() {
      return "only-lines";
    }

    @Override
    public String description() {
      return "takes 1D systems";
    }

    @Override
    public Optional<String> refusal(DiscreteSystem system) {
      return system.problem().grid().dimension() == 1
          ? Optional.empty()
          : Optional.of("needs a line");
    }

    @Override
    public Plan plan(DiscreteSystem system, Context context) {
      return context.methods().find(Backend.class, "direct-sparse").plan(system, context);
    }
  }

  @Test
  void findsByAskingWhatAPluginTakes(@TempDir Path folder) throws IOException {
    Path jar = folder.resolve("extra.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
      out.write(Extra.class.getName().getBytes(StandardCharsets.UTF_8));
    }
    assertThat(Outcome.of("methods", "--json", "--plugin", jar).out())
        .containsPattern("\"1D\":\\[[^]]*only-lines")
        .doesNotContainPattern("\"2D\":\\[[^]]*only-lines")
        .containsPattern("\"name\":\"compact4\",[^}]*\"stretched\":\\[]");
    Outcome solve =
        Outcome.of("solve", "--exact", "x^2", "--backend", "only-lines", "--plugin", jar, "--json");
    assertThat(solve.number("max")).isLessThan(1e-13);
  }

  @Test
  void listsAndTabulatesWhatIsInstalled() {
    assertThat(Outcome.of("methods").out())
        .contains("schemes\n", "  taylor ", "d = direct-sparse")
        .containsPattern("\n  neumann .* d ");
  }
}
