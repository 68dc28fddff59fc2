package org.poissonkit.discretization;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Workers;

class StaggeredTest {
  /** The grid has several tasks. A quadratic's differences are its exact derivatives. */
  @Test
  void threadsGiveTheSerialBitsAndAQuadraticItsLaplacian() {
    Grid grid = Grid.cells(Axis.uniform(0, 1, 45), Axis.uniform(0, 2, 37), Axis.uniform(-1, 1, 31));
    Problem.Builder builder = Problem.on(grid);
    for (Face face : grid.walls()) {
      builder.boundary(
          face,
          Condition.derivative(
              (x, y, z) -> new double[] {2 * x + y, x - 6 * y, 10 * z}[face.axis()]));
    }
    Problem problem = builder.build();
    Field u = Field.sample(grid, (x, y, z) -> x * x + x * y - 3 * y * y + 5 * z * z);
    double[] serial = laplacian(Staggered.of(problem), u, problem.sampleBoundary());
    assertThat(Arrays.stream(serial).map(value -> Math.abs(value - 6)).max().orElseThrow())
        .isLessThan(1e-10);
    try (Workers workers = new Workers(3)) {
      assertThat(laplacian(Staggered.of(problem, workers), u, problem.sampleBoundary()))
          .isEqualTo(serial);
    }
  }

  private static double[] laplacian(Staggered staggered, Field u, BoundaryData g) {
    return staggered
        .divergence(IntStream.range(0, 3).mapToObj(axis -> staggered.gradient(u, g, axis)).toList())
        .values();
  }
}
