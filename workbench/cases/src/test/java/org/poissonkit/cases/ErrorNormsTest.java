package org.poissonkit.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;

class ErrorNormsTest {
  @Property(seed = "5150", tries = 60)
  void agreeWithAFullSort(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(random.nextBoolean() ? 12 : 30_000);
    double[] errors = random.doubles(count, -1, 1).toArray();
    switch (random.nextInt(3)) {
      case 0 -> Arrays.sort(errors);
      case 1 -> Arrays.setAll(errors, i -> Math.rint(errors[i] * 0.5008));
      default -> errors[random.nextInt(count)] = count > 1 ? Double.NaN : 1;
    }
    Grid grid = Grid.cells(Axis.uniform(0, 1, count));
    double[] sizes = DoubleStream.of(errors).filter(Double::isFinite).map(Math::abs).toArray();

    ErrorNorms norms = ErrorNorms.between(Field.wrap(grid, errors), Field.zeros(grid));

    Percentile numpy = new Percentile(99.9).withEstimationType(Percentile.EstimationType.R_7);
    assertThat(norms.p999()).isCloseTo(numpy.evaluate(sizes), within(1e-11));
    assertThat(norms.max()).isEqualTo(DoubleStream.of(sizes).max().orElseThrow());
    assertThat(norms.rms() * norms.rms())
        .isCloseTo(DoubleStream.of(sizes).map(v -> v * v).average().orElseThrow(), within(1e-13));
  }

  @Test
  void theMeanOfHugeErrorsDoesNotOverflow() {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 100));
    Field u = Field.sample(grid, (x, y, z) -> 1e307 * (1 + x));
    assertThat(
            new PointwiseError(u, Data.of(0), 0, false)
                    .means(new FreeLevels(1, point -> 0))
                    .applyAsDouble(0)
                / 1e307)
        .isCloseTo(1.5, within(1e-14));
  }

  @Test
  void anInfiniteErrorHasInfiniteNorms() {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 9));
    double infinity = Double.POSITIVE_INFINITY;
    assertThat(ErrorNorms.between(Field.sample(grid, (x, y, z) -> 1 / x), Field.zeros(grid)))
        .isEqualTo(new ErrorNorms(infinity, infinity, infinity));
  }

  @Test
  void slabsCoverEveryPointOnce() {
    Grid grid = Grid.cells(Axis.uniform(0, 1, 301), Axis.uniform(1, 2, 503), Axis.uniform(2, 3, 2));
    Field u = Field.sample(grid, (x, y, z) -> x + y * z);
    u.set(300, 502, 1, u.get(300, 502, 1) + 2);
    List<Double> misses = new ArrayList<>();
    int[] next = {0};
    new PointwiseError(u, Data.of("x + y*z"), 0, false)
        .forEach(
            (point, difference) -> {
              if (point != next[0]++ || difference != 0) {
                misses.add(difference);
              }
            });
    assertThat(next[0]).isEqualTo(u.values().length);
    assertThat(misses).hasSize(1);
    assertThat(misses.get(0)).isCloseTo(2, within(1e-15));
  }
}
