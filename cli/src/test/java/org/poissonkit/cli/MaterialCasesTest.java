package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.io.ArrayFiles;

/**
 * Materials, masks, bodies, points and tables in case files, and what is read off their solutions.
 */
class MaterialCasesTest {
  private static final String SQUARE = "grid = { x = [0, 1], y = [0, 1], cells = 20 };";
  private static final String GROUNDED = SQUARE + "boundary.all = { dirichlet = 0 };";

  @TempDir Path folder;

  private Outcome run(String command, String lines, Object... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("case.toml"), lines.replace(';', '\n'));
    return Outcome.of(
        Stream.concat(Stream.of(command, file, "--json"), Stream.of(flags)).toArray());
  }

  private Outcome solve(String lines, Object... flags) throws IOException {
    return run("solve", lines, flags);
  }

  private void array(String name, Grid grid, SpaceFunction values) {
    ArrayFiles.write(Field.sample(grid, values), folder.resolve(name));
  }

  private static Grid cells(int nx, int ny) {
    return Grid.cells(Axis.uniform(0, 1, nx), Axis.uniform(0, 1, ny));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          equation.k = ['2 + x*y', 'exp(x)'];equation.lambda = '-1 - x';boundary.x = { flux = 'exact' }
          equation.k = ['2 + x*y', 'exp(x)'];domain = { level_set = 'hypot(x - 0.5, y - 0.5) - 0.43', robin = 'exact', a = 2 }
          equation.k = '2 + x*y';body = [{ level_set = 'hypot(x - 0.5, y - 0.5) - 0.23', flux = 'exact' }]
          boundary.y_min = [{ where = 'x < 0.3', robin = 'exact' }, 'neumann']
          time = { end = 0.02, step = 0.002, diffusivity = '1 + x', capacity = '2 - y' };boundary.x = 'flux'
          """)
  void anExactSolutionGivesAllTheData(String rest) throws IOException {
    String posed = SQUARE + "equation.exact = 'exp(x)*sin(2*y + x)';" + rest;
    assertThat(solve(posed).number("max") / solve(posed, "--cells", 80).number("max"))
        .isGreaterThan(11);
  }

  @Test
  void aFilmInAFormulaIsFoundHoweverThin() throws IOException {
    String film =
        "grid = { x = [0, 1], cells = 7 };equation.k = 'if(abs(x - 0.377) < 5e-7, 1e-6, 1)';boundary = { x_min = { dirichlet = 0 }, x_max = { dirichlet = 1 } }";
    assertThat(solve(film, "--fluxes").number("x_max")).isCloseTo(1 / (2 - 1e-6), within(1e-9));
  }

  @Test
  void booleansAndLabelsFixTheCellsAndNameBodies() throws IOException {
    String header =
        String.format("%-117s\n", "{'descr': '|b1', 'fortran_order': False, 'shape': (10, 5), }");
    ByteBuffer bytes = ByteBuffer.allocate(178).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) 118)
        .put(header.getBytes(StandardCharsets.ISO_8859_1));
    IntStream.range(0, 50).forEach(n -> bytes.put((byte) (n % 5 < 3 ? 1 : 0)));
    Files.write(folder.resolve("pore.npy"), bytes.array());
    array("labels.npy", cells(10, 5), (x, y, z) -> x < 0.2 ? 1 : x > 0.7 ? 2 : 0);
    Outcome outcome =
        solve(
            "grid = { x = [0, 1], y = [0, 1], layout = 'cells' };boundary.all = 'neumann';domain = { mask = { file = 'pore.npy' }, neumann = 0 };"
                + "[[body]];name = 'anode';mask = { file = 'labels.npy', value = 1 };dirichlet = 3;[[body]];name = 'cathode';mask = { file = 'labels.npy', value = 2 };dirichlet = 1",
            "--fluxes",
            "--probe",
            "0.45,0.6");
    assertThat(outcome.number("anode")).isCloseTo(0.6 * 2 / 0.5, within(1e-12));
    assertThat(outcome.number("u")).isCloseTo(2, within(1e-9));
    assertThat(outcome.out()).contains("\"cells\":[10,5]", "cut-cell", "\"warnings\":[]");
  }

  @Test
  void coordinatesSettleTheCellsOfAPeriodicAxisWithEqualEnds() throws IOException {
    Grid ring = Grid.nodes(Axis.uniform(0, 1, 10).periodic());
    SpaceFunction wave = (x, y, z) -> Math.cos(2 * Math.PI * (x + 0.05));
    array("f.nc", ring, wave);
    array("f.npy", ring, wave);
    String posed = "grid.x = [0, 1];boundary.x = 'periodic';equation.rhs = ";
    assertThat(solve(posed + "{ file = 'f.nc' }", "--probe", "0").number("u"))
        .isCloseTo(-wave.at(0, 0, 0) / Math.pow(20 * Math.sin(Math.PI / 10), 2), within(1e-12));
    solve(posed + "{ file = 'f.npy' }").assertRefused("equal ends", "9 cells there or 10");
  }

  @Test
  void aPointSourceBesideAJumpSplitsAsBetweenResistors() throws IOException {
    String layers =
        "grid = { x = [0, 1], cells = 5 };equation.k = 'if(x < 0.5, 1, 10)';boundary.all = { dirichlet = 0 };point = [{ at = [0.47], strength = 1 }]";
    assertThat(solve(layers, "--fluxes").number("x_max")).isCloseTo(0.47 / 0.55, within(1e-8));
  }

  @Test
  void landIsRefusedWithAdviceThatWorks() throws IOException {
    array("sea.npy", cells(20, 20), (x, y, z) -> x > 0.5 ? Double.NaN : 2);
    array("coast.npy", cells(20, 20), (x, y, z) -> x > 0.5 ? 7 : Double.NaN);
    String sea =
        SQUARE
            + "boundary.all = 'neumann';define.f = { file = 'sea.npy' };equation.rhs = '-f*x^0/2';";
    solve(sea, "--layout", "cells")
        .assertRefused("equation.rhs", "NaN at point [10, 0]", "mask = \"f == f\"");
    Outcome masked =
        solve(
            sea + "domain = { mask = 'f == f', dirichlet = { file = 'coast.npy' } }",
            "--layout",
            "cells",
            "--fluxes",
            "--probe",
            "0.5,0.5");
    assertThat(masked.number("domain")).isCloseTo(-0.5, within(1e-12));
    assertThat(masked.number("u")).isCloseTo(7, within(1e-3));
  }

  @Test
  void aTableAndAnArrayMayDriveAMarch() throws IOException {
    Files.writeString(folder.resolve("power.csv"), "watts,time [s]\n0,0\n4,0.5\n4,1\n");
    array("shape.npy", cells(20, 20), (x, y, z) -> 2);
    Outcome outcome =
        solve(
            SQUARE
                + "boundary.all = 'neumann';define.q = { file = 'shape.npy' };time = { end = 1, step = 0.125, diffusivity = 1e9, source = 'q*t', integrator = 'tr-bdf2' };"
                + "[[point]];at = [0.3, 0.4];strength = { file = 'power.csv', along = 't' }",
            "--layout",
            "cells",
            "--probe",
            "0.9,0.9");
    assertThat(outcome.number("u")).isCloseTo(3 + 1, within(1e-6));
  }

  @Test
  void theGradientIsWrittenWithItsComponentLast() throws IOException {
    Path npy = folder.resolve("g.npy");
    Path csv = folder.resolve("g.csv");
    solve(
            SQUARE
                + "equation.exact = '2*x - 3*y';domain.level_set = 'hypot(x - 0.5, y - 0.5) - 0.4'",
            "--gradient",
            npy,
            "--gradient",
            csv)
        .number("max");
    Field gradient =
        ArrayFiles.readField(
            npy, Grid.cells(Axis.uniform(0, 1, 21), Axis.uniform(0, 1, 21), Axis.uniform(0, 1, 2)));
    assertThat(gradient.get(0, 0, 0)).isNaN();
    assertThat(gradient.get(2, 10, 0)).isCloseTo(2, within(1e-7));
    assertThat(gradient.get(7, 3, 1)).isCloseTo(-3, within(1e-7));
    assertThat(Files.readAllLines(csv)).hasSize(442).startsWith("x,y,gradient_x,gradient_y");
  }

  @Test
  void outputIsNaNJustBeyondAWallThatTakesAFlux() throws IOException {
    Path out = folder.resolve("u.npy");
    solve(
            GROUNDED
                + "equation.rhs = 1;body = { level_set = 'hypot(x - 0.5, y - 0.5) - 0.21', neumann = 0 }",
            "--out",
            out)
        .number("residual");
    Field u = ArrayFiles.readField(out, Grid.nodes(Axis.uniform(0, 1, 20), Axis.uniform(0, 1, 20)));
    assertThat(u.get(6, 10, 0)).isNaN();
    assertThat(u.get(5, 10, 0)).isNegative();
  }

  @Test
  void compareRunsWhatTakesAMaterialAndSkipsTheRest() throws IOException {
    Outcome outcome =
        run(
            "compare",
            SQUARE + "equation = { exact = 'sin(x + 2*y)', k = '1 + x' }",
            "--cells",
            "8,16",
            "--no-warm-up");
    assertThat(outcome.number("difference")).isLessThan(1e-11);
    assertThat(outcome.out()).contains("compact4 does not support a conductivity k");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          equation.k = 'x - 0.5' | equation.k: k is -0.
          equation.k = [1, 2, 3] | equation.k: give one value, or one for each of the 2 axes
          equation.k = 2;time = { end = 1, step = 1, diffusivity = '1 + x' } | equation.k: k belongs to the steady equation
          time = { end = 1, step = 1, capacity = 'x - 0.5' } | time.capacity: the capacity is -0.5 at point [0, 0]
          time = { end = 3, step = 1, source = { file = 'T.csv', along = 't' } } | time.source: the source is needed at t = 3.0, but the table
          point = [{ at = [0.5, 2], strength = 1 }] | point: the point source at (x = 0.5, y = 2.0) lies outside the box
          point = [{ at = [0.5, 0.5], strength = 'x' }] | may depend on t alone
          domain.level_set = 'x < 0.5' | write mask instead of level_set
          domain = { level_set = 'x - 0.5', mask = 1 } | not both
          domain = { level_set = 'x - 0.5', dirichlet = 1, neumann = 0 } | exactly one of the keys
          body = [{ level_set = 'x - 0.5', dirichlet = 1 }, { level_set = 'y - 0.5' }] | the body 'body2' overlaps the body 'body1' at (x = 0.0, y = 0.0)
          body = [{ name = 'x_min', level_set = 'x - 0.5' }] | 'x_min' is taken
          boundary.x_min = [{ where = 'y < 0.5', dirichlet = 1 }] | boundary.x_min: x_min has no patch that covers (x = 0.0, y = 0.5)
          boundary.x_min = ['neumann', { where = 'y < 0.5', dirichlet = 1 }] | would never apply
          """)
  void aMistakeGetsOneLineWithItsPlace(String lines, String complaint) throws IOException {
    Files.writeString(folder.resolve("T.csv"), "0,1\n2,5\n");
    solve(GROUNDED + lines).assertRefused("case.toml, line ", complaint);
  }

  @Test
  void aProbeOutsideIsRefusedBeforeTheSolve() throws IOException {
    String disc =
        SQUARE + "equation.rhs = 'log(-1 - x)';domain.level_set = 'hypot(x - 0.5, y - 0.5) - 0.4'";
    solve(disc, "--probe", "0.05,0.05")
        .assertRefused("--probe: the probe at (x = 0.05, y = 0.05) lies outside the domain");
    solve(disc, "--probe", "0.5").assertRefused("--probe", "2D");
  }
}
