package org.poissonkit.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.embedded.internal.Example.DIRECT;
import static org.poissonkit.embedded.internal.Example.MULTIGRID;
import static org.poissonkit.embedded.internal.Example.WAVE;
import static org.poissonkit.embedded.internal.Example.distance;
import static org.poissonkit.embedded.internal.Example.solve;
import static org.poissonkit.embedded.internal.Example.waveFlux;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.SpaceFunction;

class RandomProblemTest {
  @Property(seed = "51", tries = 150, shrinking = ShrinkingMode.OFF)
  void quadraticsAreExactOnRandomDomains(@ForAll long seed) {
    Random random = new Random(seed);
    Grid grid = grid(random, Layout.NODES, 7, false);
    double[] c = random.doubles(10, -1, 1).toArray();
    double[] square = Arrays.copyOf(Arrays.copyOfRange(c, 4, 4 + grid.dimension()), 3);
    SpaceFunction u =
        (x, y, z) ->
            c[0]
                + c[1] * x
                + c[2] * y
                + c[3] * z
                + c[4] * x * x
                + c[5] * y * y
                + c[6] * z * z
                + c[7] * x * y
                + c[8] * y * z
                + c[9] * x * z;
    double lambda = random.nextBoolean() ? 0 : -20 * random.nextDouble();
    Problem.Builder builder =
        Problem.on(grid)
            .lambda(lambda)
            .rhs((x, y, z) -> 2 * (square[0] + square[1] + square[2]) + lambda * u.at(x, y, z));
    for (Face face : grid.walls()) {
      double[] n = new double[3];
      n[face.axis()] = face.normal();
      // A central difference of any width is a quadratic's derivative.
      SpaceFunction flux =
          (x, y, z) ->
              (u.at(x + n[0], y + n[1], z + n[2]) - u.at(x - n[0], y - n[1], z - n[2])) / 2;
      List<Condition> choices =
          List.of(
              Condition.dirichlet(u),
              Condition.neumann(flux),
              Condition.robin(2, 3, (x, y, z) -> 2 * u.at(x, y, z) + 3 * flux.at(x, y, z)));
      builder.boundary(face, choices.get(random.nextInt(3)));
    }
    Example example = new Example(builder.domain(shape(random, grid), u).build(), u);
    assertThat(example.error(DIRECT)).isLessThan(1e-11);
    assertThat(example.error(MULTIGRID.withTolerance(1e-15))).isLessThan(1e-11);
  }

  @Property(seed = "52", tries = 200, shrinking = ShrinkingMode.OFF)
  void multigridAgreesWithDirectSparseOnRandomShapes(@ForAll long seed) {
    Random random = new Random(seed);
    Grid grid = grid(random, Layout.NODES, 7, true);
    assertBackendsAgree(
        walled(random, grid).domain(shape(random, grid), WAVE).build(),
        "shortley-weller",
        "shortley-weller");
  }

  @Property(seed = "53", tries = 300, shrinking = ShrinkingMode.OFF)
  void multigridAgreesWithDirectSparseOnBoxes(@ForAll long seed, @ForAll Layout layout) {
    Random random = new Random(seed);
    assertBackendsAgree(
        walled(random, grid(random, layout, 1, true)).build(), "central2", "central2");
  }

  @Property(seed = "54", tries = 150, shrinking = ShrinkingMode.OFF)
  void withNoDomainTheSchemeIsCentral2(@ForAll long seed) {
    Random random = new Random(seed);
    assertBackendsAgree(
        walled(random, grid(random, Layout.NODES, 1, true)).build(), "shortley-weller", "central2");
  }

  private static void assertBackendsAgree(Problem problem, String scheme, String referenceScheme) {
    Solution iterated = solve(problem, MULTIGRID.withScheme(scheme).withTolerance(1e-13));
    Solution direct = solve(problem, DIRECT.withScheme(referenceScheme));
    double size =
        Arrays.stream(direct.u().values())
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElseThrow();
    assertThat(distance(iterated, direct)).isLessThanOrEqualTo(1e-9 * size);
    assertThat(iterated.defect()).isCloseTo(direct.defect(), within(1e-10));
    assertThat(iterated.iterations()).isLessThanOrEqualTo(12);
  }

  private static Grid grid(Random random, Layout layout, int fewestCells, boolean mayWrap) {
    int dimension = 1 + random.nextInt(3);
    List<Axis> axes = new ArrayList<>();
    while (axes.size() < dimension) {
      int cells = fewestCells + random.nextInt(dimension == 3 ? 8 : 35);
      Axis axis = Axis.uniform(0, Math.exp(random.nextDouble(-1.5, 1)), cells);
      axes.add(cells == 1 || (mayWrap && random.nextInt(3) == 0) ? axis.periodic() : axis);
    }
    return Grid.of(layout, axes);
  }

  /** Often with no wall that fixes the level. */
  private static Problem.Builder walled(Random random, Grid grid) {
    Problem.Builder builder = Problem.on(grid).rhs(WAVE).lambda(random.nextInt(3) == 0 ? -7 : 0);
    int kinds = random.nextBoolean() ? 1 : 3;
    for (Face face : grid.walls()) {
      SpaceFunction g = waveFlux(face);
      List<Condition> choices =
          List.of(Condition.neumann(g), Condition.dirichlet(g), Condition.robin(1, 0.3, g));
      builder.boundary(face, choices.get(random.nextInt(kinds)));
    }
    return builder;
  }

  /** Shapes joined at random, stretched over the box, with some node inside and another outside. */
  private static Domain shape(Random random, Grid grid) {
    int dimension = grid.dimension();
    Domain unit = piece(random, dimension);
    for (int more = random.nextInt(5); more > 0; more--) {
      Domain piece = piece(random, dimension);
      unit =
          List.of(unit.union(piece), unit.minus(piece), unit.complement().minus(piece))
              .get(random.nextInt(3));
    }
    double[] in = new double[dimension];
    double[] out = new double[dimension];
    Arrays.setAll(in, a -> fraction(grid, a, grid.coordinate(a, 3)));
    Arrays.setAll(out, a -> fraction(grid, a, grid.coordinate(a, 0)));
    SpaceFunction phi = unit.union(Domain.ball(0.05, in)).minus(Domain.ball(0.02, out)).levelSet();
    return Domain.where(
        (x, y, z) -> phi.at(fraction(grid, 0, x), fraction(grid, 1, y), fraction(grid, 2, z)));
  }

  /** The way along an axis; there and back on a periodic one, so that the shape is periodic too. */
  private static double fraction(Grid grid, int axis, double coordinate) {
    if (axis >= grid.dimension()) {
      return 0;
    }
    double s = coordinate / grid.axis(axis).length();
    return grid.axis(axis).isPeriodic() ? Math.abs(Math.sin(Math.PI * s + 0.2)) : s;
  }

  private static Domain piece(Random random, int dimension) {
    double[] at = random.doubles(dimension).toArray();
    int kind = random.nextInt(dimension == 1 ? 2 : 3);
    if (kind == 0) {
      return Domain.ball(random.nextDouble(0.02, 0.5), at);
    }
    if (kind == 1) {
      return Domain.box(
          Arrays.stream(at).map(c -> c - random.nextDouble(0.001, 0.4)).toArray(),
          Arrays.stream(at).map(c -> c + random.nextDouble(0.001, 0.4)).toArray());
    }
    return Domain.polygon(
        Stream.generate(() -> random.doubles(2).toArray()).limit(5).toArray(double[][]::new));
  }
}
