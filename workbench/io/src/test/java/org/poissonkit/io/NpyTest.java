package org.poissonkit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;

class NpyTest {
  private static final Grid NODES = Grid.nodes(Axis.uniform(0, 1, 4), Axis.uniform(0, 1, 8));

  @TempDir Path folder;

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("f.npy"), bytes);
  }

  private void assertRefused(byte[] bytes, Grid grid, String... message) throws IOException {
    Path path = file(bytes);
    assertThatThrownBy(() -> ArrayFiles.readField(path, grid))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("f.npy")
        .hasMessageContainingAll(message);
  }

  @Test
  void bothMemoryOrdersAreIndexedAlike() throws IOException {
    Grid grid = Grid.cells(Samples.Y, Samples.X);
    Path c = file(Samples.npy("'<f8'", false, "(2, 3)", 0, 1, 2, 10, 11, 12));
    assertThat(ArrayFiles.readField(c, grid).values()).containsExactly(0, 10, 1, 11, 2, 12);
    assertThat(ArrayFiles.readFace(c, Grid.cells(Samples.Y, Samples.Z, Samples.X), Face.Y_MIN))
        .containsExactly(0, 10, 1, 11, 2, 12);
    Path fortran = file(Samples.npy("'<f8'", true, "(2L, 1L, 3L)", 0, 10, 1, 11, 2, 12));
    assertThat(ArrayFiles.readField(fortran, grid).values()).containsExactly(0, 10, 1, 11, 2, 12);
  }

  @Test
  void aRepeatedPeriodicEndMustAgree() throws IOException {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 1), Samples.Y.periodic());
    Path path = file(Samples.npy("'<f8'", false, "(2, 3)", 0, 1, 1e-16, Double.NaN, 3, Double.NaN));
    assertThat(ArrayFiles.readField(path, grid).values()).containsExactly(0, Double.NaN, 1, 3);
    assertRefused(
        Samples.npy("'<f8'", false, "(2, 3)", 0, 1, 0, 2, 3, 2.000001),
        grid,
        "2.000001 at x = 1.0, y = 1.0 against 2.0");
  }

  @ParameterizedTest
  @CsvSource({
    "9,5,transposed",
    "3,7,walls look left out",
    "5,7,walls look left out",
    "4,8,cells for nodes",
    "8,4,'transposed, and it looks like cells'",
    "7,11,ghost",
    "45,1,'(45, 1)'"
  })
  void aWrongShapeGetsItsLikelyCause(int nx, int ny, String cause) throws IOException {
    assertRefused(
        Samples.npy("'<f8'", false, "(" + nx + ", " + ny + ")", new double[nx * ny]),
        NODES,
        "needs (5, 9)",
        cause);
  }

  @Test
  void otherWrongShapesGetTheirs() throws IOException {
    byte[] nodes = Samples.npy("'<f8'", false, "(5, 9)", new double[45]);
    assertRefused(nodes, Grid.of(Layout.CELLS, NODES.axes()), "needs (4, 8)", "nodes for cells");
    assertThatThrownBy(() -> ArrayFiles.readFace(file(nodes), NODES, Face.X_MIN))
        .hasMessageContainingAll("needs (9,)", "whole grid");
    assertRefused(Samples.npy("'<f8'", false, "(45,)", new double[45]), NODES, "flattened");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "'<c16'@complex",
        "'|O'@objects",
        "[('a', '<f8')]@structured",
        "'<U3'@strings",
        "'<f16'@long doubles",
        "'f8'@byte order"
      })
  void otherTypesAreRefusedByName(String type, String name) throws IOException {
    assertRefused(Samples.npy(type, false, "(5, 9)"), NODES, name);
  }

  @Test
  void theLengthIsCheckedBeforeAnythingIsAllocated() throws IOException {
    Axis axis = Axis.uniform(0, 1, 10_000);
    assertRefused(
        Samples.npy("'<f8'", false, "(10000, 10000, 10000)"),
        Grid.cells(axis, axis, axis),
        "8000000000000 bytes",
        "truncated");
    assertRefused(Samples.npy("'<f8'", false, "(4294967296, 4294967296)"), NODES, "truncated");
    assertRefused(Samples.npy("'<f8'", false, "(5, 9)", new double[46]), NODES, "several arrays");
    byte[] whole = Samples.npy("'<f8'", false, "(5, 9)", new double[45]);
    for (int length = 6; length < whole.length; length++) {
      assertRefused(Arrays.copyOf(whole, length), NODES, "truncated");
    }
  }
}
