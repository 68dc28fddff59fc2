package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.formula.Formula;

/** The closure taylor magnifies neither jumps nor noise, however flat the cells are. */
class RoughWallDataTest {
  private static final List<String> SCHEMES = List.of("compact4", "compact4-27", "wide4", "wide6");

  private static Grid flat(Layout layout, int rows) {
    return Grid.of(layout, List.of(Axis.uniform(0, 1, 16), Axis.uniform(0, 1, rows)));
  }

  private static Method method(String scheme) {
    return Method.of(scheme).withOneOff(true);
  }

  private static double[] solve(Problem problem, String scheme) {
    return Boxes.solve(problem, method(scheme)).u().values();
  }

  private static DoubleSummaryStatistics range(Problem problem, String scheme) {
    return Arrays.stream(solve(problem, scheme)).summaryStatistics();
  }

  /** The reference is the sine series at the centre of the warmest cell. */
  @ParameterizedTest
  @CsvSource({"compact4, 256", "compact4, 4096", "wide6, 256"})
  void aJumpInTheValueDoesNotOvershoot(String scheme, int rows) {
    Problem problem =
        Problem.on(flat(Layout.CELLS, rows))
            .boundary(Face.X_MIN, Condition.dirichlet(Formula.parse("(0.25 < y)*(y < 0.75)")))
            .otherBoundaries(Condition.dirichlet(0))
            .build();
    double warmest =
        IntStream.range(0, 100)
            .mapToDouble(m -> (2 * m + 1) * Math.PI)
            .map(k -> 4 / k * Math.sin(k / 4) * Math.sinh(k * 31 / 32) / Math.sinh(k))
            .sum();
    DoubleSummaryStatistics u = range(problem, scheme);
    assertThat(u.getMin()).isBetween(-0.005, 0.005);
    assertThat(u.getMax()).isCloseTo(warmest, within(0.003));
  }

  @ParameterizedTest
  @CsvSource({"compact4, 256", "compact4, 4096", "wide6, 256"})
  void aJumpInTheFluxBesideACornerAgreesWithCentral2(String scheme, int rows) {
    Problem problem =
        Problem.on(flat(Layout.NODES, rows))
            .boundary(Face.X_MIN, Condition.neumann(Formula.parse("(y < 0.99)")))
            .boundary(Face.Y_MAX, Condition.neumann(0))
            .otherBoundaries(Condition.dirichlet(0))
            .build();
    assertThat(range(problem, scheme).getMax())
        .isCloseTo(range(problem, "central2").getMax(), within(0.002))
        .isCloseTo(0.656, within(0.002));
  }

  /** From formulas the error of compact4 is 2.6e-7, and rounding the data adds about 1e-7. */
  @ParameterizedTest
  @CsvSource({
    "compact4, NODES, 'DN,DN', 512",
    "compact4, NODES, 'DN,DN', 16384",
    "compact4, NODES, 'DD,DN', 16384",
    "compact4, CELLS, 'DD,DN', 512",
    "wide6, NODES, 'DN,DN', 512",
    "wide6, CELLS, 'DN,DN', 16384"
  })
  void singlePrecisionDataCostsOnlyItsRounding(
      String scheme, Layout layout, String walls, int rows) {
    Formula exact = Formula.parse("exp(x)*sin(y + 1)");
    Problem problem = Boxes.manufactured(flat(layout, rows), walls, 0, exact).build();
    BoundaryData rounded = problem.sampleBoundary();
    for (Face face : List.of(Face.X_MAX, Face.Y_MAX)) {
      double[] g = rounded.values(face);
      Arrays.setAll(g, point -> (float) g[point]);
    }
    try (Solver solver = Boxes.METHODS.plan(problem, method(scheme))) {
      Field u = solver.solve(problem.sampleRhs(), rounded, Field.zeros(problem.grid())).u();
      assertThat(ErrorNorms.of(u, Data.of(exact), solver.system()).max()).isLessThan(4e-7);
    }
  }

