package org.poissonkit.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.ArrayFiles;

/**
 * Reads what NumPy, SciPy, xarray, netCDF4, h5py, hdf5storage, Pillow and tifffile write, in {@code
 * write_samples.py}. Needs Debian's Python with those.
 */
@Tag("system")
class RealLibrariesTest {
  private static final Axis X = Axis.uniform(-1, 2, 4);
  private static final Axis Y = Axis.uniform(0, 1, 2);
  private static final Grid PLANE = Grid.nodes(X, Y);

  private static final Map<String, Grid> GRIDS =
      Map.of(
          "box",
          Grid.nodes(X, Y, Axis.through(0, 0.125, 0.5, 1)),
          "globe",
          Grid.nodes(Axis.uniform(-90, 90, 4), Axis.uniform(0, 360, 8))
              .in(Coordinates.spherical("lat", "lon")));

  private static final Map<String, DoubleUnaryOperator> OF_THE_RAMP =
      Map.of(
          "mask",
          n -> Set.of(1, 2, 3, 6, 9).contains((int) n) ? 1 : 0,
          "holes",
          n -> n > 10 ? Double.NaN : n);

  @TempDir static Path folder;

  @BeforeAll
  static void writeSamples() throws IOException {
    Path script = Path.of("src/test/python/write_samples.py").toAbsolutePath();
    Process python =
        new ProcessBuilder("/usr/bin/python3", script.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(python.onExit().join().exitValue()).as("%s", output).isZero();
  }

  static Stream<String> samples() {
    return Stream.of("plane", "box", "mask", "holes", "globe")
        .flatMap(
            kind -> Stream.of(folder.resolve(kind).toFile().list()).map(name -> kind + "/" + name))
        .sorted();
  }

  private static String variable(String name) {
    return name.contains("@") ? name.replaceAll(".*@|\\.\\w+$", "") : null;
  }

  private static Grid grid(String name) {
    return GRIDS.getOrDefault(name.substring(0, name.indexOf('/')), PLANE);
  }

  private static double[] read(String name) {
    return ArrayFiles.readField(folder.resolve(name), variable(name), grid(name)).values();
  }

  private static double[] ramp(Grid grid, DoubleUnaryOperator map) {
    return IntStream.rangeClosed(1, (int) grid.pointCount()).asDoubleStream().map(map).toArray();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void everyFileGivesThePlainArrayAndItsShape(String name) {
    Grid grid = grid(name);
    assertThat(read(name))
        .as(name)
        .isEqualTo(ramp(grid, OF_THE_RAMP.getOrDefault(name.replaceAll("/.*", ""), n -> n)));
    assertThat(ArrayFiles.shape(folder.resolve(name), variable(name), grid))
        .as(name)
        .contains(IntStream.range(0, grid.dimension()).map(grid::size).toArray());
  }

  /** A file may lose some padding, or a part that is not read, and still give its values. */
  @ParameterizedTest
  @MethodSource("samples")
  void noTruncatedFileGivesOtherValues(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(folder.resolve(name));
    double[] whole = read(name);
    for (int length : new int[] {bytes.length / 2, bytes.length * 9 / 10, bytes.length - 9}) {
      Path cut = folder.resolve(length + "-" + name.replace('/', '-'));
      Files.write(cut, Arrays.copyOf(bytes, length));
      try {
        assertThat(ArrayFiles.readField(cut, variable(name), grid(name)).values())
            .as("%s", cut)
            .isEqualTo(whole);
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageContaining(cut.toString());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "large.png, 4000",
    "large.tif, 4000",
    "negative-i1.tif, -1",
    "negative-i2.tif, -1",
    "negative-i4.tif, -1"
  })
  void pixelsKeepTheirSign(String name, double factor) {
    assertThat(read("other/" + name)).isEqualTo(ramp(PLANE, n -> factor * n));
  }

  /** jHDF would misplace the chunks of these. */
  @ParameterizedTest
  @CsvSource({"latest-gzip-3.h5, box", "latest-None-4.h5, box", "latest-unwritten.h5, plane"})
  void someOfHdf5sLatestLayoutsAreRefused(String name, String grid) {
    Path file = folder.resolve("refused/" + name);
    assertThatThrownBy(() -> ArrayFiles.readField(file, grid(grid + "/")))
        .hasMessageContaining("without libver");
  }

  @Test
  void coordinatesAndSeriesAreRead() {
    for (String version : new String[] {"5", "7", "73"}) {
      assertThat(ArrayFiles.readCoordinates(folder.resolve("other/" + version + "-row.mat")))
          .containsExactly(0, 0.125, 0.5, 1);
    }
    assertThat(ArrayFiles.readCoordinates(folder.resolve("globe/zipped.nc"), "latitude"))
        .containsExactly(-90, -45, 0, 45, 90);
    assertThat(ArrayFiles.readPairs(folder.resolve("other/series.nc"), null, "t"))
        .isDeepEqualTo(new double[][] {{0, 2}, {5, 7}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          several.npz       | several arrays: 'x' (5), 'f' (5, 3); name one
          complex.npz       | 'f' holds complex numbers
          transposed.npz    | the axes look transposed
          units.nc          | 'x' run from -1000.0 to 2000.0, and the grid's nodes along x from -1.0
          times.nc          | select one time
          several.nc        | several arrays: 'f' (x: 5, y: 3), 'g' (x: 5, y: 3);
          swapped.nc        | 'f' (y: 5, x: 3) does not fit
          several@f.h5      | several arrays: 'a/f' (5, 3), 'b/f' (5, 3)
          huge.h5           | the shape is (1000000, 1000000)
          filter.h5         | scaleoffset
          complex.h5        | complex numbers
          5-transposed.mat  | the axes look transposed
          73-transposed.mat | the axes look transposed
          7-complex.mat     | complex numbers
          73-complex.mat    | complex numbers
          struct.mat        | a variable of its own
          sparse.mat        | full()
          colour.png        | in colour
          clear.png         | variable = "alpha"
          clear-grey.png    | transparent
          upright.png       | 3 pixels wide and 5 high
          lossy.jpg         | PNG and TIFF
          turned.tif        | turned or mirrored
          big.tif           | BigTIFF
          """)
  void whatIsWrongOrAmbiguousIsRefused(String name, String message) {
    assertThatThrownBy(() -> read("refused/" + name))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(name, message);
  }
}
