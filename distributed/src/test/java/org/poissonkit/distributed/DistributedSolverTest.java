package org.poissonkit.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.poissonkit.distributed.RandomCases.METHODS;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;

/** The solver on ranks that are threads, so that no MPI is needed. */
class DistributedSolverTest {
  private static final Method COMPACT =
      Method.of("compact4").withThreads(1).withKernels(Kernels.PORTABLE);
  private static final SpaceFunction SOURCE = (x, y, z) -> Math.exp(x - y) * Math.sin(3 * z + x);

  private static Problem.Builder box(int nx, int ny, int nz) {
    return Problem.on(
            Grid.nodes(Axis.uniform(0, 1, nx), Axis.uniform(0, 2, ny), Axis.uniform(0, 1.5, nz)))
        .rhs(SOURCE)
        .otherBoundaries(Condition.dirichlet(SOURCE));
  }

  /**
   * Short messages stand in for the 32-bit limit: rows are split, and transposes take many pieces.
   */
  @Property(seed = "9", tries = 50, shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void equalsOneProcessHoweverMessagesAreSplit(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int ranks,
      @ForAll @IntRange(min = 7, max = 400) int capacity) {
    ThreadRanks.run(ranks, capacity, world -> RandomCases.check(world, seed));
  }

  @Property(seed = "10", tries = 10, shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void equalsOneProcessOnFlatCells(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int ranks) {
    ThreadRanks.run(ranks, 4000, world -> RandomCases.checkFlat(world, seed));
  }

  @Test
  @Tag("exhaustive")
  void equalsOneProcessInManyMoreCases() {
    for (int ranks : new int[] {2, 5, 8, 12}) {
      ThreadRanks.run(
          ranks,
          300,
          world ->
              IntStream.range(0, 150).forEach(n -> RandomCases.check(world, 1000L * ranks + n)));
    }
  }

  private static void assertSolves(World world, DistributedSolver solver, Problem problem) {
    double[] u = solver.block().zeros();
    DistributedSolver.Outcome outcome = solver.solve(solver.block().sample(SOURCE), u);
    try (Solver single = METHODS.plan(problem, COMPACT)) {
      Solution expected = single.solve();
      assertThat(world.max(RandomCases.mismatch(u, expected.u(), solver.block())))
          .isLessThan(1e-12);
      assertThat(outcome.warnings()).isEqualTo(expected.warnings());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 9})
  void ranksMayOwnNothing(int pencils) {
    Problem problem = box(3, 4, 2).boundary(Face.Y_MAX, Condition.neumann(1)).build();
    ThreadRanks.run(
        9,
        16,
        world ->
            assertSolves(
                world, DistributedSolver.plan(world, METHODS, problem, COMPACT, pencils), problem));
  }

  @Test
  void solvesAnIndefiniteProblemAndThenOtherWallData() {
    Condition other = Condition.dirichlet((x, y, z) -> x * y + 2);
    ThreadRanks.run(
        4,
        64,
        world -> {
          DistributedSolver solver =
              DistributedSolver.plan(world, METHODS, box(12, 9, 20).lambda(40).build(), COMPACT, 2);
          assertSolves(world, solver, box(12, 9, 20).lambda(40).build());
          solver.setBoundary(Face.Z_MAX, other);
          assertSolves(
              world, solver, box(12, 9, 20).lambda(40).boundary(Face.Z_MAX, other).build());
          assertThatThrownBy(() -> solver.setBoundary(Face.Z_MAX, Condition.neumann(0)))
              .hasMessageContaining("not the kind");
        });
  }

  @Test
  void warnsOfIncompatibleDataAsOneProcessDoes() {
    Problem problem = box(12, 11, 14).otherBoundaries(Condition.neumann(3)).build();
    assertThat(METHODS.plan(problem, COMPACT).solve().warnings()).hasSize(1);
    ThreadRanks.run(
        3,
        64,
        world ->
            assertSolves(world, DistributedSolver.plan(world, METHODS, problem, COMPACT), problem));
  }

  @Test
  void warnsOfAnIllConditionedPlateAsOneProcessDoes() {
    Grid grid = Grid.cells(Axis.uniform(0, 1, 9), Axis.uniform(0, 2, 7), Axis.uniform(0, 2e-6, 6));
    Problem problem =
        Problem.on(grid)
            .boundary(Face.Z_MIN, Condition.neumann(-5e5))
            .boundary(Face.Z_MAX, Condition.neumann(5e5))
            .otherBoundaries(Condition.dirichlet((x, y, z) -> 5e5 * z))
            .build();
    Method central = Method.of("central2");
    List<String> expected = METHODS.plan(problem, central).solve().warnings();
    assertThat(expected).singleElement().asString().contains("thin along z");
    ThreadRanks.run(
        3,
        64,
        world -> {
          DistributedSolver solver = DistributedSolver.plan(world, METHODS, problem, central);
          assertThat(solver.solve(solver.block().zeros(), solver.block().zeros()).warnings())
              .isEqualTo(expected);
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void threadsChangeNoBit(int pencils) {
    ThreadRanks.run(
        2,
        1000,
        world -> {
          double[][] results = new double[2][];
          for (int n = 0; n < 2; n++) {
            try (DistributedSolver solver =
                DistributedSolver.plan(
                    world,
                    METHODS,
                    box(75, 10, 12).build(),
                    COMPACT.withThreads(1 + 4 * n),
                    pencils)) {
              results[n] = solver.block().zeros();
              solver.solve(solver.block().sample(SOURCE), results[n]);
            }
          }
          assertThat(results[1]).isEqualTo(results[0]);
        });
  }

  /** The traffic model of the manual, which is exact on a periodic cube that the ranks divide. */
  @ParameterizedTest
  @CsvSource({"1, 2", "1, 4", "2, 2", "2, 3"})
  void sendsWhatTheModelSays(int columns, int rows) {
    int n = 24;
    Axis axis = Axis.uniform(0, 1, n).periodic();
    Problem problem = Problem.on(Grid.cells(axis, axis, axis)).build();
    long block = n * n * n / (columns * rows);
    long transposes = 2 * block * (columns - 1) / columns + 2 * block * (rows - 1) / rows;
    long halo = (long) n * (n / columns + (columns > 1 ? 2 : 0)) * (n / rows + 2) - block;
    ThreadRanks.run(
        columns * rows,
        100,
        world -> {
          DistributedSolver solver =
              DistributedSolver.plan(world, METHODS, problem, COMPACT, columns);
          assertThat(
                  solver.solve(solver.block().sample(SOURCE), solver.block().zeros()).bytesSent())
              .isEqualTo(8 * (transposes + halo));
        });
  }

  private static void assertFailsOnAll(Consumer<World> program, String... words) {
    ThreadRanks.Ending ending = ThreadRanks.attempt(3, 64, program);
    assertThat(ending.reporters()).containsExactly(0);
    assertThat(ending.reports().get(0))
        .isInstanceOf(PoissonException.class)
        .hasMessageContainingAll(words);
    assertThat(ending.statuses()).containsExactly(2, 2, 2);
    assertThat(ending.aborted()).isFalse();
  }

  private static void assertRefused(Problem.Builder problem, Method method, String... words) {
    assertFailsOnAll(
        world -> DistributedSolver.plan(world, METHODS, problem.build(), method), words);
  }

  @Test
  void refusesTheRestByName() {
    Method central = Method.of("central2");
    Axis plain = Axis.uniform(0, 1, 8);
    Axis stretched = Axis.stretched(0, 1, 8, s -> s * s);
    Condition zero = Condition.dirichlet(0);
    assertRefused(Problem.on(Grid.nodes(plain, plain)).otherBoundaries(zero), central, "a 2D grid");
    assertRefused(
        Problem.on(Grid.nodes(stretched, plain, stretched)).otherBoundaries(zero),
        central,
        "more than one stretched axis");
    assertRefused(
        Problem.on(Grid.nodes(stretched, plain, plain)).otherBoundaries(zero),
        COMPACT,
        "compact4 would lose its order");
    assertRefused(
        box(8, 8, 8).boundary(Face.X_MIN, Condition.robin(1, 1, 0)), central, "a Robin face");
    assertRefused(box(8, 8, 8).otherBoundaries(Condition.free()), central, "free faces");
    assertRefused(
        box(8, 8, 8).domain(Domain.ball(0.4, 0.5, 0.5, 0.5), SOURCE),
        central,
        "an irregular domain");
    assertRefused(box(8, 8, 8), central.withBackend("multigrid"), "the backend multigrid");
    assertRefused(
        box(4096, 4096, 4096),
        COMPACT,
        "cannot hold one rank's block of 4097 x 4097 x 4097",
        "32-bit");
    assertFailsOnAll(
        world -> DistributedSolver.plan(world, METHODS, box(8, 8, 8).build(), COMPACT, 2),
        "must divide the 3 ranks");
    assertFailsOnAll(
        world ->
            DistributedSolver.plan(
                world, METHODS, box(8, 8, 8 + world.rank() / 2).build(), COMPACT),
        "the same problem",
        "on rank 2");
  }

  private static Consumer<World> solving(Problem.Builder problem, Function<Block, double[]> rhs) {
    return world -> {
      DistributedSolver solver =
          DistributedSolver.plan(world, METHODS, problem.build(), COMPACT, 1);
      solver.solve(rhs.apply(solver.block()), solver.block().zeros());
    };
  }

  @Test
  void badDataInOneBlockIsNamedByItsPlaceInTheWholeGrid() {
    SpaceFunction hole = (x, y, z) -> x == 0.5 && y == 2 && z == 1.25 ? Double.NaN : 1;
    assertFailsOnAll(
        solving(box(8, 8, 24), block -> block.sample(hole)),
        "the right side is NaN at point [4, 8, 20]",
        "on rank 2");
    assertFailsOnAll(
        solving(box(8, 8, 24).boundary(Face.Y_MAX, Condition.neumann(hole)), Block::zeros),
        "the data on y_max is NaN at x = 0.5, z = 1.25");
    assertFailsOnAll(
        solving(box(8, 8, 24), block -> block.sample((x, y, z) -> 1e308)), "overflowed");
    assertFailsOnAll(
        solving(box(8, 8, 24), block -> block.first(2) == 8 ? new double[5] : block.zeros()),
        "the right side has 5",
        "on rank 1");
  }

  @Test
  void ranksMustAgreeOnTheirStretchAndTheirKernels() {
    Axis plain = Axis.uniform(0, 1, 8);
    assertFailsOnAll(
        world -> {
          Axis own = Axis.stretched(0, 1, 8, s -> Math.pow(s, 2 + world.rank()));
          Problem problem =
              Problem.on(Grid.nodes(plain, plain, own))
                  .otherBoundaries(Condition.dirichlet(0))
                  .build();
          DistributedSolver.plan(world, METHODS, problem, Method.of("central2"));
        },
        "the same problem",
        "on rank 1");
    assertFailsOnAll(
        world ->
            DistributedSolver.plan(
                world,
                METHODS,
                box(8, 8, 8).build(),
                world.rank() == 2 ? COMPACT.withKernels(Kernels.VECTOR) : COMPACT),
        "portable kernels",
        "vector kernels");
  }

  /** A u that is too large by a quarter misses b by a quarter. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1, 1e200})
  void theResidualDoesNotDependOnTheUnits(double scale) {
    Problem problem = box(13, 10, 12).otherBoundaries(Condition.dirichlet(0)).build();
    ThreadRanks.run(
        3,
        64,
        world -> {
          DistributedSolver solver = DistributedSolver.plan(world, METHODS, problem, COMPACT);
          double[] f = solver.block().sample((x, y, z) -> scale * SOURCE.at(x, y, z));
          double[] u = solver.block().zeros();
          solver.solve(f, u);
          Arrays.setAll(u, point -> 1.25 * u[point]);
          assertThat(solver.residual(f, u, 0)).isCloseTo(0.25, withinPercentage(1e-9));
          solver.close();
          assertThatThrownBy(() -> solver.solve(f, u)).hasMessageContaining("closed");
        });
  }

  /** A source that is even about x_min lets that wall act by its image, on every rank alike. */
  @ParameterizedTest
  @CsvSource({"Z_MIN, Z_MAX", "Y_MAX, Y_MAX", "X_MAX, X_MAX", "Y_MIN, Y_MAX"})
  void solvesASlabAsOneProcessDoes(Face low, Face high) {
    SpaceFunction even = (x, y, z) -> Math.cos(9 * x) * Math.exp(y - z * z);
    Problem problem =
        box(14, 11, 17)
            .rhs(even)
            .boundary(Face.X_MIN, Condition.neumann(0))
            .boundary(low, Condition.free())
            .boundary(high, Condition.free())
            .build();
    Solution expected = METHODS.plan(problem, COMPACT).solve();
    assertThat(expected.warnings()).hasSizeGreaterThan(1);
    ThreadRanks.run(
        6,
        64,
        world -> {
          DistributedSolver solver = DistributedSolver.plan(world, METHODS, problem, COMPACT, 2);
          double[] f = solver.block().sample(even);
          double[] u = solver.block().zeros();
          assertThat(solver.solve(f, u).warnings()).isEqualTo(expected.warnings());
          assertThat(world.max(RandomCases.mismatch(u, expected.u(), solver.block())))
              .isLessThan(1e-12);
          assertThat(solver.residual(f, u, 0)).isLessThan(1e-13);
        });
  }
}
