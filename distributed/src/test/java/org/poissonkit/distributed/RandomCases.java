package org.poissonkit.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.poissonkit.discretization.StencilPolynomial.ONE;
import static org.poissonkit.discretization.StencilPolynomial.difference;
import static org.poissonkit.discretization.StencilPolynomial.spacing;
import static org.poissonkit.discretization.StencilPolynomial.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;

/**
 * Solves random problems across ranks, and compares each block with a solve in one process. The
 * data is noise, so a sample that is taken from the wrong place shows at full size.
 */
final class RandomCases {
  /** A stencil that reaches three points, and whose closure takes two Laplacians along a wall. */
  private static final Stencil WIDE6 =
      Stencil.of(
          "wide6",
          sum(
              a ->
                  difference(a)
                      .minus(spacing(a).times(difference(a)).power(2).times(1, 12))
                      .plus(spacing(a).power(4).times(difference(a).power(3)).times(1, 90))),
          ONE);

  static final Methods METHODS = Methods.discover().with(WIDE6);

  private static final List<String> SCHEMES =
      List.of("central2", "central2", "compact4", "compact4", "compact4-27", "ccd6", "wide6");

  private RandomCases() {}

  /** Under mpirun: checks the seeds from the first argument up to the second. */
  public static void main(String[] arguments) {
    World.run(
        world -> {
          double worst =
              IntStream.range(Integer.parseInt(arguments[0]), Integer.parseInt(arguments[1]))
                  .mapToDouble(seed -> check(world, seed))
                  .max()
                  .orElseThrow();
          if (world.rank() == 0) {
            System.out.println(world.size() + " ranks differ by " + worst);
          }
        });
  }

  /** Returns the largest difference, relative to the largest value of u. */
  static double check(World world, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String scheme = SCHEMES.get(random.nextInt(SCHEMES.size()));
    return check(world, seed, random, scheme, problem(random, scheme));
  }

  /** The same on flat cells, where the closure looks far along a wall, by rules that adapt. */
  static double checkFlat(World world, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String scheme = random.nextInt(3) == 0 ? "wide6" : "compact4";
    return check(world, seed, random, scheme, flatProblem(random));
  }

  private static double check(
      World world, long seed, SplittableRandom random, String scheme, Problem problem) {
    Method method =
        Method.of(scheme)
            .withClosure(random.nextInt(6) == 0 ? "mirror" : "taylor")
            .withKernels(random.nextInt(5) == 0 ? Kernels.VECTOR : Kernels.PORTABLE)
            .withThreads(1);
    int[] divisors =
        IntStream.rangeClosed(1, world.size()).filter(d -> world.size() % d == 0).toArray();
    int pencils = divisors[random.nextInt(divisors.length)];
    String name =
        "seed "
            + seed
            + ": "
            + method
            + " on "
            + problem.grid()
            + " "
            + problem.conditions()
            + " in "
            + pencils;
    try (Solver single =
            METHODS.plan(problem, method.withBackend("spectral").withKernels(Kernels.PORTABLE));
        DistributedSolver solver =
            DistributedSolver.plan(world, METHODS, problem, method, pencils)) {
      Solution expected = single.solve();
      double[] f = cut(problem.sampleRhs(), solver.block());
      double[] u = solver.block().sample(SpaceFunction.constant(Double.NaN));
      DistributedSolver.Outcome outcome = solver.solve(f, u);
      double difference = world.max(mismatch(u, expected.u(), solver.block()));
      assertThat(difference).as(name).isLessThan(1e-12);
      assertThat(f).as(name).isEqualTo(cut(problem.sampleRhs(), solver.block()));
      assertThat(outcome.defect()).as(name).isCloseTo(expected.defect(), within(1e-12));
      assertThat(solver.unknowns()).as(name).isEqualTo(single.system().unknowns().count());

      // The residual of a wrong u is far above round-off, so the two must agree to many digits.
      Field wrong = Field.wrap(problem.grid(), noise(random, problem.grid().pointCount()));
      try (Workers workers = new Workers(1)) {
        RightSide b = single.system().newRightSide(workers);
        b.load(problem.sampleRhs(), problem.sampleBoundary());
        assertThat(solver.residual(f, cut(wrong, solver.block()), 0.25))
            .as(name)
            .isCloseTo(single.system().residual(b, wrong, 0.25, workers), withinPercentage(1e-9));
      }
      return difference;
    }
  }

