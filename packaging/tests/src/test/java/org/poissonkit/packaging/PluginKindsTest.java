package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.adi.Schedules;
import org.poissonkit.cases.Case;
import org.poissonkit.catalogue.Expectation;
import org.poissonkit.catalogue.NamedCase;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.spi.Backend;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Plugin;
import org.poissonkit.study.Refinement;

/** A jar can add each kind of component, and the commands then use it. */
class PluginKindsTest {
  @TempDir Path folder;

  /** One of each kind. */
  public static final class Everything extends Plugin {
    @Override
    protected void configure() {
      add(Stencil.of("my-scheme", Stencil.compact4().left(), Stencil.compact4().right()));
      add(FirstTerm.class);
      add(new Borrowed());
      add(Schedules.of("my-schedule", "the sweep", Schedules.sweep()::cycle));
      Case posed =
          Case.unitBox(2).cells(16).exact("exp(x)*sin(3*y + x)").boundaries("DN,ND").build();
      add(
          NamedCase.of("my-problem", "a ripple", "this test", posed)
              .expecting(
                  Expectation.order("fourth order", Refinement.ofCells(32, 64), 4)
                      .under("my-scheme")));
    }
  }

  /** Takes a built-in name. */
  public static final class Clashing extends Plugin {
    @Override
    protected void configure() {
      add(Stencil.compact4());
    }
  }

  /** Plain reflection, constructed by Guice. */
  public static final class FirstTerm implements Closure {
    @Override
    public String name() {
      return "my-closure";
    }

    @Override
    public String description() {
      return "the first term of the wall's series";
    }

    @Override
    public int order(int schemeOrder) {
      return 2;
    }

    @Override
    public void offsets(Wall wall, double[] distances, double[][] offsets) {
      for (int layer = 0; layer < distances.length; layer++) {
        double factor = wall.isDirichlet() ? 2 : 2 * distances[layer];
        Arrays.setAll(offsets[layer], point -> factor * wall.data()[point]);
      }
    }
  }

  private record Borrowed() implements Backend {
    @Override
    public String name() {
      return "my-backend";
    }

    @Override
    public String description() {
      return "the sparse reference by another name";
    }

    @Override
    public Optional<String> refusal(DiscreteSystem system) {
      return Optional.empty();
    }

    @Override
    public Plan plan(DiscreteSystem system, Context context) {
      return context.methods().find(Backend.class, "direct-sparse").plan(system, context);
    }
  }

  private Path jar(Class<? extends Plugin> plugin) throws IOException {
    Path services = Files.createDirectories(folder.resolve("content/META-INF/services"));
    Files.writeString(services.resolve(Plugin.class.getName()), plugin.getName());
    return Jars.pack(folder.resolve("content"), folder.resolve("plugin.jar"));
  }

  private Poisson solve(String flags) throws IOException {
    return Poisson.run(
        Stream.concat(
                Stream.of("solve", "my-problem", "--json", "--plugin", jar(Everything.class)),
                Stream.of(flags.split(" ")))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "--scheme my-scheme, --scheme compact4",
    "--scheme compact4 --closure my-closure, --scheme compact4 --closure mirror",
    "--backend my-backend, --backend direct-sparse",
    "--backend adi --schedule my-schedule, --backend adi --schedule sweep"
  })
  void eachKindActsAsItsBuiltInTwin(String mine, String twin) throws IOException {
    assertThat(solve(mine).error()).isCloseTo(solve(twin).error(), withinPercentage(1e-9));
  }

  @Test
  void itsProblemIsVerified() throws IOException {
    assertThat(Poisson.run("verify", "my-problem", "--plugin", jar(Everything.class)).text())
        .contains("fourth order");
    Poisson.run("solve", "my-problem").assertRefused("my-problem");
  }

  @Test
  void aNameClashIsAClearError() throws IOException {
    Poisson.run("methods", "--plugin", jar(Clashing.class))
        .assertRefused("the scheme name 'compact4' is taken twice");
  }
}
