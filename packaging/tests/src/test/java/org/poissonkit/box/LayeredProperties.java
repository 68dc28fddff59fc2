package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.geometry.Metric;
import org.poissonkit.formula.Formula;

/** spectral against direct-sparse, on noise, in curved coordinates and in Cartesian layers. */
class LayeredProperties {
  private static final List<Coordinates> SYSTEMS =
      List.of(
          Coordinates.cylindrical("r"),
          Coordinates.cylindrical("r", "theta"),
          Coordinates.cylindrical("r", "z"),
          Coordinates.cylindrical("theta", "z").withRadius(0.4),
          Coordinates.cylindrical("r", "theta", "z"),
          Coordinates.spherical("theta", "phi").withRadius(3),
          Coordinates.spherical("lat", "lon"),
          Coordinates.spherical("r", "theta"),
          Coordinates.spherical("r", "theta", "phi"));

  private static Axis axis(Metric metric, int a, int cells, Random random) {
    double turn = 2 * Math.PI / metric.radians();
    double low = random.nextBoolean() ? 0 : random.nextDouble(0.1, 0.4);
    double high = random.nextBoolean() ? 1 : random.nextDouble(0.6, 0.9);
    double[] ends =
        switch (metric.role(a)) {
          case POLAR ->
              DoubleStream.of(low, high)
                  .map(share -> metric.fromColatitude(Math.PI * share))
                  .sorted()
                  .toArray();
          case AZIMUTH -> new double[] {0, turn * high};
          default -> new double[] {low, 1 + high};
        };
    Axis axis =
        random.nextInt(4) == 0
            ? Axis.stretched(ends[0], ends[1], cells, s -> s * (1 + s) / 2)
            : Axis.uniform(ends[0], ends[1], cells);
    return metric.role(a) == Metric.Role.LENGTH && random.nextInt(3) == 0 ? axis.periodic() : axis;
  }

  private static Problem.Builder noisy(Coordinates coordinates, int dimension, Random random) {
    Metric metric = new Metric(coordinates);
    Grid grid =
        Grid.of(
                Layout.values()[random.nextInt(2)],
                IntStream.range(0, dimension)
                    .mapToObj(
                        a -> axis(metric, a, random.nextInt(2, dimension == 3 ? 10 : 24), random))
                    .toList())
            .in(coordinates);
    Problem.Builder problem = Problem.on(grid).rhs(RandomBox.noise(grid, random));
    boolean insulated = random.nextInt(3) == 0;
    for (Face face : grid.walls()) {
      double[] g = random.doubles(grid.pointCount(face), -1, 1).toArray();
      int kind =
          insulated ? 1 : random.nextInt(face.axis() > 0 && metric.isAngle(face.axis()) ? 2 : 3);
      problem.boundary(
          face,
          kind == 0
              ? Condition.dirichlet(g)
              : kind == 1 ? Condition.neumann(g) : Condition.robin(2, 0.7, g));
    }
    return problem;
  }

  private static void assertAgree(Problem problem) {
    Method method = Method.of("central2");
    Solution fast = Boxes.solve(problem, method.withBackend("spectral"));
    Solution sparse = Boxes.solve(problem, method.withBackend("direct-sparse"));
    String name = problem.grid() + " " + problem.grid().axes() + " " + problem.conditions();
    assertThat(Boxes.relativeDifference(fast.u().values(), sparse.u().values()))
        .as(name)
        .isLessThan(1e-10);
    assertThat(fast.defect()).as(name).isCloseTo(sparse.defect(), within(1e-10));
    assertThat(fast.residual()).as(name).isLessThan(1e-9);
  }

  @Property(seed = "20", tries = 150)
  void theBackendsAgreeInCurvedCoordinates(@ForAll long seed) {
    Random random = new Random(seed);
    Coordinates coordinates = SYSTEMS.get(random.nextInt(SYSTEMS.size()));
    Problem.Builder problem = noisy(coordinates, coordinates.axes().size(), random);
    assertAgree(
        (random.nextInt(4) == 0
                ? problem.lambda((r, b, c) -> -1 - r * r / 50)
                : problem.lambda(-3.0 * random.nextInt(2)))
            .build());
  }

  @Property(seed = "20", tries = 100)
  void andInLayersAlongAnyAxis(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(3);
    int s = random.nextInt(dimension);
    Function<String, SpaceFunction> along =
        text -> Formula.parse(text.replace("q", "xyz".substring(s, s + 1))).atTime(0);
    Problem.Builder problem =
        noisy(Coordinates.CARTESIAN, dimension, random)
            .conductivity(
                IntStream.range(0, dimension)
                    .mapToObj(a -> along.apply("if(q < 0.77, 1, 30)*exp(" + a + "*q)"))
                    .toArray(SpaceFunction[]::new));
    assertAgree((random.nextBoolean() ? problem : problem.lambda(along.apply("-q^2"))).build());
  }
}