  /** The largest difference on a block, relative to the largest value of the whole field. */
  static double mismatch(double[] u, Field expected, Block block) {
    double[] part = cut(expected, block);
    return IntStream.range(0, u.length).mapToDouble(n -> Math.abs(u[n] - part[n])).max().orElse(0)
        / DoubleStream.of(expected.values()).map(Math::abs).max().orElseThrow();
  }

  private static Problem problem(SplittableRandom random, String scheme) {
    int fewest = scheme.equals("ccd6") ? 5 : scheme.equals("wide6") ? 4 : 2;
    int stretched = scheme.equals("central2") ? random.nextInt(4) : 3;
    int longest = random.nextInt(3);
    List<Axis> axes = new ArrayList<>();
    for (int a = 0; a < 3; a++) {
      int cells = random.nextInt(fewest, a == longest ? 45 : random.nextBoolean() ? 26 : 9);
      double min = random.nextDouble(-2, 2);
      double max = min + cells * random.nextDouble(0.05, 0.12);
      Axis axis =
          a == stretched
              ? Axis.stretched(min, max, cells, s -> s * (1 + 2 * s) / 3)
              : Axis.uniform(min, max, cells);
      axes.add(random.nextInt(4) == 0 ? axis.periodic() : axis);
    }
    Grid grid =
        Grid.of(scheme.equals("ccd6") || random.nextBoolean() ? Layout.CELLS : Layout.NODES, axes);
    boolean singular = random.nextInt(4) == 0;
    Problem.Builder builder =
        Problem.on(grid)
            .lambda(singular || random.nextBoolean() ? 0 : -random.nextDouble(0.5, 9))
            .rhs(Field.wrap(grid, noise(random, grid.pointCount())));
    for (Face face : grid.walls()) {
      double[] g = noise(random, grid.pointCount(face));
      SpaceFunction smooth = (x, y, z) -> Math.sin(7 * x + 1) * Math.cos(5 * y - 9 * z);
      boolean neumann = singular || random.nextBoolean();
      builder.boundary(
          face,
          random.nextBoolean()
              ? neumann ? Condition.neumann(g) : Condition.dirichlet(g)
              : neumann ? Condition.neumann(smooth) : Condition.dirichlet(smooth));
    }
    return builder.build();
  }

  /** The long axis is the last, which ranks always divide. The data has noise and jumps. */
  private static Problem flatProblem(SplittableRandom random) {
    double ratio = random.nextDouble(2, 10);
    List<Axis> axes = new ArrayList<>();
    for (int a = 0; a < 3; a++) {
      int cells = a == 2 ? random.nextInt(200, 500) : random.nextInt(4, 10);
      boolean fine = a == 2 || (a == 1 && random.nextBoolean());
      Axis axis = Axis.uniform(0, cells * (fine ? 0.1 / ratio : 0.1), cells);
      axes.add(a > 0 && random.nextInt(4) == 0 ? axis.periodic() : axis);
    }
    Grid grid = Grid.of(random.nextBoolean() ? Layout.CELLS : Layout.NODES, axes);
    Problem.Builder builder =
        Problem.on(grid).lambda(-2).rhs(Field.wrap(grid, noise(random, grid.pointCount())));
    for (Face face : grid.walls()) {
      double k = random.nextDouble(0.3, 6);
      SpaceFunction g =
          (x, y, z) -> (float) Math.cos(x + y - z / 4) + (Math.sin(k * z + y + 1) > 0.9 ? 1 : 0);
      builder.boundary(face, random.nextBoolean() ? Condition.neumann(g) : Condition.dirichlet(g));
    }
    return builder.build();
  }

  private static double[] noise(SplittableRandom random, long count) {
    return random.doubles(count, -1, 2).toArray();
  }

  static double[] cut(Field field, Block block) {
    double[] part = block.zeros();
    for (int k = block.first(2); k < block.first(2) + block.size(2); k++) {
      for (int j = block.first(1); j < block.first(1) + block.size(1); j++) {
        for (int i = block.first(0); i < block.first(0) + block.size(0); i++) {
          part[block.index(i, j, k)] = field.get(i, j, k);
        }
      }
    }
    return part;
  }
}
