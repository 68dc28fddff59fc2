package org.poissonkit.benchmarks;

import static java.lang.Math.PI;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.discretization.Staggered;

/**
 * A steady problem, its method, and its answer.
 *
 * @param limit the largest error that a correct solve leaves
 */
record SteadyProblem(Problem problem, Method method, SpaceFunction exact, double limit) {
  private static final Method CENTRAL = Method.of("central2").withBackend("spectral");
  private static final Method MULTIGRID =
      Method.of("shortley-weller").withBackend("multigrid").withTolerance(1e-10);

  private static final Method IMMERSED = MULTIGRID.withScheme("immersed4");

  static SteadyProblem named(String kind, int cells) {
    Axis wall = Axis.uniform(0, 1, cells);
    Axis loop = wall.periodic();
    return switch (kind) {
      case "dirichlet" -> eigenfunction(Grid.nodes(wall, wall, wall));
      case "square" -> eigenfunction(Grid.nodes(wall, wall));
      case "neumann" -> eigenfunction(Grid.cells(wall, wall, wall));
      case "channel" -> eigenfunction(Grid.cells(loop, loop, wall));
      case "mixed-central2" -> mixed(wall, CENTRAL, 1.5 / pow(cells, 2));
      case "mixed-compact4" ->
          mixed(wall, CENTRAL.withScheme("compact4"), 0.12 / pow(cells, 4) + 1e-11);
      case "uniform-x" -> channel(0, wall);
      case "uniform-z" -> channel(2, wall);
      case "stretched-x" -> channel(0, stretched(cells));
      case "stretched-z" -> channel(2, stretched(cells));
      case "free" -> gaussian(Grid.nodes(wall, wall, wall), 3);
      case "slab" -> gaussian(Grid.nodes(loop, loop, wall), 1);
      case "cylinder" -> cylinder(cells);
      case "layers" -> layers(cells);
      case "globe" -> globe(cells, true);
      case "strip" -> globe(cells, false);
      case "star" -> star(cells);
      case "ball" -> ball(cells);
      case "immersed-ball" -> immersedBall(cells);
      case "immersed-star" ->
          new SteadyProblem(star(cells).problem(), IMMERSED, star(cells).exact(), 1e-8);
      case "inclusions" -> inclusions(cells);
      default -> throw new IllegalArgumentException("there is no workload of the kind " + kind);
    };
  }

