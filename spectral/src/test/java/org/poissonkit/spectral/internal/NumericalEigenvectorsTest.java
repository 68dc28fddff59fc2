package org.poissonkit.spectral.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.numerics.internal.eigen.BandPencil;
import org.poissonkit.numerics.internal.eigen.Eigenpairs;
import org.poissonkit.spi.BandedLine;
import org.poissonkit.spi.Separable;

class NumericalEigenvectorsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "NN1c",
        "DD2n PP2c",
        "NN33n PP20c",
        "PP16ns NN9c",
        "DN14c GR11n PP7n",
        "NN6c PP8c NN7cs"
      })
  void agreeWithTheKnownOnes(String axes) {
    LineSystem known = LineSystem.of(Boxes.problem(axes, 0));
    double[] b = known.noise(3);
    LineSystem.Result expected = known.solve(b, Kernels.PORTABLE, 1);
    for (Kernels kernels : Kernels.values()) {
      LineSystem.Result found = known.withLines(Operators::hidden).solve(b, kernels, 1);
      assertThat(Boxes.miss(found.u(), expected.u())).isLessThan(1e-11);
      assertThat(found.defect()).isCloseTo(expected.defect(), within(1e-14));
    }
  }

  /** The cells differ in width by 27,000 times, so ε‖D‖ is 1e-5 of the least eigenvalue. */
  @Test
  void stayAccurateOnAStronglyStretchedAxis() {
    Grid grid = Grid.cells(Axis.stretched(0, 1, 96, s -> s * s * s));
    for (Condition wall : List.of(Condition.dirichlet(0), Condition.neumann(0))) {
      LineSystem system = LineSystem.of(Problem.on(grid).otherBoundaries(wall).build());
      double[] b = system.noise(4);
      double[] dense = system.withLines(Operators::hidden).solve(b, Kernels.PORTABLE, 1).u();
      assertThat(Boxes.miss(dense, system.solve(b, Kernels.PORTABLE, 1).u())).isLessThan(1e-10);
    }
  }

  /** The cells at the walls are 1e-8 as wide as those in the middle, and all fluxes are exact. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-10, 1})
  void reproduceAPlaneBetweenRobinWallsOnTwoSteepStretches(double b) {
    DoubleUnaryOperator stretch = s -> 0.5 + 0.5 * Math.tanh(20 * (s - 0.5)) / Math.tanh(10);
    SpaceFunction plane = (x, y, z) -> 1 + 2 * x - 3 * y;
    for (Layout layout : Layout.values()) {
      Grid grid =
          Grid.of(
              layout,
              List.of(Axis.stretched(0, 1, 131, stretch), Axis.stretched(0, 1, 140, stretch)));
      Problem.Builder builder = Problem.on(grid);
      for (Face face : grid.walls()) {
        double outward = (face.axis() == 0 ? 2 : -3) * (face.isHigh() ? 1 : -1);
        SpaceFunction data = (x, y, z) -> plane.at(x, y, z) + b * outward;
        builder.boundary(face, b == 0 ? Condition.dirichlet(data) : Condition.robin(1, b, data));
      }
      Method method = Method.of("central2").withBackend("spectral");
      try (Solver solver = Methods.discover().plan(builder.build(), method)) {
        assertThat(Boxes.miss(solver.solve().u().values(), Field.sample(grid, plane).values()))
            .isLessThan(1e-13);
      }
    }
  }

  /** {@code ccd6} is exact for a quintic, so all of the error is round-off. */
  @Test
  void keepTheirDigitsOnALongSixthOrderAxis() {
    Grid grid = Grid.cells(Axis.uniform(0, 1, 1153));
    SpaceFunction exact = (x, y, z) -> 1 + x + Math.pow(x, 5);
    Problem problem =
        Problem.on(grid)
            .rhs((x, y, z) -> 20 * x * x * x)
            .boundary(Face.low(0), Condition.dirichlet(1))
            .boundary(Face.high(0), Condition.neumann(6))
            .build();
    Method method = Method.of("ccd6").withBackend("spectral");
    try (Solver solver = Methods.discover().plan(problem, method)) {
      assertThat(Boxes.miss(solver.solve().u().values(), Field.sample(grid, exact).values()))
          .isLessThan(1e-13);
    }
  }

  /** The backend would hide a failure here, since it falls back on the QR algorithm. */
  @ParameterizedTest
  @ValueSource(strings = {"DD", "NN", "DN", "ND"})
  void areFoundInBandedFormForTheSixthOrderScheme(String walls) {
    Methods methods = Methods.discover();
    for (int cells = 5; cells < 70; cells += 1 + cells / 12) {
      BandedLine line =
          (BandedLine)
              methods
                  .discretize(Boxes.problem(walls + cells + "c", 0), Method.of("ccd6"))
                  .structure(Separable.class)
                  .orElseThrow()
                  .lines()
                  .get(0);
      Eigenpairs pairs =
          new BandPencil(cells, line.reach(), line.stiffness()::at, line.mass()::at)
              .eigenpairs(line.isSingular() ? line.weights() : new double[0]);
      for (int k = line.isSingular() ? 1 : 0; k < cells; k++) {
        double value = pairs.values()[k];
        double[] image = new double[cells];
        line.apply(pairs.vectors()[k], image);
        Arrays.setAll(image, i -> image[i] / value);
        assertThat(Boxes.miss(image, pairs.vectors()[k])).isLessThan(1e-10);
      }
    }
  }

  /** The middle row says nothing of a spectrum that spans six decades. */
  @Test
  void areFoundForABandedOperatorWhoseRowsVary() {
    LineSystem known =
        LineSystem.of(
            Problem.on(Grid.cells(Axis.stretched(0, 1, 150, s -> s * s * (0.9 + 0.1 * s))))
                .otherBoundaries(Condition.dirichlet(0))
                .build());
    double[] b = known.noise(5);
    double[] found = known.withLines(Operators::banded).solve(b, Kernels.PORTABLE, 1).u();
    assertThat(Boxes.miss(found, known.solve(b, Kernels.PORTABLE, 1).u())).isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void areRefusedWhereTheyAreComplexOrMissing(boolean wraps) {
    LineSystem system =
        LineSystem.of(Boxes.problem("DD7c", 0)).withLines(line -> Operators.drift(line, wraps));
    assertThatThrownBy(() -> system.solve(system.noise(1), Kernels.PORTABLE, 1))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContaining("cannot diagonalise");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NN5c", "DD90c", "PP64c", "NN16c PP12c", "ND9c NN21c", "PP6c DN5c NN7c"})
  void solveTheSixthOrderSchemeAsTheSparseBackendDoes(String axes) {
    Methods methods = Methods.discover();
    Problem problem = Boxes.problem(axes, 0);
    Field rhs =
        Field.sample(problem.grid(), (x, y, z) -> Math.sin(40 * x * x + 17 * y + 9 * z) + x);
    List<Solution> solutions = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (String backend : List.of("spectral", "direct-sparse")) {
      try (Solver solver = methods.plan(problem, Method.of("ccd6").withBackend(backend))) {
        Field u = Field.zeros(problem.grid());
        solutions.add(solver.solve(rhs, u));
        values.add(u.values());
      }
    }
    assertThat(Boxes.miss(values.get(0), values.get(1))).isLessThan(1e-10);
    IntToDoubleFunction weights =
        methods.discretize(problem, Method.of("ccd6")).meanWeights().orElse(unknown -> 0);
    double mean =
        IntStream.range(0, rhs.values().length)
            .mapToDouble(i -> weights.applyAsDouble(i) * rhs.values()[i])
            .sum();
    assertThat(solutions.get(0).defect()).isCloseTo(mean, within(1e-13));
  }
}
