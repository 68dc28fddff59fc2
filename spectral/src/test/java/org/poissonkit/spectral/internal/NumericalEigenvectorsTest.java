package org.poissonkit.spectral.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.UnsupportedProblemException;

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
