package org.poissonkit.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.io.ArrayFiles;
import org.poissonkit.io.Python;
import org.poissonkit.io.Samples;

class NpyBoxesTest {
  @TempDir Path folder;

  private static IndexBox box(int i, int j, int k, int nx, int ny, int nz) {
    return new IndexBox(new int[] {i, j, k}, new int[] {nx, ny, nz});
  }

  private static Grid cells(int nx, int ny, int nz) {
    return Grid.cells(Axis.uniform(0, 1, nx), Axis.uniform(0, 1, ny), Axis.uniform(0, 1, nz));
  }

  /** Each value spells its own indices. */
  private static double[] labels(IndexBox box) {
    DoubleStream.Builder labels = DoubleStream.builder();
    for (int k = box.first(2); k < box.first(2) + box.size(2); k++) {
      for (int j = box.first(1); j < box.first(1) + box.size(1); j++) {
        for (int i = box.first(0); i < box.first(0) + box.size(0); i++) {
          labels.add(1e8 * i + 1e4 * j + k);
        }
      }
    }
    return labels.build().toArray();
  }

  /** Shapes with several blocks along each axis, and enough of them for several threads. */
  @ParameterizedTest
  @CsvSource({"131, 150, 123", "3, 2, 9001", "70, 4500, 1", "9000, 1, 33"})
  void aLargeFileReadsAlikeInEitherOrder(int nx, int ny, int nz) throws IOException {
    double[] zFastest = new double[nx * ny * nz];
    Arrays.setAll(zFastest, n -> 1e8 * (n / nz / ny) + 1e4 * (n / nz % ny) + n % nz);
    double[] xFastest = labels(box(0, 0, 0, nx, ny, nz));
    String shape = "(" + nx + ", " + ny + ", " + nz + ")";
    Path file = folder.resolve("large.npy");
    IndexBox inner = box(1, ny / 2, nz / 3, nx - 2, ny - ny / 2, nz - nz / 3);
    for (boolean fortran : new boolean[] {false, true}) {
      Files.write(file, Samples.npy("'<f8'", fortran, shape, fortran ? xFastest : zFastest));
      Grid grid = cells(nx, ny, nz);
      assertThat(Arrays.mismatch(ArrayFiles.readField(file, grid).values(), xFastest)).isNegative();
      assertThat(Arrays.mismatch(NpyReader.readBox(file, grid, inner), labels(inner))).isNegative();
    }
  }

  @Test
  void boxesWrittenAtOnceMakeTheSameFileAsTheWholeField() {
    Grid grid = cells(37, 29, 31);
    Path parts = folder.resolve("parts.npy");
    NpyWriter.create(parts, parts, grid);
    Stream.of(
            box(0, 0, 0, 37, 29, 20),
            box(0, 0, 20, 37, 9, 11),
            box(0, 9, 20, 5, 20, 11),
            box(5, 9, 20, 32, 20, 11),
            box(37, 0, 0, 0, 29, 31))
        .parallel()
        .forEach(box -> NpyWriter.writeBox(parts, parts, grid, box, labels(box)));
    ArrayFiles.write(
        Field.wrap(grid, labels(box(0, 0, 0, 37, 29, 31))), folder.resolve("whole.npy"));
    assertThat(parts).hasSameBinaryContentAs(folder.resolve("whole.npy"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anyBoxReadsInEitherOrder(boolean fortran) throws IOException {
    int[] sizes = {3, 4, 5};
    double[] stored =
        fortran
            ? labels(box(0, 0, 0, 3, 4, 5))
            : IntStream.range(0, 60)
                .mapToDouble(n -> 1e8 * (n / 20) + 1e4 * (n / 5 % 4) + n % 5)
                .toArray();
    Path path =
        Files.write(folder.resolve("f.npy"), Samples.npy("'<f8'", fortran, "(3, 4, 5)", stored));
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      int[] first =
          Arrays.stream(sizes).map(n -> random.nextBoolean() ? 0 : random.nextInt(n)).toArray();
      int[] counts =
          IntStream.range(0, 3)
              .map(d -> Math.min(sizes[d] - first[d], random.nextInt(8)))
              .toArray();
      IndexBox box = new IndexBox(first, counts);
      assertThat(NpyReader.readBox(path, cells(3, 4, 5), box)).isEqualTo(labels(box));
    }
  }

  @Test
  void periodicEndsAreJudgedOnTheScaleOfTheWholeFile() throws IOException {
    Grid ring = Grid.nodes(Axis.uniform(0, 1, 2).periodic());
    Path path =
        Files.write(folder.resolve("f.npy"), Samples.npy("'<f8'", true, "(3,)", 0, 1, 1e-16));
    assertThat(NpyReader.readBox(path, ring, box(0, 0, 0, 1, 1, 1))).containsExactly(0);
    Files.write(path, Samples.npy("'<f8'", true, "(3,)", 0, 1e-16, 1e-16));
    assertThatThrownBy(() -> NpyReader.readBox(path, ring, box(0, 0, 0, 1, 1, 1)))
        .hasMessageContaining("ends differ");
  }

  /** The file is 17 GB long, and so needs a file system that leaves holes. */
  @Test
  @Tag("system")
  void positionsHave64Bits() throws IOException {
    Grid grid = cells(1301, 1302, 1303);
    Path path = folder.resolve("huge.npy");
    IndexBox corner = box(1299, 1299, 1299, 2, 3, 4);
    NpyWriter.create(path, path, grid);
    NpyWriter.writeBox(path, path, grid, corner, labels(corner));
    assertThat(NpyReader.readBox(path, grid, corner)).isEqualTo(labels(corner));
    assertThat(
            Python.run(
                folder,
                "import numpy; a = numpy.load('huge.npy', mmap_mode='r'); print(a.shape, int(a[1300, 1299, 1302]))"))
        .isEqualTo("(1301, 1302, 1303) 130012991302");
  }

  @Test
  void aBoxMustFitItsGridAndItsFile() {
    Path path = folder.resolve("f.npy");
    NpyWriter.create(path, path, cells(2, 3, 4));
    assertThatThrownBy(() -> NpyReader.readBox(path, cells(2, 3, 4), box(1, 0, 0, 2, 1, 1)))
        .hasMessageContaining("not inside");
    assertThatThrownBy(
            () ->
                NpyWriter.writeBox(
                    path, path, cells(4, 3, 2), box(0, 0, 0, 1, 1, 1), new double[1]))
        .hasMessageContaining("not created for");
  }
}