  /**
   * Flat cells exist to resolve such solutions, which a fixed stride or filter along the wall would
   * lose. Both spacings are halved, from 16 × 512 cells.
   */
  @ParameterizedTest
  @CsvSource({
    "exp(x)*sin(50*y + 1), CELLS, 'DD,DD'",
    "exp(x - y/0.02) + x*x*y, NODES, 'DD,NN'",
    "exp(x - ((y - 0.4)/0.02)^2), CELLS, 'DN,DN'"
  })
  void detailThatTheSourceAccountsForKeepsItsOrder(String solution, Layout layout, String walls) {
    Formula exact = Formula.parse(solution);
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      Grid grid =
          Grid.of(
              layout, List.of(Axis.uniform(0, 1, 16 << level), Axis.uniform(0, 1, 512 << level)));
      errors[level] =
          Boxes.error(Boxes.manufactured(grid, walls, 0, exact).build(), method("compact4"), exact);
    }
    assertThat(errors[0]).isLessThan(1e-4);
    assertThat(errors[0] / errors[1]).isGreaterThan(13);
  }

  /** The data is smooth on the fine axis, but its slope at the corner would act as a large flux. */
  @Test
  void aSteepProfileBesideANeumannWallDoesNotOvershoot() {
    for (Layout layout : Layout.values()) {
      Problem problem =
          Problem.on(flat(layout, 4096))
              .boundary(Face.X_MIN, Condition.dirichlet(Formula.parse("exp(-y/0.003)")))
              .otherBoundaries(Condition.neumann(0))
              .build();
      DoubleSummaryStatistics u = range(problem, "compact4");
      assertThat(List.of(u.getMin(), u.getMax())).allMatch(v -> v > -0.15 && v < 1.15);
    }
  }

  @Property(tries = 120, seed = "5", shrinking = ShrinkingMode.OFF)
  void dataOfZeroAndOneStaysNearItsRange(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = zerosAndOnes(random).build();
    String scheme = SCHEMES.get(random.nextInt(SCHEMES.size()));
    DoubleSummaryStatistics u = range(problem, scheme);
    assertThat(List.of(u.getMin(), u.getMax()))
        .as("%s on %s", scheme, problem.grid())
        .allMatch(value -> value >= -0.15 && value <= 1.15);
  }

  /** The limiter looks at the wall data, so a rough source alone never sets it off. */
  @Property(tries = 15, seed = "6", shrinking = ShrinkingMode.OFF)
  void underZeroWallDataUIsLinearInARoughSource(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = zerosAndOnes(random).lambda(-2).build();
    Grid grid = problem.grid();
    BoundaryData zero = problem.sampleBoundary();
    zero.faces().forEach(face -> Arrays.fill(zero.values(face), 0));
    double[][] f = new double[3][];
    Arrays.setAll(f, n -> random.doubles(grid.pointCount(), -1, 1).toArray());
    Arrays.setAll(f[2], point -> f[0][point] + f[1][point]);
    double[][] u = new double[3][];
    try (Solver solver = Boxes.METHODS.plan(problem, method("compact4"))) {
      Arrays.setAll(
          u, n -> solver.solve(Field.wrap(grid, f[n]), zero, Field.zeros(grid)).u().values());
    }
    Arrays.setAll(u[0], point -> u[0][point] + u[1][point]);
    assertThat(Boxes.relativeDifference(u[0], u[2])).isLessThan(1e-9);
  }

  /** Laplace's equation at aspect ratios of up to 1000, with patches, stripes or speckles of 1. */
  private static Problem.Builder zerosAndOnes(SplittableRandom random) {
    int dimension = random.nextInt(2, 4);
    List<Axis> axes =
        IntStream.range(0, dimension)
            .mapToObj(
                a -> {
                  double most = random.nextBoolean() ? 1.5 : dimension == 2 ? 30 : 5;
                  int cells = (int) (8 * Math.pow(most, random.nextDouble()));
                  double length = random.nextInt(3) > 0 ? 1 : Math.pow(0.03, random.nextDouble());
                  Axis axis = Axis.uniform(0, length, cells);
                  return a > 0 && random.nextInt(6) == 0 ? axis.periodic() : axis;
                })
            .toList();
    Grid grid = Grid.of(Layout.values()[random.nextInt(2)], axes);
    Problem.Builder problem = Problem.on(grid);
    for (Face face : grid.walls()) {
      boolean insulated = face != Face.X_MIN && random.nextInt(3) == 0;
      problem.boundary(
          face, insulated ? Condition.neumann(0) : Condition.dirichlet(bits(grid, face, random)));
    }
    return problem;
  }

  private static double[] bits(Grid grid, Face face, SplittableRandom random) {
    int columns = grid.size(face.fastAxis());
    int rows = grid.size(face.slowAxis());
    int left = random.nextInt(columns);
    int right = left + 1 + random.nextInt(random.nextBoolean() ? 3 : columns);
    int bottom = random.nextInt(rows);
    int top = bottom + 1 + random.nextInt(rows);
    boolean speckled = random.nextInt(4) == 0;
    boolean inverted = random.nextBoolean();
    double[] g = new double[columns * rows];
    for (int point = 0; point < g.length; point++) {
      int i = point % columns;
      int j = point / columns;
      boolean marked =
          speckled ? random.nextBoolean() : i >= left && i < right && j >= bottom && j < top;
      g[point] = marked == inverted ? 0 : 1;
    }
    return g;
  }
}
