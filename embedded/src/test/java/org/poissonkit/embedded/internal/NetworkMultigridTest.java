package org.poissonkit.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.poissonkit.embedded.internal.MaterialsTest.error;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;

/** Multigrid by aggregation: its counts at high contrast, and its agreement with direct-sparse. */
class NetworkMultigridTest {
  private static final Methods METHODS = Methods.discover();
  private static final Method MULTIGRID = Method.of("cut-cell").withBackend("multigrid");

  private static Solution solve(Problem problem, Method method) {
    try (Solver solver = METHODS.plan(problem, method)) {
      return solver.solve();
    }
  }

  /**
   * Where the good conductor is. The field is white noise, smoothed over a few cells and cut near
   * percolation.
   */
  private static SpaceFunction pattern(String kind, Grid grid) {
    Random random = new Random(1);
    boolean solid = grid.dimension() == 3;
    if (kind.equals("field")) {
      double[] v = random.doubles(grid.pointCount()).toArray();
      for (int pass = 0; pass < 16 * grid.dimension(); pass++) {
        int stride = grid.stride(pass % grid.dimension());
        Arrays.setAll(v, p -> (v[p] + v[(p + stride) % v.length]) / 2);
      }
      double[] sorted = random.ints(9999, 0, v.length).mapToDouble(p -> v[p]).sorted().toArray();
      SpaceFunction field = Field.wrap(grid, v).voxels();
      return (x, y, z) -> sorted[solid ? 8200 : 5000] - field.at(x, y, z);
    }
    if (kind.equals("checkerboard")) {
      return (x, y, z) -> ((int) (7 * x) + (int) (7 * y) + (int) (7 * z)) % 2 - 0.5;
    }
    Domain bubble =
        Domain.ball(0.25, solid ? new double[] {0.45, 0.55, 0.5} : new double[] {0.45, 0.55});
    return (kind.equals("bubble")
            ? bubble
            : Stream.generate(
                    () ->
                        Domain.ball(
                            0.02 + 0.07 * random.nextDouble(),
                            random.doubles(grid.dimension()).toArray()))
                .limit(50)
                .reduce(Domain::union)
                .orElseThrow())
        .levelSet();
  }

