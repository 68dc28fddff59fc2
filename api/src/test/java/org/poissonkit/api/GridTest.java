package org.poissonkit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class GridTest {
  @Test
  void aPeriodicAxisLeavesOutItsLastNode() {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 4), Axis.uniform(-1, 2, 3).periodic());
    assertThat(grid).hasToString("5 x 3 nodes");
    assertThat(grid.walls()).containsExactly(Face.X_MIN, Face.X_MAX);
    assertThat(grid.coordinates(1)).containsExactly(-1, 0, 1);
    assertThat(grid.withLayout(0, Layout.CELLS).coordinates(0))
        .containsExactly(0.125, 0.375, 0.625, 0.875);
  }

  @Test
  void aFieldRunsWithXFastestInTheCallersArray() {
    Grid grid = Grid.nodes(Axis.uniform(0, 2, 2), Axis.through(0, 10), Axis.uniform(0, 100, 1));
    double[] values = new double[12];
    Field.wrap(grid, values).fill((x, y, z) -> x + y + z);
    assertThat(values).containsExactly(0, 1, 2, 10, 11, 12, 100, 101, 102, 110, 111, 112);
    BoundaryData data =
        Problem.on(grid)
            .otherBoundaries(Condition.dirichlet((x, y, z) -> x + y + z))
            .build()
            .sampleBoundary();
    assertThat(data.values(Face.Y_MAX)).containsExactly(10, 11, 12, 110, 111, 112);
    assertThat(data.values(Face.X_MAX)).containsExactly(2, 12, 102, 112);
  }

  @Test
  void badAxesAreRefusedWithTheCause() {
    assertThatThrownBy(() -> Axis.uniform(1, 1, 4)).hasMessageContaining("min < max");
    assertThatThrownBy(() -> Axis.uniform(2, 1, 4)).hasMessageContaining("[2.0, 1.0]");
    assertThatThrownBy(() -> Axis.uniform(0, Double.NaN, 4)).hasMessageContaining("finite");
    assertThatThrownBy(() -> Axis.uniform(0, 1, 0)).hasMessageContaining("cells, not 0");
    assertThatThrownBy(() -> Axis.uniform(1e16, 1e16 + 8, 8))
        .hasMessageContaining("beyond double precision");
    assertThatThrownBy(() -> Axis.stretched(0, 1, 4, s -> 2 * s)).hasMessageContaining("1 to 1");
    assertThatThrownBy(() -> Axis.stretched(0, 1, 4, s -> s * (3 - 2 * s)))
        .hasMessageContaining("must increase");
  }

  @Test
  void badProblemsAreRefusedWithTheFace() {
    Axis axis = Axis.uniform(0, 1, 4);
    Grid grid = Grid.nodes(axis, axis.periodic());
    assertThatThrownBy(() -> Problem.on(grid).boundary(Face.X_MIN, Condition.dirichlet(0)).build())
        .hasMessage("x_max has no boundary condition");
    assertThatThrownBy(() -> Problem.on(grid).boundary(Face.Y_MAX, Condition.dirichlet(0)))
        .hasMessageContainingAll("y_max", "periodic");
    assertThatThrownBy(() -> Problem.on(grid).boundary(Face.Z_MIN, Condition.dirichlet(0)))
        .hasMessageContaining("2D");
    assertThatThrownBy(
            () -> Problem.on(grid).otherBoundaries(Condition.neumann(new double[5])).build())
        .hasMessageContainingAll("x_min", "4 values, not 5");

    assertThatThrownBy(
            () -> Problem.on(grid).otherBoundaries(Condition.dirichlet((x, y, z, t) -> t)).build())
        .hasMessageContaining("depends on time");
    assertThatThrownBy(() -> Field.wrap(grid, new double[25]))
        .hasMessageContaining("20 values, not 25");
  }
}