  /** The problems of fftw_poisson.c, with its discrete eigenfunction and its limit on the error. */
  private static SteadyProblem eigenfunction(Grid grid) {
    boolean nodes = grid.isLaidOutOn(Layout.NODES);
    DoubleUnaryOperator[] factors = {x -> 1, y -> 1, z -> 1};
    double eigenvalue = 0;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      double wavenumber = PI * (axis + 1) * (grid.axis(axis).isPeriodic() ? 2 : 1);
      double h = grid.axis(axis).spacing();
      factors[axis] = x -> nodes ? sin(wavenumber * x) : cos(wavenumber * x);
      eigenvalue -= pow(2 * sin(wavenumber * h / 2) / h, 2);
    }
    Product u = new Product(1, List.of(factors));
    Condition walls = nodes ? Condition.dirichlet(0) : Condition.neumann(0);
    return new SteadyProblem(
        Problem.on(grid).rhs(u.times(eigenvalue)).otherBoundaries(walls).build(), CENTRAL, u, 1e-9);
  }

  /** Non-zero data on all faces: a flux through three, and u on the others. */
  private static SteadyProblem mixed(Axis axis, Method method, double limit) {
    Product u = new Product(1, List.of(Math::exp, y -> sin(2 * y + 0.3), z -> cos(3 * z + 0.1)));
    Problem problem =
        Problem.on(Grid.nodes(axis, axis, axis))
            .rhs(u.times(1 - 4 - 9))
            .boundary(Face.X_MIN, Condition.neumann(u.times(-1)))
            .boundary(
                Face.Y_MAX,
                Condition.neumann((x, y, z) -> 2 * exp(x) * cos(2 * y + 0.3) * cos(3 * z + 0.1)))
            .boundary(
                Face.Z_MIN,
                Condition.neumann((x, y, z) -> 3 * exp(x) * sin(2 * y + 0.3) * sin(3 * z + 0.1)))
            .otherBoundaries(Condition.dirichlet(u))
            .build();
    return new SteadyProblem(problem, method, u, limit);
  }

  /** A Gaussian across the last so many axes, whose faces are free. */
  private static SteadyProblem gaussian(Grid grid, int open) {
    double rate = 100;
    SpaceFunction squared =
        (x, y, z) -> (open == 3 ? pow(x - 0.48, 2) + pow(y - 0.53, 2) : 0) + pow(z - 0.49, 2);
    SpaceFunction u =
        (x, y, z) -> exp(-rate * squared.at(x, y, z)) * (open == 3 ? 1 : 1 + sin(2 * PI * x));
    Problem problem =
        Problem.on(grid)
            .rhs(
                (x, y, z) ->
                    rate * (4 * rate * squared.at(x, y, z) - 2 * open) * u.at(x, y, z)
                        - (open == 3
                            ? 0
                            : 4 * PI * PI * sin(2 * PI * x) * exp(-rate * squared.at(x, y, z))))
            .otherBoundaries(Condition.free())
            .build();
    return new SteadyProblem(problem, CENTRAL, u, 50 / pow(grid.axis(2).cells(), 2));
  }

  /** A pipe that is periodic along its axis, with a flux through its wall. */
  private static SteadyProblem cylinder(int cells) {
    Grid grid =
        Grid.cells(
                Axis.uniform(0, 1, cells),
                Axis.uniform(0, 2 * PI, cells),
                Axis.uniform(0, 2 * PI, cells).periodic())
            .in(Coordinates.cylindrical("r", "theta", "z"));
    Product u = new Product(1, List.of(r -> r * (3 - r * r), Math::cos, Math::sin));
    Product f = new Product(1, List.of(r -> r * (r * r - 11), Math::cos, Math::sin));
    return new SteadyProblem(
        Problem.on(grid).rhs(f).otherBoundaries(Condition.neumann(0)).build(),
        CENTRAL,
        u,
        20 / pow(cells, 2));
  }

  /** The channel, with k = 1 + z. */
  private static SteadyProblem layers(int cells) {
    Axis wall = Axis.uniform(0, 1, cells);
    DoubleUnaryOperator wave = x -> cos(2 * PI * x);
    Problem problem =
        Problem.on(Grid.cells(wall.periodic(), wall.periodic(), wall))
            .conductivity((x, y, z) -> 1 + z)
            .rhs(
                new Product(
                    -PI, List.of(wave, wave, z -> 9 * PI * (1 + z) * cos(PI * z) + sin(PI * z))))
            .otherBoundaries(Condition.neumann(0))
            .build();
    return new SteadyProblem(
        problem, CENTRAL, new Product(1, List.of(wave, wave, z -> cos(PI * z))), 4 / pow(cells, 2));
  }

  /** A sphere's surface, with twice as many cells around it; or the same cells as a flat strip. */
  private static SteadyProblem globe(int cells, boolean curved) {
    Grid strip =
        Grid.cells(Axis.uniform(0, PI, cells), Axis.uniform(0, 2 * PI, 2 * cells).periodic());
    Product u = new Product(1, List.of(curved ? Math::sin : Math::cos, Math::cos, z -> 1));
    Problem problem =
        Problem.on(curved ? strip.in(Coordinates.spherical("theta", "phi")) : strip)
            .rhs(u.times(-2))
            .otherBoundaries(Condition.neumann(0))
            .build();
    return new SteadyProblem(problem, CENTRAL, u, 2 / pow(cells, 2));
  }

  private static Axis stretched(int cells) {
    return Axis.stretched(0, 1, cells, s -> (1 + tanh(2 * (2 * s - 1)) / tanh(2)) / 2);
  }

  /** Zero flux through the two walls across one axis; the other axes are periodic. */
  private static SteadyProblem channel(int across, Axis between) {
    Axis loop = Axis.uniform(0, 1, between.cells()).periodic();
    Axis[] axes = {loop, loop, loop};
    axes[across] = between;
    DoubleUnaryOperator wave = x -> cos(2 * PI * x);
    DoubleUnaryOperator[] factors = {wave, wave, wave};
    factors[across] = x -> cos(PI * x);
    Product u = new Product(1, List.of(factors));
    Problem problem =
        Problem.on(Grid.cells(axes))
            .rhs(u.times(-9 * PI * PI))
            .otherBoundaries(Condition.neumann(0))
            .build();
    return new SteadyProblem(problem, CENTRAL, u, 3.2 / pow(between.cells(), 2));
  }

  /** Jomaa and Macaskill's star, with u = r⁴ cos 3θ. */
  private static SteadyProblem star(int cells) {
    Axis axis = Axis.uniform(-0.5, 0.5, cells);
    SpaceFunction u = (x, y, z) -> sqrt(x * x + y * y) * x * (x * x - 3 * y * y);
    Problem problem =
        Problem.on(Grid.nodes(axis, axis))
            .rhs((x, y, z) -> 7 * (x * x + y * y) * cos(3 * atan2(y, x)))
            .domain(
                Domain.where((x, y, z) -> sqrt(x * x + y * y) - 0.3 - 0.15 * cos(6 * atan2(y, x))),
                u)
            .build();
    return new SteadyProblem(problem, MULTIGRID, u, 0.01 / pow(cells, 2));
  }

  private static SteadyProblem ball(int cells) {
    Axis axis = Axis.uniform(-1.2, 1.2, cells);
    Product u = new Product(1, List.of(x -> exp(x / 2), y -> sin(2 * y + 0.4), z -> cos(z - 0.3)));
    Problem problem =
        Problem.on(Grid.nodes(axis, axis, axis))
            .rhs(u.times(0.25 - 4 - 1))
            .domain(Domain.ball(1, 0, 0, 0), u)
            .build();
    return new SteadyProblem(problem, MULTIGRID, u, 0.9 / pow(cells, 2));
  }

  /**
   * The same ball under immersed4. The limit is the error that shortley-weller has for this u on
   * 256 cells.
   */
  private static SteadyProblem immersedBall(int cells) {
    Axis axis = Axis.uniform(-1.2, 1.2, cells);
    SpaceFunction u = (x, y, z) -> exp(x / 2) * sin(x + 2 * y - z + 0.4);
    Problem problem =
        Problem.on(Grid.nodes(axis, axis, axis))
            .rhs((x, y, z) -> exp(x / 2) * cos(x + 2 * y - z + 0.4) - 5.75 * u.at(x, y, z))
            .domain(Domain.ball(1, 0, 0, 0), u)
            .build();
    return new SteadyProblem(problem, IMMERSED, u, 1.16e-5);
  }

  /**
   * Balls that conduct 1e4 times as well as the rest. The right side is that of a known discrete u.
   */
  private static SteadyProblem inclusions(int cells) {
    Axis axis = Axis.uniform(0, 1, cells);
    Grid grid = Grid.cells(axis, axis, axis);
    Field k = Field.sample(grid, SpaceFunction.constant(1));
    Random random = new Random(1);
    for (int ball = 0; ball < 150; ball++) {
      fill(k, 0.02 + 0.05 * random.nextDouble(), random.doubles(3).toArray());
    }
    Product u = new Product(1, List.of(Math::exp, y -> sin(2 * y + 0.3), z -> cos(3 * z + 0.1)));
    Problem.Builder problem =
        Problem.on(grid)
            .conductivity(k.voxels())
            .boundary(Face.X_MIN, Condition.dirichlet(u))
            .boundary(Face.X_MAX, Condition.dirichlet(u))
            .otherBoundaries(Condition.neumann(0));
    Staggered operator = Staggered.of(problem.build());
    Field samples = Field.sample(grid, u);
    BoundaryData walls = problem.build().sampleBoundary();
    Field f =
        operator.divergence(
            IntStream.range(0, 3).mapToObj(a -> operator.flux(samples, walls, a)).toList());
    return new SteadyProblem(problem.rhs(f).build(), MULTIGRID.withScheme("central2"), u, 1e-6);
  }

  private static void fill(Field k, double radius, double[] centre) {
    int cells = k.grid().size(0);
    int[][] range =
        Arrays.stream(centre)
            .mapToObj(
                c ->
                    IntStream.range(0, cells)
                        .filter(i -> Math.abs((i + 0.5) / cells - c) < radius)
                        .toArray())
            .toArray(int[][]::new);
    SpaceFunction ball = Domain.ball(radius, centre).levelSet();
    for (int z : range[2]) {
      for (int y : range[1]) {
        for (int x : range[0]) {
          if (ball.at((x + 0.5) / cells, (y + 0.5) / cells, (z + 0.5) / cells) < 0) {
            k.set(x, y, z, 1e4);
          }
        }
      }
    }
  }
}