  private static void assertFewCycles(int cells, int dimension, double... contrasts) {
    Grid grid = Grid.of(Layout.CELLS, Collections.nCopies(dimension, Axis.uniform(0, 1, cells)));
    for (String kind : List.of("checkerboard", "inclusions", "field", "bubble")) {
      double[] level = Field.sample(grid, pattern(kind, grid)).values();
      for (double contrast : contrasts) {
        Field k =
            Field.wrap(grid, Arrays.stream(level).map(phi -> phi < 0 ? contrast : 1).toArray());
        Problem.Builder problem =
            Problem.on(grid)
                .conductivity(k.voxels())
                .rhs((x, y, z) -> Math.cos(Math.PI * x) * (1 + y))
                .otherBoundaries(Condition.neumann(0));
        if (!kind.equals("bubble")) {
          problem
              .boundary(Face.X_MIN, Condition.dirichlet(1))
              .boundary(Face.X_MAX, Condition.dirichlet(0));
        }
        Solution solution = solve(problem.build(), MULTIGRID.withTolerance(1e-10));
        assertThat(solution.iterations())
            .as("%s at contrast %s on %s", kind, contrast, grid)
            .isBetween(1, 25);
        assertThat(solution.residual()).isLessThan(1e-10);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"32, 3", "160, 2"})
  void contrastCostsFewCycles(int cells, int dimension) {
    assertFewCycles(cells, dimension, 1, 1e3, 1e6);
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource({"96, 3", "1024, 2"})
  void soItDoesOnLargeGrids(int cells, int dimension) {
    assertFewCycles(cells, dimension, 1e6);
  }

  private static Axis axis(Random random, int dimension, boolean mayLoop) {
    int cells = 6 + random.nextInt(dimension == 3 ? 7 : 40);
    double length = Math.pow(3, random.nextDouble(-1, 1));
    Axis axis =
        random.nextInt(3) == 0
            ? Axis.stretched(0, length, cells, s -> Math.expm1(3 * s) / Math.expm1(3))
            : Axis.uniform(0, length, cells);
    return mayLoop && random.nextInt(4) == 0 ? axis.periodic() : axis;
  }

  private static Condition wall(Random random) {
    SpaceFunction g = (x, y, z) -> 5 + Math.sin(3 * x + y - z);
    return List.of(
            Condition.dirichlet(g),
            Condition.neumann(g),
            Condition.flux(g),
            Condition.robin(1, Math.pow(10, random.nextDouble(-4, 1)), g))
        .get(random.nextInt(4));
  }

  private static Problem randomProblem(Random random) {
    int dimension = 1 + random.nextInt(3);
    Grid grid =
        Grid.of(
            Layout.values()[random.nextInt(2)],
            Stream.generate(() -> axis(random, dimension, true)).limit(dimension).toList());
    double decades = random.nextDouble(6);
    Field k = Field.sample(grid, (x, y, z) -> Math.pow(10, decades * random.nextDouble()));
    Problem.Builder problem =
        Problem.on(grid)
            .conductivity(k.voxels())
            .rhs(Field.sample(grid, (x, y, z) -> random.nextGaussian()));
    grid.walls().forEach(face -> problem.boundary(face, wall(random)));
    if (random.nextInt(3) == 0) {
      problem.lambda((x, y, z) -> -x);
    }
    if (random.nextBoolean()) {
      problem.domain(Domain.mask(Field.sample(grid, (x, y, z) -> random.nextInt(4))), wall(random));
    } else {
      double[] centre =
          grid.axes().stream()
              .mapToDouble(axis -> axis.length() * random.nextDouble(0.45, 0.55))
              .toArray();
      SpaceFunction blob =
          (x, y, z) ->
              Math.pow(x / centre[0] - 1, 2)
                  + (dimension > 1 ? Math.pow(y / centre[1] - 1, 2) : 0)
                  + (dimension > 2 ? Math.pow(z / centre[2] - 1, 2) : 0)
                  - 0.3;
      problem.body(
          "blob",
          Domain.where(blob),
          random.nextInt(3) == 0 && grid.isLaidOutOn(Layout.CELLS) && grid.isUniform()
              ? Condition.floating(2)
              : wall(random));
    }
    return problem.build();
  }

  @Property(tries = 50, seed = "17")
  void agreesWithDirectSparseOnAnyNumberOfThreads(@ForAll long seed) {
    Problem problem = randomProblem(new Random(seed));
    Field reference = solve(problem, MULTIGRID.withBackend("direct-sparse")).u();
    Field u = solve(problem, MULTIGRID.withThreads(1)).u();
    assertThat(error(u, reference.voxels()))
        .isLessThanOrEqualTo(1e-9 * error(reference, SpaceFunction.constant(0)));
    assertThat(solve(problem, MULTIGRID.withThreads(3)).u().values()).isEqualTo(u.values());
  }

  @ParameterizedTest
  @CsvSource({
    "central2, NODES, false",
    "central2, CELLS, true",
    "shortley-weller, NODES, false",
    "shortley-weller, NODES, true"
  })
  void stretchedAxesNeedNoMaterial(String scheme, Layout layout, boolean singular) {
    Axis steep = Axis.stretched(0, 1, 70, s -> (1 + Math.tanh(4 * (2 * s - 1)) / Math.tanh(4)) / 2);
    Problem.Builder problem =
        Problem.on(Grid.of(layout, List.of(steep, Axis.stretched(0, 3, 61, s -> s * s))))
            .rhs((x, y, z) -> Math.sin(3 * x + y))
            .otherBoundaries(singular ? Condition.neumann(0.1) : Condition.dirichlet(2));
    if (scheme.equals("shortley-weller") && !singular) {
      problem.body("ball", Domain.ball(0.31, 0.4, 0.8), Condition.dirichlet(1));
    }
    Solution solution = solve(problem.build(), MULTIGRID.withScheme(scheme));
    assertThat(solution.iterations()).isLessThan(25);
    assertThat(
            error(
                solution.u(),
                solve(problem.build(), Method.of(scheme).withBackend("direct-sparse"))
                    .u()
                    .voxels()))
        .isLessThan(1e-10);
  }
}
