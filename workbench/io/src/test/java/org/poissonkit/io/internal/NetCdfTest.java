package org.poissonkit.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.ArrayFiles;
import org.poissonkit.io.OutputFile;
import org.poissonkit.io.Python;

/** Our own NetCDF files. Those of other programs are tested in the module {@code formats}. */
class NetCdfTest {
  private static final Grid SHELL =
      Grid.cells(Axis.through(1, 1.5, 3), Axis.uniform(-90, 90, 3), Axis.uniform(0, 360, 5))
          .in(Coordinates.spherical("r", "lat", "lon"));

  private static final Field RAMP = Field.sample(SHELL, (r, lat, lon) -> r + lat + 1000 * lon);

  @TempDir Path folder;

  private Path wide() throws IOException {
    Path file = folder.resolve("wide.nc");
    try (OutputStream out = Files.newOutputStream(file)) {
      new NetCdfWriter(SHELL, List.of("u"), true).write(List.of(RAMP), out);
    }
    return file;
  }

  @Test
  void theFormatForLargeFieldsReadsBack() throws IOException {
    assertThat(ArrayFiles.readField(wide(), SHELL).values()).isEqualTo(RAMP.values());
  }

  @Test
  @Tag("system")
  void xarrayOpensTheFormatForLargeFields() throws IOException {
    wide();
    String script =
        """
        import warnings, xarray
        warnings.simplefilter('ignore')
        u = xarray.open_dataset('wide.nc').u
        print(u.dims, float(abs(u - u.r - u.lat - 1000 * u.lon).max()))
        """;
    assertThat(Python.run(folder, script)).isEqualTo("('r', 'lat', 'lon') 0.0");
  }

  @Test
  void theComponentsOfAVectorAreReadByName() {
    Path file = folder.resolve("g.nc");
    try (OutputFile staged = ArrayFiles.stage("g", List.of(Field.zeros(SHELL), RAMP), file)) {
      staged.commit();
    }
    assertThat(ArrayFiles.readField(file, "g_lat", SHELL).values()).isEqualTo(RAMP.values());
    assertThat(ArrayFiles.readCoordinates(file, "r")).containsExactly(1.25, 2.25);
    assertThatThrownBy(() -> ArrayFiles.readField(file, SHELL))
        .hasMessageContaining("several arrays: 'g_r' (r: 2, lat: 3, lon: 5), 'g_lat' (");
    assertThatThrownBy(() -> ArrayFiles.readField(file, "u", SHELL))
        .hasMessageContainingAll("no array 'u'", "'g_lat'");
  }

  @Test
  void aFormatThatNeedsALibraryNamesItsArtifact() throws IOException {
    Path file =
        Files.write(folder.resolve("4.nc"), new byte[] {-119, 'H', 'D', 'F', 13, 10, 26, 10});
    assertThatThrownBy(() -> ArrayFiles.readField(file, SHELL))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("4.nc", "NetCDF-4", "org.poissonkit:poissonkit-formats");
  }
}
