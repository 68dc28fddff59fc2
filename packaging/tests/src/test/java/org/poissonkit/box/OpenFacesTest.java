package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.formula.Formula;

/** Free faces beside walls and periodic axes, against FLUPS's figures and closed forms. */
class OpenFacesTest {
  static Problem.Builder open(Grid grid, String walls) {
    Problem.Builder problem = Problem.on(grid);
    for (Face face : grid.walls()) {
      char kind = walls.charAt(3 * face.axis() + (face.isHigh() ? 1 : 0));
      problem.boundary(
          face,
          kind == 'F'
              ? Condition.free()
              : kind == 'D' ? Condition.dirichlet(0) : Condition.neumann(0));
    }
    return problem;
  }

  private static String bump(String s) {
    return "if(abs(%s) < 1, exp(10*(1 - 1/(1 - (%1$s)^2))), 0)".formatted(s);
  }

  private static String factor(String pair, int axis) {
    String x = "xyz".substring(axis, axis + 1);
    String fromWall = pair.charAt(0) == 'F' ? "(1 - " + x + ")" : x;
    return switch (pair) {
      case "FF" -> bump("2*" + x + " - 1");
      case "PP" -> "sin(" + 2 * (axis + 1) + "*pi*" + x + ")";
      default ->
          "("
              + bump("2*" + fromWall + " - 0.6")
              + (pair.contains("N") ? "+" : "-")
              + bump("2*" + fromWall + " + 0.6")
              + ")";
    };
  }

  /** The regression data of FLUPS (Caprace, Gillis and Chatelain), and two rows like them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      FF,FF,FF; central2; 3.927537e-2
      FF,FF,FF; compact4; 5.937618e-4
      FF,FF,FF; compact6; 1.703649e-4
      FF,NF,FF; central2; 4.102111e-2
      FF,NF,FF; compact4; 9.159215e-4
      FF,NF,FF; compact6; 1.896623e-4
      FD,FF,FF; central2; 4.042950e-2
      FD,FF,FF; compact4; 6.064819e-4
      FD,FF,FF; compact6; 1.662825e-4
      PP,PP,FF; central2; 4.041695e-2
      PP,PP,FF; compact4; 6.181871e-4
      PP,FF,FF; central2; 3.174295e-2
      PP,FF,FF; compact4; 5.370492e-4
      """)
  void matchesFlups(String walls, String scheme, double error) {
    Formula u =
        Formula.parse(
            IntStream.range(0, 3)
                .mapToObj(a -> factor(walls.substring(3 * a, 3 * a + 2), a))
                .collect(Collectors.joining("*")));
    Problem problem =
        open(Boxes.cube(Layout.CELLS, walls, 0, 1, 16), walls).rhs(u.laplacian()).build();
    assertThat(Boxes.error(problem, Method.of(scheme), u)).isCloseTo(error, withinPercentage(1e-3));
  }

  private static Field impulse(Grid grid, int i, int j, int k) {
    Field f = Field.zeros(grid);
    f.set(i, j, k, 1);
    return f;
  }

  /**
   * Watson's integral in 3D, and McCrea and Whipple's values in 2D, with the constant of ln r/2π.
   */
  @ParameterizedTest
  @EnumSource(Layout.class)
  void aPointSourceHasTheGreensFunctionOfTheLattice(Layout layout) {
    Grid cube =
        Grid.of(
            layout, List.of(Axis.uniform(0, 5, 5), Axis.uniform(0, 8, 8), Axis.uniform(0, 7, 7)));
    Field u =
        Boxes.solve(
                open(cube, "FF,FF,FF").rhs(impulse(cube, 0, 0, 2)).build(), Method.of("central2"))
            .u();
    assertThat(u.get(0, 0, 2)).isCloseTo(-0.252731009858663, within(1e-11));
    assertThat(u.get(0, 1, 2)).isCloseTo(-0.086064343191996, within(1e-11));

    Grid square = Grid.of(layout, List.of(Axis.uniform(0, 40, 40), Axis.uniform(0, 9, 9)));
    u =
        Boxes.solve(
                open(square, "FF,FF").rhs(impulse(square, 3, 0, 0)).build(), Method.of("central2"))
            .u();
    double origin = -(Gamma.GAMMA + 1.5 * Math.log(2)) / (2 * Math.PI);
    assertThat(u.get(3, 0, 0)).isCloseTo(origin, within(1e-10));
    assertThat(u.get(4, 1, 0)).isCloseTo(origin + 1 / Math.PI, within(1e-10));
    assertThat(u.get(5, 0, 0)).isCloseTo(origin + 1 - 2 / Math.PI, within(1e-10));
  }

  private static final double SIGMA = 0.06;

