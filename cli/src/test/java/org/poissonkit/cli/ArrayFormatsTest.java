package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command writes NetCDF, and finds the readers of other formats. */
class ArrayFormatsTest {
  @TempDir Path folder;

  @Test
  void aWrittenSolutionGivesTheNextCaseItsCellsAndValues() throws IOException {
    String disc = "[grid]\ncoordinates = 'cylindrical'\nr = [1, 2]\nz = [0, 3]\n";
    String walls = "[boundary]\nall = { dirichlet = 'r * z' }\n";
    Path first = Files.writeString(folder.resolve("a.toml"), disc + "cells = [5, 7]\n" + walls);
    Outcome written =
        Outcome.of(
            "solve", first, "--out", folder.resolve("u.nc"), "--gradient", folder.resolve("g.nc"));
    assertThat(written.status()).as(written.err()).isZero();

    String exact = "[equation]\nrhs = 0\nexact = { file = '%s' }\n";
    Path second =
        Files.writeString(folder.resolve("b.toml"), disc + walls + exact.formatted("u.nc"));
    assertThat(Outcome.of("solve", second, "--json").number("max")).isZero();
    Files.writeString(second, disc + walls + exact.formatted("g.nc"));
    Outcome.of("solve", second).assertRefused("several arrays", "'gradient_r' (z: 8, r: 6)");
  }

  /** The top row is held at 1 and the bottom wall at 0, so u is y / 3 below that row. */
  @Test
  void theTopOfAnImageIsTheTopOfTheGrid() throws IOException {
    BufferedImage image = new BufferedImage(3, 4, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, 3, 1, new int[] {0xff0000, 0xff0000, 0xff0000}, 0, 3);
    ImageIO.write(image, "png", folder.resolve("lid.png").toFile());
    String text =
        """
        [grid]
        x = [0, 1]
        y = [0, 4]
        layout = "cells"
        [equation]
        exact = "y / 3"
        [boundary]
        all = { neumann = 0 }
        y_min = { dirichlet = 0 }
        [[body]]
        name = "lid"
        mask = { file = "lid.png", variable = "rgb", value = 0xff0000 }
        dirichlet = 1
        """;
    Outcome outcome =
        Outcome.of("solve", Files.writeString(folder.resolve("c.toml"), text), "--json");
    assertThat(outcome.number("max")).isLessThan(1e-12);
    assertThat(outcome.number("unknowns")).isEqualTo(9);
  }
}
