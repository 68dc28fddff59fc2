package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Face;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Methods;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.Readings;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.Run;
import org.poissonkit.cases.Runner;
import org.poissonkit.cases.internal.toml.CaseFile;

/** Cylinders and spheres, against solutions that are smooth in x, y and z and have no symmetry. */
class CurvedTest {
  private static final Methods METHODS = Methods.discover();

  @TempDir Path folder;

  private Case read(String text) throws IOException {
    return CaseFile.read(Files.writeString(folder.resolve("case.toml"), text.replace("; ", "\n")))
        .build();
  }

  /** The axes, the definitions of X, Y and Z, and the walls. */
  static Stream<Arguments> systems() {
    String disc = "X = 'r*cos(theta)'; Y = 'r*sin(theta)'; ";
    String ball = "X = 'r*sin(theta)*cos(phi)'; Y = 'r*sin(theta)*sin(phi)'; Z = 'r*cos(theta)'";
    String meridian = "X = '(r*sin(theta))^2'; Y = 0; Z = 'r*cos(theta)'";
    String globe =
        "X = 'cos(lat*pi/180)*cos(lon*pi/180)'; Y = 'cos(lat*pi/180)*sin(lon*pi/180)'; Z = 'sin(lat*pi/180)'";
    String robin = "{ robin = 'exact', a = 2, b = 0.7 }";
    return Stream.of(
            List.of("cylindrical'; r = [0, 1.1]; theta = [0, '2*pi']", disc + "Z = 0", ""),
            List.of(
                "cylindrical'; r = [0, 1.1]; theta = ['-pi', 'pi']; stretch.r = 's*(1 + s)/2'",
                disc + "Z = 0",
                "r_max = 'neumann'"),
            List.of(
                "cylindrical'; r = [0, 1.1]; theta = [0.2, 1.9]",
                disc + "Z = 0",
                "theta_min = 'neumann'"),
            List.of(
                "cylindrical'; r = [0, 1.1]; theta = [0.2, 1.9]",
                disc + "Z = 0",
                "theta = 'neumann'"),
            List.of(
                "cylindrical'; r = [0.3, 1.1]; theta = [0.2, 1.9]",
                disc + "Z = 0",
                "all = " + robin),
            List.of(
                "cylindrical'; r = [0, 1.1]; z = [-0.3, 1]",
                "X = 'r^2'; Y = 0; Z = 'z'",
                "r = " + robin + "; z_min = 'neumann'"),
            List.of(
                "cylindrical'; r = [0, 1.1]; theta = [0, '2*pi']; z = [-0.3, 1]",
                disc + "Z = 'z'",
                "z_max = " + robin),
            List.of(
                "spherical'; theta = [0, 'pi']; phi = [0, '2*pi']; radius = 1.7",
                ball.replace("r*", ""),
                ""),
            List.of("spherical'; lat = [-90, 90]; lon = [-180, 180]; radius = 6.371e6", globe, ""),
            List.of(
                "spherical'; lat = [-20, 90]; lon = [10, 100]",
                globe,
                "lat_min = " + robin + "; lon_max = 'neumann'"),
            List.of("spherical'; r = [0, 1.1]", "X = 'r^2'; Y = 0; Z = 0", ""),
            List.of("spherical'; r = [0, 1.1]; theta = [0, 'pi']", meridian, ""),
            List.of(
                "spherical'; r = [0.4, 1.1]; theta = [0, 2]; stretch.r = 's*(1 + s)/2'",
                meridian,
                "all = 'neumann'"),
            List.of("spherical'; r = [0, 1.1]; theta = [0, 'pi']; phi = [0, '2*pi']", ball, ""),
            List.of(
                "spherical'; r = [0.5, 1.1]; theta = [0, 'pi']; phi = [0, '2*pi']",
                ball,
                "r_min = 'neumann'"))
        .flatMap(
            parts ->
                Stream.of(Layout.values())
                    .map(layout -> Arguments.of(parts.get(0), parts.get(1), parts.get(2), layout)));
  }

  private Case manufactured(String axes, String space, String walls, Layout layout)
      throws IOException {
    return read("[grid]; coordinates = '"
            + axes
            + "; [define]; "
            + space
            + "; [equation]; exact = 'exp(0.6*X - 0.5*Y + 0.4*Z)*sin(1.1*X + 0.7*Y - 1.3*Z + 0.8)'; [boundary]; "
            + walls)
        .withLayout(layout);
  }