  /** K₀ from its integral, by the trapezoidal rule. */
  private static double besselK0(double x) {
    return 0.1
        * IntStream.range(0, 200).mapToDouble(n -> Math.exp(-x * Math.cosh(0.1 * (n + 0.5)))).sum();
  }

  /** The Green's function of ∇² − κ² in so many open dimensions. */
  private static double green(int dimension, double kappa, double r) {
    return switch (dimension) {
      case 1 -> kappa == 0 ? r / 2 : -Math.exp(-kappa * r) / (2 * kappa);
      case 2 -> (kappa == 0 ? Math.log(r) : -besselK0(kappa * r)) / (2 * Math.PI);
      default -> -Math.exp(-kappa * r) / (4 * Math.PI * r);
    };
  }

  /**
   * A Gaussian of unit mass across the open axes, times a wave along each periodic one. Far from
   * it, u is the Green's function and its images, times the wave and exp(κ²σ²/2).
   */
  private static void assertFarField(
      String walls, Layout layout, double lambda, double period, int waves) {
    String[] pairs = walls.split(",");
    double[] centre = {0.45, 0.56, 0.52};
    int[] open = IntStream.range(0, pairs.length).filter(a -> !pairs[a].equals("PP")).toArray();
    double k = 2 * Math.PI * waves / period;
    double kappa = Math.sqrt(k * k * (pairs.length - open.length) - lambda);
    ToDoubleFunction<double[]> wave =
        x ->
            IntStream.range(0, pairs.length)
                .filter(a -> pairs[a].equals("PP"))
                .mapToDouble(a -> Math.cos(k * x[a] + 0.3))
                .reduce(1, (a, b) -> a * b);
    ToDoubleBiFunction<double[], double[]> distance =
        (x, y) ->
            Math.sqrt(IntStream.of(open).mapToDouble(a -> (x[a] - y[a]) * (x[a] - y[a])).sum());
    Grid grid =
        Boxes.grid(
            layout,
            walls,
            a ->
                pairs[a].equals("PP")
                    ? Axis.uniform(0, period, 32)
                    : Axis.uniform(0, 1, 40 + 3 * a));
    Solution solution =
        Boxes.solve(
            open(grid, walls)
                .lambda(lambda)
                .rhs(
                    (x, y, z) -> {
                      double[] at = {x, y, z};
                      return wave.applyAsDouble(at)
                          * Math.exp(-Math.pow(distance.applyAsDouble(at, centre) / SIGMA, 2) / 2)
                          / Math.pow(SIGMA * Math.sqrt(2 * Math.PI), open.length);
                    })
                .build(),
            Method.of("wide6"));
    assertThat(solution.warnings()).isEmpty();
    double error = 0;
    double largest = 0;
    for (int point = 0; point < grid.pointCount(); point += open.length == 1 ? 1 : 37) {
      double[] x = new double[3];
      for (int a = 0; a < pairs.length; a++) {
        x[a] = grid.coordinate(a, grid.indexAlong(a, point));
      }
      if (distance.applyAsDouble(x, centre) > 0.42) {
        double exact =
            wave.applyAsDouble(x)
                * Math.exp(kappa * kappa * SIGMA * SIGMA / 2)
                * withImages(
                    pairs,
                    0,
                    centre,
                    at -> green(open.length, kappa, distance.applyAsDouble(x, at)));
        error = Math.max(error, Math.abs(solution.u().values()[point] - exact));
        largest = Math.max(largest, Math.abs(exact));
      }
    }
    // The sixth-order error of a wave that falls by exp(−κh) a cell, over κ/2 such lengths.
    assertThat(error / largest).isLessThan(1e-6 + kappa * Math.pow(kappa / 40, 6) / 500);
  }

