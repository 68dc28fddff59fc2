package org.poissonkit.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands from their arguments to their files, on the coarsest grids. */
class FlowsTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String arguments) {
    return Flows.run(
        new PrintWriter(out),
        new PrintWriter(err),
        Stream.concat(Stream.of(arguments.split(" ")), Stream.of("--out", folder + "/results"))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "channel, 8, central2 by spectral, 3",
    "ring, 24, compact4 by spectral, 6",
    "collision, 28, compact4 by spectral, 6",
    "sphere, 16, compact4 by spectral, 6",
    "cylinder, 24, compact4 by spectral, 2",
    "cube, 16, compact4 by spectral, 6",
    "basin, 24, shortley-weller by multigrid, 3"
  })
  void writesATableAPictureAndASeries(String flow, int cells, String method, int solves)
      throws IOException {
    assertThat(run(flow + " --cells " + cells + " --reynolds 100 --end 0.1 --frames 2"))
        .as(err::toString)
        .isZero();
    assertThat(err.toString()).isEmpty();
    assertThat(out.toString())
        .startsWith(method)
        .contains("% of it in " + solves + " Poisson solves");
    Path results = folder.resolve("results");
    assertThat(ImageIO.read(results.resolve(flow + ".png").toFile()).getWidth()).isGreaterThan(300);
    assertThat(results.resolve(flow + ".pvd"))
        .content()
        .contains("timestep=\"0.1\" file=\"" + flow + "_0002.vtr\"");
    assertThat(results.resolve(flow + "_0002.vtr")).isNotEmptyFile();
  }

  @ParameterizedTest
  @CsvSource({
    "ring --cells 12, --cells must be 20 or more",
    "channel --reynolds 0, --reynolds must be positive",
    "sphere --reynolds 500, needs 52 cells",
    "cylinder --period -1, --period must be from 0",
    "basin --end NaN, --end must be positive",
    "sphere --frames -1, --frames must be positive",
    "channel --cells 5000, 5000 x 5000 x 5000",
    "basin --cells many, 'many'"
  })
  void refusesBadOptionsBeforeItWritesAnything(String arguments, String message) {
    assertThat(run(arguments)).isEqualTo(2);
    assertThat(err.toString()).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void namesAFolderThatItCannotCreate() throws IOException {
    Files.writeString(folder.resolve("results"), "mine");
    assertThat(run("basin --cells 24")).isEqualTo(2);
    assertThat(err.toString()).contains("cannot create the folder", "results");
    assertThat(folder.resolve("results")).hasContent("mine");
  }

  @Test
  void warnsWhenVorticityLeavesTheBox() {
    assertThat(run("collision --cells 28 --end 5 --frames 2")).isZero();
    assertThat(err.toString())
        .containsOnlyOnce("warning: free boundaries need a source that vanishes");
  }
}
