package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.poissonkit.box.Boxes.METHODS;
import static org.poissonkit.box.Boxes.relativeDifference;
import static org.poissonkit.box.Boxes.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.formula.Formula;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Scheme;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.Workers;

class CrossCheckProperties {
  @Provide
  Arbitrary<RandomBox> boxes() {
    return Arbitraries.randomValue(random -> RandomBox.of(random.nextLong()));
  }

  @Property(seed = "1", tries = 600)
  void spectralAgreesWithTheSparseReferenceOnBothKernelPaths(@ForAll("boxes") RandomBox box) {
    Solution reference = solve(box.problem(), box.method().withBackend("direct-sparse"));
    assertThat(reference.residual()).isLessThan(1e-10);
    for (Kernels kernels : Kernels.values()) {
      try (Solver solver =
          METHODS.plan(box.problem(), box.method().withBackend("spectral").withKernels(kernels))) {
        Solution fast = solver.solve();
        assertThat(solver.kernels()).isEqualTo(kernels);
        assertThat(relativeDifference(fast.u().values(), reference.u().values())).isLessThan(1e-10);
        assertThat(fast.defect())
            .isCloseTo(
                reference.defect(), within(1e-10 * Math.max(1, Math.abs(reference.defect()))));
      }
    }
  }

  @Property(seed = "2", tries = 150)
  void onePlanIsLinearInNewDataAndLeavesItUnchanged(
      @ForAll("boxes") RandomBox box, @ForAll boolean sparse, @ForAll long seed) {
    Problem problem = box.problem();
    Grid grid = problem.grid();
    Random random = new Random(seed);
    Field f = problem.sampleRhs();
    Field otherF = RandomBox.noise(grid, random);
    Field combinedF = Field.wrap(grid, combination(f.values(), otherF.values()));
    BoundaryData g = problem.sampleBoundary();
    BoundaryData otherG = problem.sampleBoundary();
    BoundaryData combinedG = problem.sampleBoundary();
    for (Face face : g.faces()) {
      otherG.set(face, random.doubles(grid.pointCount(face)).toArray());
      combinedG.set(face, combination(g.values(face), otherG.values(face)));
    }
    // Noise on the walls sets off the limiter of taylor, which RoughWallDataTest covers.
    Method method =
        box.method().withClosure("mirror").withBackend(sparse ? "direct-sparse" : "spectral");
    try (Solver solver = METHODS.plan(problem, method)) {
      double[] first = solver.solve().u().values();
      double[] second = solver.solve(otherF, otherG, RandomBox.noise(grid, random)).u().values();
      double[] both =
          solver
              .solve(combinedF, combinedG, Field.sample(grid, (x, y, z) -> Double.NaN))
              .u()
              .values();
      assertThat(relativeDifference(both, combination(first, second))).isLessThan(1e-10);
      assertThat(solver.solve(f, g, Field.zeros(grid)).u().values()).containsExactly(first);
    }
    assertThat(combinedF.values()).containsExactly(combination(f.values(), otherF.values()));
    for (Face face : g.faces()) {
      assertThat(g.values(face)).containsExactly(problem.sampleBoundary().values(face));
      assertThat(combinedG.values(face))
          .containsExactly(combination(g.values(face), otherG.values(face)));
    }
  }

  private static double[] combination(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> 2 * a[i] - 0.7 * b[i]).toArray();
  }

  @Property(seed = "3", tries = 250)
  void permutingOrMirroringTheAxesChangesNothing(
      @ForAll("boxes") RandomBox box, @ForAll long seed, @ForAll boolean reversed) {
    List<Integer> axes =
        new ArrayList<>(IntStream.range(0, box.problem().grid().dimension()).boxed().toList());
    Collections.shuffle(axes, new Random(seed));
    double[] plain = solve(box.problem(), box.method()).u().values();
    double[] viewed = solve(box.viewed(axes, reversed), box.method()).u().values();
    assertThat(relativeDifference(viewed, box.viewed(plain, axes, reversed, -1))).isLessThan(1e-10);
  }

  /**
   * A scheme of order q is exact to degree q + 1. A wall's series stops at degree q − 1 where it is
   * Dirichlet with ghosts, and at degree q where it is Neumann.
   */
  @Property(seed = "4", tries = 150)
  void polynomialsUpToTheSchemesDegreeAreExact(@ForAll long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    String scheme =
        List.of("central2", "compact4", "compact4-27", "wide4", "compact6").get(random.nextInt(5));
    int order = METHODS.find(Scheme.class, scheme).order();
    int dimension = 1 + random.nextInt(3);
    Layout layout = Layout.values()[random.nextInt(2)];
    String walls =
        Stream.generate(() -> Boxes.WALL_PAIRS.get(random.nextInt(4)))
            .limit(dimension)
            .collect(Collectors.joining(","));
    boolean dirichletGhosts =
        walls.contains("D") && (layout == Layout.CELLS || scheme.equals("wide4") || order == 6);
    int degree = dirichletGhosts ? order - 1 : walls.contains("N") ? order : order + 1;

    Formula u = Formula.constant(1);
    for (int term = 0; term < 3; term++) {
      String plane =
          IntStream.range(0, dimension)
              .mapToObj(a -> random.nextDouble(-1, 1) + "*" + "xyz".charAt(a))
              .collect(Collectors.joining(" + "));
      u = u.plus(Formula.parse("(" + plane + " + 0.4)^" + degree));
    }
    Grid grid =
        Boxes.grid(
            layout,
            walls,
            a -> {
              int cells = random.nextInt(8, 12);
              return Axis.uniform(0, order == 6 ? cells * 0.1 : random.nextDouble(0.5, 1.5), cells);
            });
    Problem problem = Boxes.manufactured(grid, walls, random.nextBoolean() ? 0 : -2.5, u).build();
    double size = Boxes.largest(Field.sample(grid, u).values());
    assertThat(Boxes.error(problem, Method.of(scheme), u))
        .as("%s on %s %s", scheme, grid, walls)
        .isLessThan(1e-11 * size);
  }

  @Property(seed = "5", tries = 100)
  void theRowsAndTheResidualDescribeTheSameOperator(
      @ForAll("boxes") RandomBox box, @ForAll long seed) {
    DiscreteSystem system = METHODS.discretize(box.problem(), box.method());
    Field u = RandomBox.noise(box.problem().grid(), new Random(seed));
    Workers serial = new Workers(1);
    RightSide b = system.newRightSide(serial);
    b.load(box.problem().sampleRhs(), box.problem().sampleBoundary());
    SparseRows rows = system.rows();
    double[] miss = new double[rows.size()];
    b.copyTo(miss);
    double norm = Math.sqrt(Arrays.stream(miss).map(v -> v * v).sum());
    IntStream.range(0, miss.length)
        .forEach(
            row ->
                rows.row(
                    row, (column, value) -> miss[row] -= value * u.values()[rows.point(column)]));
    double expected = Math.sqrt(Arrays.stream(miss).map(v -> v * v).sum()) / norm;
    assertThat(system.residual(b, u, 0, serial)).isCloseTo(expected, withinPercentage(1e-9));
  }
}
