package org.poissonkit.discretization.internal.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.spi.Workers;

/** The transforms against the plain sum that they stand for. */
class FacePotentialsTest {
  private static final DoubleUnaryOperator KERNEL = r -> Math.cos(3 * r) / (0.1 + r);

  /** Axes of one point, of just the padded length and of one more. */
  @ParameterizedTest
  @CsvSource({
    "NODES, 8 9",
    "CELLS, 1 1",
    "NODES, 33 5",
    "CELLS, 3 1 2",
    "NODES, 4 1 5",
    "CELLS, 18 11 17"
  })
  void everyFaceHoldsThePlainSumOnAnyNumberOfThreads(Layout layout, String shape) {
    List<Axis> axes = new ArrayList<>();
    for (String cells : shape.split(" ")) {
      axes.add(Axis.uniform(-0.3, 1 + 0.4 * axes.size(), Integer.parseInt(cells)));
    }
    Grid grid = Grid.of(layout, axes);
    double[] f = new SplittableRandom(1).doubles(grid.pointCount(), -1, 2).toArray();
    BoundaryData sums =
        Problem.on(grid)
            .otherBoundaries(Condition.dirichlet(plainSum(grid, f)))
            .build()
            .sampleBoundary();
    try (Workers three = new Workers(3)) {
      for (Face face : grid.walls()) {
        FacePotentials potentials = new FacePotentials(grid, face.axis(), KERNEL, three);
        potentials.load(f, three);
        double[] parallel = potentials.potential(face).clone();
        assertThat(parallel).containsExactly(sums.values(face), within(1e-14 * f.length));
        potentials.load(f, new Workers(1));
        assertThat(potentials.potential(face)).isEqualTo(parallel);
      }
    }
  }

  private static SpaceFunction plainSum(Grid grid, double[] f) {
    double[] xs = Field.sample(grid, (x, y, z) -> x).values();
    double[] ys = Field.sample(grid, (x, y, z) -> y).values();
    double[] zs = Field.sample(grid, (x, y, z) -> z).values();
    return (x, y, z) -> {
      double sum = 0;
      for (int p = 0; p < f.length; p++) {
        double squares = Math.pow(x - xs[p], 2) + Math.pow(y - ys[p], 2) + Math.pow(z - zs[p], 2);
        sum += f[p] * KERNEL.applyAsDouble(Math.sqrt(squares));
      }
      return sum;
    };
  }
}