  private static double withImages(
      String[] pairs, int axis, double[] source, ToDoubleFunction<double[]> potential) {
    if (axis == pairs.length) {
      return potential.applyAsDouble(source);
    }
    double[] image = source.clone();
    image[axis] = (pairs[axis].charAt(0) == 'F' ? 2 : 0) - source[axis];
    int sign = pairs[axis].contains("N") ? 1 : pairs[axis].contains("D") ? -1 : 0;
    return withImages(pairs, axis + 1, source, potential)
        + (sign == 0 ? 0 : sign * withImages(pairs, axis + 1, image, potential));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FF",
        "NF",
        "FD",
        "FF,FF",
        "FN,DF",
        "NF,FN",
        "PP,FF",
        "FF,FF,FF",
        "DF,FF,FN",
        "FF,NF,FF",
        "FF,PP,NF",
        "FN,PP,PP"
      })
  void aNetSourceHasTheFarFieldOfItsImages(String walls) {
    assertFarField(walls, Layout.NODES, 0, 0.7, 0);
    assertFarField(walls, Layout.CELLS, 0, 0.7, 0);
    assertFarField(walls, Layout.NODES, -1e-9, 0.7, 0);
    assertFarField(walls, Layout.CELLS, -17, 0.7, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.125, 0.5, 2, 8})
  void aWaveAlongAWireOrASheetDecaysAtItsOwnRate(double period) {
    assertFarField("FF,PP,FF", Layout.CELLS, 0, period, 1);
    assertFarField("PP,FF", Layout.NODES, 0, period, 1);
  }

  /**
   * The source and the data do not vanish at the walls, so an image alone would be of second order.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      compact4; NODES; NF,FF; 3.8
      compact4; CELLS; FD,FF; 3.8
      compact6; CELLS; DF,FF; 5.6
      compact6; NODES; FN,FF; 5.6
      compact6; CELLS; DN,FF; 5.6
      wide4;    NODES; ND,FF; 3.8
      """)
  void aWallKeepsTheOrder(String scheme, Layout layout, String walls, double order) {
    Formula u =
        Formula.parse(
            "exp(-110*((x - %s)^2 + (y - 0.51)^2))".formatted(walls.startsWith("F") ? 0.93 : 0.06));
    assertThat(
            Boxes.order(
                n -> Boxes.manufactured(Boxes.cube(layout, walls, 0, 1, n), walls, -2, u).build(),
                Method.of(scheme),
                u,
                96))
        .isGreaterThan(order);
  }

  @Test
  void dataOnAWallIsWarnedOfOnlyWhereAFreeFaceCutsItOff() {
    Function<String, Solution> solve =
        walls ->
            Boxes.solve(
                open(Boxes.cube(Layout.NODES, walls, 0, 1, 12), walls)
                    .boundary(Face.Y_MIN, Condition.dirichlet(3))
                    .build(),
                Method.of("compact4"));
    assertThat(solve.apply("FF,DF").warnings())
        .singleElement()
        .asString()
        .contains("y_min goes on", "on x_min");
    Solution slab = solve.apply("PP,DF");
    assertThat(slab.warnings()).isEmpty();
    assertThat(slab.u().get(5, 12, 0)).isCloseTo(3, within(1e-13));
  }

  /** The f that is derived from this harmonic u is round-off, and so is its data on the sides. */
  @Test
  void roundOffThatReachesAFaceIsNotWarnedOf() {
    Formula u = Formula.parse("sin(pi*x)*exp(-pi*y)");
    Solution solution =
        Boxes.solve(
            Problem.on(Boxes.cube(Layout.NODES, "DD,DF", 0, 1, 32))
                .rhs((x, y, z) -> 1e-15 * u.atTime(0).at(x, y, z))
                .boundary(Face.Y_MAX, Condition.free())
                .otherBoundaries(Condition.dirichlet(u.atTime(0)))
                .build(),
            Method.of("compact4"));
    assertThat(solution.warnings()).isEmpty();
    assertThat(solution.u().get(16, 32, 0)).isCloseTo(Math.exp(-Math.PI), within(1e-9));
  }

  /** A plan recycles its work space, which must keep nothing of an earlier source. */
  @ParameterizedTest
  @EnumSource(Layout.class)
  void aSecondSolveGivesWhatANewPlanWould(Layout layout) {
    Grid grid = Boxes.cube(layout, "FF,NF,FF", 0, 1, 36);
    Problem problem = open(grid, "FF,NF,FF").rhs(impulse(grid, 9, 20, 14)).build();
    Method method = Method.of("compact4");
    try (Solver solver = Methods.discover().plan(problem, method)) {
      Field other = Field.sample(grid, (x, y, z) -> 1e6 * Math.sin(9 * x + 5 * y - 7 * z));
      solver.solve(other, Field.zeros(grid));
      assertThat(solver.solve().u().values()).isEqualTo(Boxes.solve(problem, method).u().values());
    }
  }

  @Test
  void aSourceThatReachesAFaceIsWarnedOfAndKeepsItsCharge() {
    Solution solution =
        Boxes.solve(
            open(Boxes.cube(Layout.CELLS, "FF", 0, 1, 50), "FF").rhs((x, y, z) -> 1 + x).build(),
            Method.of("compact6"));
    assertThat(solution.warnings())
        .singleElement()
        .asString()
        .contains("vanishes near the faces", "x_max");
    // ∫ |x − s| (1 + s)/2 ds, to second order since f jumps.
    double x = 0.01;
    assertThat(solution.u().get(0, 0, 0))
        .isCloseTo(x * x / 2 + x * x * x / 6 - 0.75 * x + 5.0 / 12, within(1e-4));
  }
}
