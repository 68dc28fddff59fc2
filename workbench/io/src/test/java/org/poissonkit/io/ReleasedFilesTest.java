package org.poissonkit.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;

/**
 * Files that a release wrote, by {@link ArrayFiles#write}, must always read. Never write them
 * again: a release that writes otherwise adds a folder of its own.
 */
class ReleasedFilesTest {
  private static final Path RELEASED = Path.of("src/test/resources/release-0.1");

  private static final Axis PERIODIC = Axis.uniform(-1, 2, 3).periodic();
  private static final Axis STRETCHED = Axis.through(0, 0.25, 1);

  static final Map<String, Field> FIELDS =
      Map.of(
          "line",
          Field.wrap(
              Grid.nodes(Axis.uniform(0, Math.PI, 6)),
              new double[] {
                -0.0,
                1.0 / 3,
                Double.NaN,
                Double.MIN_VALUE,
                -Double.MAX_VALUE,
                Double.POSITIVE_INFINITY,
                1e7
              }),
          "plane",
          ramp(Grid.cells(PERIODIC, STRETCHED)),
          "box",
          ramp(Grid.nodes(PERIODIC, Axis.uniform(1, 2, 1), Axis.through(0, 0.125, 0.5, 1))));

  @TempDir Path folder;

  private static Field ramp(Grid grid) {
    return Field.sample(grid, (x, y, z) -> x + 10 * y + 100 * z);
  }

  private static Field fieldOf(String name) {
    return FIELDS.get(name.substring(0, name.indexOf('.')));
  }

  @ParameterizedTest
  @ValueSource(strings = {"line.npy", "line.csv", "plane.npy", "plane.csv", "box.npy", "box.csv"})
  void readBackBitForBit(String name) {
    Field expected = fieldOf(name);
    assertThat(ArrayFiles.readField(RELEASED.resolve(name), expected.grid()).values())
        .isEqualTo(expected.values());
  }

  @Test
  void theNetCdfOfRelease02ReadsBackAndIsStillWhatWeWrite() {
    Path stored = RELEASED.resolveSibling("release-0.2/box.nc");
    Field box = FIELDS.get("box");
    assertThat(ArrayFiles.readField(stored, box.grid()).values()).isEqualTo(box.values());
    ArrayFiles.write(box, folder.resolve("box.nc"));
    assertThat(folder.resolve("box.nc")).hasSameBinaryContentAs(stored);
  }

  /** Other programs read our files, and may rely on their layout. */
  @ParameterizedTest
  @ValueSource(strings = {"line.npy", "plane.npy", "plane.csv", "box.npy", "box.csv"})
  void areStillWhatWeWrite(String name) {
    ArrayFiles.write(fieldOf(name), folder.resolve(name));
    assertThat(folder.resolve(name)).hasSameBinaryContentAs(RELEASED.resolve(name));
  }
}
