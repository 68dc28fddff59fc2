package org.poissonkit.distributed.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.DiscreteSystem;

class DecompositionTest {
  private static Grid cube(int cells) {
    Axis axis = Axis.uniform(0, 1, cells);
    return Grid.nodes(axis, axis, axis);
  }

  @ParameterizedTest
  @CsvSource({"10, 6, 0", "10, 7, 1", "2, 12, 2", "4096, 1024, 2"})
  void blocksCoverTheGridOnce(int cells, int ranks, int solved) {
    Decomposition pencils = Decomposition.best(cube(cells), solved, ranks);
    List<Region> blocks = IntStream.range(0, ranks).mapToObj(pencils::block).toList();
    assertThat(blocks.stream().mapToLong(Region::count).sum()).isEqualTo(cube(cells).pointCount());
    for (int rank = 0; rank < ranks; rank++) {
      Region block = blocks.get(rank);
      assertThat(block.intersect(Region.of(cube(cells))).count()).isEqualTo(block.count());
      assertThat(blocks.subList(0, rank)).allMatch(other -> other.intersect(block).count() == 0);
    }
  }

  /** 2048³ is 2³³ points. The last rank's indices are the largest; it has a margin on two sides. */
  @Test
  void aRankOfAGridBeyond32BitsSendsWhatTheModelSays() {
    DiscreteSystem system = LoneRank.cube(2048);
    Decomposition pencils = new Decomposition(system.problem().grid(), 2, 64, 128);
    PencilPlan plan = LoneRank.plan(system, pencils, 8191);
    int block = 2048 * 32 * 16;
    plan.solve(new double[block], new double[block]);
    long transposes = 2L * block * 63 / 64 + 2L * block * 127 / 128;
    long halo = 2048 * (32 + 3) * (16 + 3) - block;
    assertThat(plan.bytesSent()).isEqualTo(8 * (transposes + halo));
  }

  @Test
  void takesSlabsUntilTheyGrowThin() {
    assertThat(Decomposition.best(cube(256), 2, 4).columns()).isEqualTo(1);
    assertThat(Decomposition.best(cube(2048), 2, 128).columns()).isEqualTo(1);
    assertThat(Decomposition.best(cube(2048), 2, 4096).columns()).isBetween(16, 128);
  }
}
