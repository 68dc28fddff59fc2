package org.poissonkit.box;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.discretization.Staggered;

class ProjectionTest {
  static Grid channel(int cells) {
    Axis along = Axis.uniform(0, 1, cells).periodic();
    return Grid.cells(
        Axis.stretched(0, 1, cells, s -> (1 + Math.tanh(2 * (2 * s - 1)) / Math.tanh(2)) / 2),
        along,
        along);
  }

  @Test
  void projectingARandomVelocityLeavesADivergenceOfRoundOff() {
    Problem pressure = Problem.on(channel(64)).otherBoundaries(Condition.neumann(0)).build();
    Staggered staggered = Staggered.of(pressure);
    Random random = new Random(7);
    List<Field> velocity =
        IntStream.range(0, 3).mapToObj(a -> RandomBox.noise(staggered.faces(a), random)).toList();
    for (int line = 0; line < 64 * 64; line++) {
      velocity.get(0).set(0, line % 64, line / 64, 0);
      velocity.get(0).set(64, line % 64, line / 64, 0);
    }
    Field before = staggered.divergence(velocity);
    try (Solver solver = Boxes.METHODS.plan(pressure, "central2")) {
      Solution p = solver.solve(before, Field.zeros(pressure.grid()));
      assertThat(p.warnings()).isEmpty();
      for (int axis = 0; axis < 3; axis++) {
        double[] component = velocity.get(axis).values();
        double[] gradient = p.gradient(axis).values();
        Arrays.setAll(component, i -> component[i] - gradient[i]);
      }
    }
    double reduction =
        Boxes.largest(before.values()) / Boxes.largest(staggered.divergence(velocity).values());
    assertThat(reduction).isGreaterThan(1e11);
  }

  @Property(seed = "6", tries = 60)
  void divergenceOfGradientIsTheCentral2Operator(@ForAll long seed) {
    Problem problem =
        IntStream.iterate(0, i -> i + 1)
            .mapToObj(i -> RandomBox.of(seed + i).problem())
            .filter(p -> p.grid().isLaidOutOn(Layout.CELLS) && !p.has(Condition.Kind.FREE))
            .findFirst()
            .orElseThrow();
    Solution solution = Boxes.solve(problem, Method.of("central2").withBackend("direct-sparse"));
    double[] laplacian =
        Staggered.of(problem)
            .divergence(
                IntStream.range(0, problem.grid().dimension())
                    .mapToObj(solution::gradient)
                    .toList())
            .values();
    Arrays.setAll(
        laplacian,
        i -> laplacian[i] + problem.lambda() * solution.u().values()[i] + solution.defect());
    assertThat(Boxes.relativeDifference(laplacian, problem.sampleRhs().values())).isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"NODES; DN,NN,PP", "CELLS; ND,PP,DD", "NODES; NN,NN", "CELLS; DD"})
  void theIdentityStretchEqualsTheUniformSolve(Layout layout, String walls) {
    Function<IntFunction<Axis>, double[]> solve =
        axes ->
            Boxes.solve(
                    Boxes.manufactured(
                            Boxes.grid(layout, walls, axes), walls, 0, Boxes.asymmetric(walls))
                        .build(),
                    Method.of("central2"))
                .u()
                .values();
    assertThat(
            Boxes.relativeDifference(
                solve.apply(a -> Axis.stretched(0, 1, 17 + a, s -> s)),
                solve.apply(a -> Axis.uniform(0, 1, 17 + a))))
        .isLessThan(1e-12);
  }
}
