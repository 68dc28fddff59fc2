package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Heat problems with rough data or a large offset, posed with no flags. */
class RoughHeatTest {
  private static final String SQUARE = "[grid];x = [0, 1];y = [0, 1];";
  private static final String COLD_PLATE =
      SQUARE
          + "cells = 100;[boundary];all = { dirichlet = 100 };[time];end = 1;step = 0.1;initial = 0;";
  private static final String BACKWARD_EULER = "integrator = 'backward-euler'";
  private static final String PLUG =
      "[grid];x = [0, 1];cells = 200;layout = 'cells';[boundary];all = { dirichlet = 0 };"
          + "[time];end = 0.1;step = 0.01;initial = 'abs(x-.5) < .1';";

  @TempDir private Path folder;

  private Path write(String lines) throws IOException {
    return Files.writeString(folder.resolve("case.toml"), lines.replace(';', '\n'));
  }

  /** The values of u after a solve that must draw no warning. */
  private DoubleSummaryStatistics solve(String lines) throws IOException {
    Path file = folder.resolve("u.csv");
    Outcome outcome = Outcome.of("solve", write(lines), "--out", file);
    assertThat(outcome.err()).isEmpty();
    try (Stream<String> rows = Files.lines(file)) {
      return rows.skip(1)
          .mapToDouble(row -> Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
          .summaryStatistics();
    }
  }

  private static void assertUniform(DoubleSummaryStatistics u, double value, double tolerance) {
    assertThat(new double[] {u.getMin(), u.getMax()})
        .containsOnly(new double[] {value}, within(tolerance));
  }

  @Test
  void aColdPlateTakesTheTemperatureOfItsWalls() throws IOException {
    assertUniform(solve(COLD_PLATE + BACKWARD_EULER), 100, 0.004);
    assertUniform(solve(COLD_PLATE), 100, 1e-5);
  }

  /** The spot covers 509 of the 128² nodes' shares of the plate. */
  @Test
  void aHotSpotSpreadsEvenly() throws IOException {
    String spot =
        SQUARE
            + "cells = 128;[boundary];all = 'neumann';[time];end = 2;step = 0.02;"
            + "initial = 'if(hypot(x-0.5,y-0.5) < 0.1, 1, 0)';";
    assertUniform(solve(spot + BACKWARD_EULER), 509.0 / (128 * 128), 1e-12);
  }

  /** The peak is that of the sine series. */
  @Test
  void aPlugDecaysWithoutRinging() throws IOException {
    for (String integrator : new String[] {"", "integrator = 'tr-bdf2'"}) {
      DoubleSummaryStatistics u = solve(PLUG + integrator);
      assertThat(u.getMin()).isBetween(0.0, 0.002);
      assertThat(u.getMax()).isCloseTo(0.14669, within(1e-4));
    }
  }

  @Test
  void aSlowDriftOnALargeOffsetIsKept() throws IOException {
    Path drift =
        write(
            SQUARE
                + "cells = 64;[equation];exact = '300 + 0.001*t';[domain];"
                + "level_set = 'hypot(x - 0.5, y - 0.5) - 0.45';[time];end = 0.01;step = 1e-5");
    Outcome outcome = Outcome.of("solve", drift, "--json");
    assertThat(outcome.number("max")).isLessThan(3e-11);
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void whatIsNamedIsKeptAndWarnedOf() throws IOException {
    assertThat(Outcome.of("solve", write(PLUG + "integrator = 'crank-nicolson'")).err())
        .contains("crank-nicolson rings")
        .hasLineCount(1);
    assertThat(Outcome.of("solve", write(COLD_PLATE + BACKWARD_EULER), "--backend", "adi").err())
        .contains("the splitting error is large")
        .hasLineCount(1);
  }

  @Test
  void aFlawThatOnlyASnapshotHoldsIsWarnedOf() throws IOException {
    Path plate = write(COLD_PLATE + "integrator = 'tr-bdf2'");
    assertThat(Outcome.of("solve", plate).err()).isEmpty();
    assertThat(
            Outcome.of("solve", plate, "--out", folder.resolve("u.npy"), "--snapshots", 10).err())
        .contains("in the snapshot at t = 0.1, u overshoots")
        .hasLineCount(1);
  }
}
