package org.poissonkit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DomainTest {
  @Test
  void shapesAreSignedDistancesAndIgnoreFurtherCoordinates() {
    assertThat(Domain.ball(2, 1, 1, 1).levelSet().at(2, 3, 3)).isEqualTo(1);
    assertThat(Domain.ball(2, 1, 1).levelSet().at(4, 5, 99)).isEqualTo(3);
    assertThat(Domain.ball(2, 1).levelSet().at(0.5, 7, 99)).isEqualTo(-1.5);
    SpaceFunction box = Domain.box(new double[] {0, 1}, new double[] {4, 3}).levelSet();
    assertThat(box.at(1, 2.75, 99)).isEqualTo(-0.25);
    assertThat(box.at(-2, 2, 0)).isEqualTo(2);
  }

  @Test
  void aConcavePolygonIsTheSameInEitherDirection() {
    double[][] ell = {{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 3}, {0, 3}};
    double[][] reversedAndClosed = {{0, 3}, {1, 3}, {1, 1}, {2, 1}, {2, 0}, {0, 0}, {0, 3}};
    for (double[][] vertices : List.of(ell, reversedAndClosed)) {
      SpaceFunction distance = Domain.polygon(vertices).levelSet();
      assertThat(distance.at(0.75, 1, 0)).isEqualTo(-0.25);
      assertThat(distance.at(1.5, 2, 0)).isEqualTo(0.5);
      assertThat(distance.at(-3, -4, 0)).isEqualTo(5);
      assertThat(distance.at(-1, 1, 0)).isEqualTo(1);
      assertThat(Math.abs(distance.at(1, 2, 0))).isZero();
    }
  }

  @Test
  void setOperationsKeepThePointsThatTheyShould() {
    Domain a = Domain.ball(1, 1);
    Domain b = Domain.ball(1, 2);
    assertThat(members(a.union(b))).containsExactly(0.5, 1.5, 2.5);
    assertThat(members(a.intersection(b))).containsExactly(1.5);
    assertThat(members(a.minus(b))).containsExactly(0.5);
    assertThat(members(a.complement())).containsExactly(2.5, 3.5);
  }

  private static double[] members(Domain domain) {
    return DoubleStream.of(0.5, 1.5, 2.5, 3.5)
        .filter(x -> domain.levelSet().at(x, 0, 0) < 0)
        .toArray();
  }

  @ParameterizedTest
  @EnumSource(Layout.class)
  void samplesOfACubicAreJoinedExactlyAndCopied(Layout layout) {
    SpaceFunction cubic = (x, y, z) -> x * x * x * y - 2 * y * y * y * z + z * z * z * x - 0.3;
    Grid grid =
        Grid.of(
            layout,
            List.of(
                Axis.uniform(0, 1, 5),
                Axis.stretched(-1, 1, 7, s -> s * s),
                Axis.uniform(1, 2, 4)));
    Field samples = Field.sample(grid, cubic);
    SpaceFunction joined = Domain.where(samples).levelSet();
    Arrays.fill(samples.values(), 0);
    Grid other = Grid.nodes(Axis.uniform(0, 1, 11), Axis.uniform(-1, 1, 9), Axis.uniform(1, 2, 3));
    assertThat(Field.sample(other, joined).values())
        .containsExactly(Field.sample(other, cubic).values(), within(1e-12));
    assertThat(joined.at(0.31, 0.77, 1.05)).isCloseTo(cubic.at(0.31, 0.77, 1.05), within(1e-12));
  }

  @Test
  void samplesWrapAroundAPeriodicAxis() {
    SpaceFunction wave = (x, y, z) -> Math.sin(2 * Math.PI * x + 1);
    SpaceFunction joined =
        Domain.where(Field.sample(Grid.nodes(Axis.uniform(0, 1, 64).periodic()), wave)).levelSet();
    for (double x : new double[] {0.004, 0.995, 1}) {
      assertThat(joined.at(x, 0, 0)).isCloseTo(wave.at(x, 0, 0), within(3e-6));
    }
  }

  @Test
  void badShapesAndSamplesAreNamed() {
    assertThatThrownBy(() -> Domain.ball(0, 1)).hasMessageContaining("positive radius");
    assertThatThrownBy(() -> Domain.ball(1)).hasMessageContaining("1 to 3 finite coordinates");
    assertThatThrownBy(() -> Domain.box(new double[] {0, 2}, new double[] {1, 1}))
        .hasMessageContaining("along y");
    assertThatThrownBy(() -> Domain.polygon(new double[2], new double[2]))
        .hasMessageContaining("3 vertices");
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 4));
    assertThatThrownBy(() -> Domain.where(Field.sample(grid, (x, y, z) -> Math.sqrt(0.6 - x))))
        .hasMessageContaining("NaN at point [3]");
    assertThatThrownBy(() -> Domain.where(Field.zeros(grid)).levelSet().at(1.5, 0, 0))
        .hasMessageContaining("cover only");
  }
}
