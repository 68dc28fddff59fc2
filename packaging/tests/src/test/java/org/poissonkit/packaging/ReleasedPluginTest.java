package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Feature;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Backend;

/** The example plug-in, as it was compiled against release 0.1. The jar never changes. */
class ReleasedPluginTest {
  private static final Path JAR = Path.of("src/test/resources/release-0.1/example-plugin.jar");

  private static double error(String... flags) {
    Stream<Object> solve =
        Stream.of(
            "solve",
            "--plugin",
            JAR,
            "--exact",
            "exp(x)*sin(3*y + x)",
            "--cells",
            "40x33",
            "--json");
    return Poisson.run(Stream.concat(solve, Stream.of(flags)).toArray()).error();
  }

  @Test
  void itsBackendAndItsScheduleSolve() {
    assertThat(error("--backend", "cg", "--tolerance", "1e-13")).isCloseTo(error(), within(1e-10));
    assertThat(error("--backend", "adi", "--schedule", "wachspress"))
        .isCloseTo(error(), within(1e-10));
  }

  @Test
  void itsBackendIsRefusedAMaterialByName() {
    assertThatThrownBy(
            () -> {
              try (URLClassLoader loader =
                  new URLClassLoader(
                      new URL[] {JAR.toUri().toURL()}, getClass().getClassLoader())) {
                Problem problem =
                    Problem.on(Grid.nodes(Axis.uniform(0, 1, 8)))
                        .conductivity(2)
                        .otherBoundaries(Condition.dirichlet(0))
                        .build();
                Methods.discover(loader).plan(problem, Method.of("central2").withBackend("cg"));
              }
            })
        .hasMessageStartingWith("cg does not support a conductivity k");
  }

  @Test
  void itSupportsNoFeatureThatCameLater() throws IOException {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {JAR.toUri().toURL()}, getClass().getClassLoader())) {
      Backend cg = Methods.discover(loader).find(Backend.class, "cg");
      assertThat(Feature.values()).noneMatch(cg::supports);
    }
  }
}
