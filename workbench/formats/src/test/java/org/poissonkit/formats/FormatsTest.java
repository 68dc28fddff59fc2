package org.poissonkit.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.io.ArrayFiles;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/**
 * One file of each format, as Java's libraries write it. {@link RealLibrariesTest} has many more.
 */
class FormatsTest {
  private static final Grid PLANE = Grid.cells(Axis.uniform(0, 1, 3), Axis.uniform(0, 1, 2));
  private static final double[] VALUES = {1, 2, 3, 4, 5, 6};

  @TempDir static Path folder;

  @BeforeAll
  static void writeSamples() throws IOException {
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    try (WritableHdfFile file = HdfFile.write(folder.resolve("f.h5"))) {
      file.putGroup("run").putDataset("f", new int[][] {{1, 4}, {2, 5}, {3, 6}});
    }
    Matrix matrix = Mat5.newMatrix(3, 2);
    for (int n = 0; n < VALUES.length; n++) {
      matrix.setDouble(n % 3, n / 3, VALUES[n]);
    }
    Mat5.writeToFile(Mat5.newMatFile().addArray("f", matrix), folder.resolve("f.mat").toFile());
    BufferedImage image = new BufferedImage(3, 2, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setPixels(0, 0, 3, 2, new int[] {4, 5, 6, 1, 2, 3});
    ImageIO.write(image, "png", folder.resolve("f.png").toFile());
    ImageIO.write(image, "tiff", folder.resolve("f.tif").toFile());
  }

  @ParameterizedTest
  @ValueSource(strings = {"f.h5", "f.mat", "f.png", "f.tif"})
  void eachFormatIsFoundAndRead(String name) {
    Path file = folder.resolve(name);
    assertThat(ArrayFiles.readField(file, PLANE).values()).isEqualTo(VALUES);
    assertThat(
            ArrayFiles.shape(file, null, Grid.cells(Axis.uniform(0, 1, 1), Axis.uniform(0, 1, 1))))
        .contains(new int[] {3, 2});
    assertThatThrownBy(() -> ArrayFiles.readField(file, Grid.nodes(PLANE.axis(0), PLANE.axis(1))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(name, "4 x 3 nodes");
  }

  @Test
  void aPictureOfASphereIsAMapWithNorthAtTheTop() {
    Grid grid = Grid.cells(Axis.uniform(0.5, 1, 2), Axis.uniform(0, 1, 3));
    Path map = folder.resolve("f.png");
    assertThat(ArrayFiles.readField(map, grid.in(Coordinates.spherical("lat", "lon"))).values())
        .containsExactly(1, 4, 2, 5, 3, 6);
    assertThat(ArrayFiles.readField(map, grid.in(Coordinates.spherical("theta", "phi"))).values())
        .containsExactly(4, 1, 5, 2, 6, 3);
  }

  /** It takes seconds, as jHDF allocates whatever a damaged length asks for. */
  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(strings = {"f.h5", "f.mat", "f.png", "f.tif"})
  void aLibrarysFailureOnADamagedFileBecomesOurError(String name) throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < 100; trial++) {
      byte[] bytes = whole.clone();
      int at = random.nextInt(bytes.length);
      bytes[at] = (byte) random.nextInt();
      Path file = folder.resolve(trial + name);
      Files.write(file, trial % 2 == 0 ? bytes : Arrays.copyOf(whole, at));
      try {
        ArrayFiles.readField(file, PLANE);
      } catch (PoissonException e) {
        assertThat(e.getMessage()).contains(file.toString()).doesNotContain("\n");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(40);
  }
}
