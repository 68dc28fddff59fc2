package org.poissonkit.discretization.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Workers;

class LineSumSystemTest {
  /** A tight heap has the product formed a few slabs at a time. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void eachPartOfTheProductIsThatOfTheRows(int dimension) {
    List<Axis> axes =
        List.of(Axis.through(0, 1, 3, 4, 7), Axis.uniform(0, 2, 7), Axis.uniform(-1, 1, 6));
    Grid grid = Grid.of(Layout.NODES, axes.subList(0, dimension));
    Problem problem =
        Problem.on(grid)
            .lambda(-3)
            .boundary(Face.X_MAX, Condition.robin(1, 2, 0))
            .otherBoundaries(Condition.dirichlet(0))
            .build();
    SeparableSystem system = LineSumSystem.ofThreePointLines(problem, null);
    Field u = Field.wrap(grid, new SplittableRandom(1).doubles(grid.pointCount()).toArray());
    Box box = system.unknowns();
    int slabs = box.size(system.slabAxis());
    double[] line = new double[box.size(0)];
    for (int row = 0; row < box.count(); row++) {
      int j = row / box.size(0) % box.size(1);
      int k = row / box.size(0) / box.size(1);
      int from = (dimension == 3 ? k : j) / 2 * 2;
      system.times(u, from, Math.min(slabs, from + 2), new Workers(1)).line(j, k, line);
      double[] expected = {0};
      system
          .rows()
          .row(row, (column, value) -> expected[0] += value * u.values()[box.point(column)]);
      assertThat(line[row % box.size(0)]).isCloseTo(expected[0], within(1e-13));
    }
  }
}