  @ParameterizedTest
  @MethodSource("systems")
  void hasSecondOrder(String axes, String space, String walls, Layout layout) throws IOException {
    Case posed = manufactured(axes, space, walls, layout);
    int n = posed.dimension() == 3 ? 24 : 48;
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      Run run =
          Runner.of(METHODS)
              .run(
                  posed.withCells(
                      IntStream.range(0, posed.dimension())
                          .map(a -> n + 2 * a)
                          .map(cells -> cells * (errors[0] == 0 ? 1 : 2))
                          .toArray()));
      assertThat(run.warnings()).isEmpty();
      assertThat(run.residual()).isLessThan(1e-9);
      errors[level] = run.error().orElseThrow().max();
    }
    assertThat(Math.log(errors[0] / errors[1]) / Math.log(2))
        .as(Arrays.toString(errors))
        .isGreaterThan(1.9);
  }

  /** A source at the centre of a ball would show an error of order h² ln h, if there were one. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      r = [0, 1]                                       | NODES | 16
      r = [0, 1]                                       | CELLS | 16
      r = [0, 1]; theta = [0, 'pi']                    | NODES | 48
      r = [0, 1]; theta = [0, 'pi']                    | NODES | 128
      r = [0, 1]; theta = [0, 'pi']; phi = [0, '2*pi'] | NODES | 12
      r = [1e-9, 1]; [boundary]; r_min = 'neumann'     | CELLS | 128
      """)
  void hasSecondOrderAtTheCentreOfABall(String axes, Layout layout, int cells) throws IOException {
    Case posed =
        read("[equation]; exact = 'cos(2*r)'; [grid]; coordinates = 'spherical'; " + axes)
            .withLayout(layout);
    double[] errors =
        IntStream.of(cells, 2 * cells)
            .mapToDouble(
                n -> Runner.of(METHODS).run(posed.withCells(n)).error().orElseThrow().max())
            .toArray();
    assertThat(errors[1]).isLessThan(errors[0] / Math.pow(2, 1.9));
  }

  /** u = X·Z + Y on a hemisphere of radius 1.1, read on the axis, at the centre and on the wall. */
  @ParameterizedTest
  @EnumSource(Layout.class)
  void readingsAreInTrueLengthsAndAreas(Layout layout) {
    Case posed =
        Case.box(Coordinates.spherical("r", "theta", "phi"), 0, 1.1, 0, Math.PI / 2, 0, 2 * Math.PI)
            .cells(24, 22, 48)
            .layout(layout)
            .exact("(r*cos(theta) + 1)^2 + r*sin(theta)*sin(phi)")
            .boundary(Face.Y_MAX, Boundary.of(Boundary.Kind.NEUMANN))
            .build();
    Readings readings = Boxes.solve(posed.problem(METHODS), posed.method()).readings();
    // The source is 2, and the flat side has the slope −2.
    assertThat(readings.fluxes()).containsOnlyKeys("r_max", "theta_max");
    assertThat(readings.fluxes().get("theta_max"))
        .isCloseTo(-2 * Math.PI * 1.21, withinPercentage(1e-6));
    assertThat(readings.fluxes().get("r_max"))
        .isCloseTo(2 * Math.PI * (1.21 + 2 * 1.331 / 3), withinPercentage(0.3));
    for (double[] at :
        new double[][] {{0, 0.7, 1}, {0.6, 0, 6.25}, {1.1, 1.2, 4}, {0.5, 0.9, 0.01}}) {
      double z = at[0] * Math.cos(at[1]) + 1;
      Readings.Probe probe = readings.probe(at);
      assertThat(probe.u())
          .isCloseTo(z * z + at[0] * Math.sin(at[1]) * Math.sin(at[2]), within(3e-3));
      assertThat(probe.gradient().stream().mapToDouble(Double::doubleValue).toArray())
          .as(Arrays.toString(at))
          .containsExactly(
              new double[] {
                2 * z * Math.cos(at[1]) + Math.sin(at[1]) * Math.sin(at[2]),
                -2 * z * Math.sin(at[1]) + Math.cos(at[1]) * Math.sin(at[2]),
                Math.cos(at[2])
              },
              within(0.03));
    }
  }

  @Test
  void theFluxOfAPipeOrACapCountsTheWholeTurn() throws IOException {
    Function<Case, Map<String, Double>> fluxes =
        posed -> Boxes.solve(posed.problem(METHODS), posed.method()).readings().fluxes();
    assertThat(
            fluxes
                .apply(
                    read(
                        "[grid]; coordinates = 'cylindrical'; r = [0.5, 2]; z = [0, 3]; cells = 96; [equation]; exact = 'ln(r)'"))
                .get("r_min"))
        .isCloseTo(-6 * Math.PI, withinPercentage(0.2));
    assertThat(
            fluxes
                .apply(
                    read(
                        "[grid]; coordinates = 'spherical'; lat = [30, 90]; radius = 7; [equation]; rhs = 1; [boundary]; all = 'dirichlet'"))
                .get("lat_min"))
        .isCloseTo(49 * Math.PI, withinPercentage(0.1));
  }

  /** As in FISHPACK, it is taken by the angle, and not by length. */
  @ParameterizedTest
  @EnumSource(Layout.class)
  void aDerivativeIsByTheCoordinate(Layout layout) throws IOException {
    Case posed =
        read(
            "[grid]; coordinates = 'cylindrical'; r = [0, 2]; theta = [0.3, 1.5]; [equation]; exact = 'r*sin(theta)'; [boundary]; theta = { derivative = 'r*cos(theta)' }");
    assertThat(Runner.of(METHODS).run(posed.withLayout(layout)).error().orElseThrow().max())
        .isLessThan(1e-3);
  }

  /** The harmonic sin θ cos θ cos φ decays at the rate 6κ/a². */
  @ParameterizedTest
  @CsvSource({"NODES, spectral", "CELLS, spectral", "NODES, direct-sparse"})
  void heatDecaysOnAGlobe(Layout layout, String backend) throws IOException {
    Case posed =
        read("[grid]; coordinates = 'spherical'; theta = [0, 'pi']; phi = [0, '2*pi']; radius = 2; [equation]; exact = '300 + exp(-0.45*t)*sin(2*theta)*cos(phi)'; [time]; end = 1; step = 0.01; diffusivity = 0.3; source = 0; [method]; backend = '"
                + backend
                + "'")
            .withLayout(layout);
    double[] errors =
        IntStream.of(16, 32)
            .mapToDouble(
                n -> Runner.of(METHODS).run(posed.withCells(n, 2 * n)).error().orElseThrow().max())
            .toArray();
    assertThat(errors[1]).isLessThan(2e-3).isLessThan(errors[0] / 3.7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      r = [-1, 1]                                                         | a radius cannot be negative
      r = [0, 1]; theta = [0, 7]                                          | at most a full turn
      r = [0, 1]; [boundary]; r_min = 'neumann'                           | r_min takes no boundary condition: it is an axis
      r = [1, 2]; theta = [0, '2*pi']; [boundary]; theta = 'neumann'      | theta_min takes no boundary condition: its axis is periodic
      r = [0, 1]; [boundary]; r_max = 'free'                              | free faces in curved coordinates
      r = [0, 1]; [method]; scheme = 'compact4'                           | compact4 does not support curved coordinates
      r = [0, 1]; [domain]; level_set = 'r - 0.5'                         | does not support curved coordinates
      r = [0, 1]; [[point]]; at = [0.5]; strength = 1                     | a point source needs Cartesian
      r = [0, 1]; x = [0, 1]                                              | 'x'
      r = [0, 1]; radius = 2                                              | takes a radius
      """)
  void whatIsNotSupportedIsRefusedByName(String text, String reason) {
    assertThatThrownBy(
            () ->
                Runner.of(METHODS)
                    .run(
                        read(
                            "[equation]; exact = 'r^2'; [grid]; coordinates = 'cylindrical'; "
                                + text)))
        .isInstanceOf(PoissonException.class)
        .hasMessageContaining(reason);
  }

  /** FISHPACK's λ in hwscsp varies along both axes, and so needs the sparse backend. */
  @Test
  void lambdaMayVaryEverywhere() throws IOException {
    Case posed =
        read(
            "[grid]; coordinates = 'spherical'; r = [0.5, 1]; theta = [0, 'pi']; layout = 'cells'; [equation]; lambda = '-4/(r*sin(theta))^2'; exact = '(r*sin(theta))^2'; rhs = 0");
    Run run = Runner.of(METHODS).run(posed);
    assertThat(run.method().backend()).isEqualTo("direct-sparse");
    assertThat(run.error().orElseThrow().max()).isLessThan(1e-3);
  }

  @Test
  void aLambdaThatIsInfiniteOnTheAxisIsSentToTheCells() throws IOException {
    Case posed =
        read(
            "[grid]; coordinates = 'cylindrical'; r = [0, 1]; [equation]; lambda = '-1/r^2'; exact = 'r^3'");
    assertThatThrownBy(() -> Runner.of(METHODS).run(posed))
        .hasMessageContainingAll("(r = 0.0)", "the layout cells");
    assertThat(Runner.of(METHODS).run(posed.withLayout(Layout.CELLS)).error().orElseThrow().max())
        .isLessThan(1e-3);
  }

  @Test
  void anAngleThatJustMissesAFullTurnIsWarnedOf() throws IOException {
    Case posed =
        read(
            "[grid]; coordinates = 'spherical'; lat = [-90, 90]; lon = [0, 357.5]; [equation]; rhs = 1; [boundary]; all = 'dirichlet'");
    assertThat(Runner.of(METHODS).run(posed).warnings())
        .singleElement()
        .asString()
        .contains("lon falls short of a full turn");
  }
}
