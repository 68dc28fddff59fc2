package org.poissonkit.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;

/**
 * A truncated or altered .npz or classic NetCDF file gives values, or an error of ours that names
 * it. The NetCDF samples, of each version, were written by netCDF4 with packed values in records.
 */
class DamagedArchivesProperties {
  private static final Grid PLANE = Grid.nodes(Axis.uniform(0, 2, 2), Axis.uniform(0, 1, 1));
  private static final double[] VALUES = {1, 2, 3, 4, Double.NaN, 6};

  private Path file;

  @BeforeProperty
  void createFile() throws IOException {
    file = Files.createTempFile("damaged", ".dat");
  }

  @AfterProperty
  void deleteFile() throws IOException {
    Files.delete(file);
  }

  @Provide
  Arbitrary<byte[]> samples() throws IOException {
    ByteArrayOutputStream npz = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(npz)) {
      zip.putNextEntry(new ZipEntry("f.npy"));
      zip.write(Samples.npy("'<f8'", true, "(3, 2)", VALUES));
    }
    Path folder = Path.of("src/test/resources/netcdf");
    return Arbitraries.of(
        npz.toByteArray(),
        Files.readAllBytes(folder.resolve("cdf1.nc")),
        Files.readAllBytes(folder.resolve("cdf2.nc")),
        Files.readAllBytes(folder.resolve("cdf5.nc")));
  }

  private <T> Optional<T> attempt(Supplier<T> reader) {
    try {
      return Optional.of(reader.get());
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).contains(file.toString()).doesNotContain("\n");
      return Optional.empty();
    }
  }

  private Optional<double[]> read(byte[] bytes) throws IOException {
    // Some file systems wait for the disk when a file is overwritten, and not when it is new.
    Files.delete(file);
    Files.write(file, bytes);
    attempt(() -> ArrayFiles.shape(file, null, PLANE));
    attempt(() -> ArrayFiles.readCoordinates(file, "y"));
    return attempt(() -> ArrayFiles.readField(file, PLANE).values());
  }

  @Property(seed = "1")
  void aWholeFileIsRead(@ForAll("samples") byte[] whole) throws IOException {
    assertThat(read(whole)).contains(VALUES);
  }

  /** The last two bytes of a NetCDF sample are padding. */
  @Property(seed = "2", tries = 200)
  void aTruncatedFileIsRefused(@ForAll("samples") byte[] whole, @ForAll long seed)
      throws IOException {
    int length = new SplittableRandom(seed).nextInt(whole.length - 2);
    assertThat(read(Arrays.copyOf(whole, length))).isEmpty();
  }

  /** Only a zip archive has a checksum, so only there must the values be right. */
  @Property(seed = "3", tries = 1500)
  void anAlteredFileGivesValuesOrOurError(@ForAll("samples") byte[] whole, @ForAll long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes = whole.clone();
    for (int n = random.nextInt(3); n >= 0; n--) {
      int value = random.nextBoolean() ? random.nextInt() : random.nextInt(-1, 7);
      bytes[random.nextInt(bytes.length)] = (byte) value;
    }
    Optional<double[]> values = read(bytes);
    if (whole[0] == 'P' && values.isPresent()) {
      assertThat(values).contains(VALUES);
    }
  }
}
