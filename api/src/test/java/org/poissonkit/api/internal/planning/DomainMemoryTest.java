package org.poissonkit.api.internal.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;

class DomainRoomTest {
  @Test
  void theEstimateIsJustBelowTheCount() {
    Grid grid = Grid.nodes(Axis.stretched(0, 1, 301, s -> s * s), Axis.uniform(0, 2, 200));
    SpaceFunction shape = Domain.ball(0.45, 0.5, 0.8).levelSet();
    long count = Arrays.stream(Field.sample(grid, shape).values()).filter(v -> v < 0).count();
    assertThat(DomainMemory.leastUnknowns(grid, shape)).isBetween(0.9 * count, 1.0 * count);
  }
}
