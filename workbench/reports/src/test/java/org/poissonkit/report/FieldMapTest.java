package org.poissonkit.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.SpaceFunction;

class FieldMapTest {
  private static final Grid SQUARE = Grid.nodes(Axis.uniform(0, 1, 7), Axis.uniform(0, 1, 9));

  @Test
  void coloursReadFromTheBarGiveTheValuesOnAStretchedGrid() {
    Grid grid = Grid.nodes(Axis.stretched(1, 3, 301, s -> s * s), Axis.uniform(-1, 0, 203));
    Field u = Field.sample(grid, (x, y, z) -> x + 3 * y * y);
    List<BufferedImage> images = Pictures.images(FieldMap.of(u));
    BufferedImage map = images.get(0);
    assertThat(map.getWidth()).isEqualTo(2 * map.getHeight());
    for (double s : new double[] {0, 0.2, 0.7, 1}) {
      for (double t : new double[] {0, 0.4, 1}) {
        double value = 1 + 5 * Pictures.read(images.get(1), Pictures.at(map, s, t));
        assertThat(value).isCloseTo(1 + 2 * s + 3 * (t - 1) * (t - 1), within(0.04));
      }
    }
  }

  @Test
  void theMiddlePlanesOfABoxAreLabelledAndShareOneBar() {
    Grid grid = Grid.nodes(Axis.uniform(0, 2, 4), Axis.uniform(0, 3, 6), Axis.uniform(0, 4, 8));
    FieldMap map = FieldMap.of(Field.sample(grid, (x, y, z) -> x + 2 * y + 3 * z)).range(0, 20);
    assertThat(Pictures.texts(map)).containsSubsequence("z = 2", "y = 1.5", "x = 1");
    List<BufferedImage> images = Pictures.images(map);
    double[] lowerRight = {2 + 0 + 6, 2 + 3 + 0, 1 + 6 + 0};
    for (int plane = 0; plane < 3; plane++) {
      assertThat(20 * Pictures.read(images.get(3), Pictures.at(images.get(plane), 1, 0)))
          .isCloseTo(lowerRight[plane], within(0.1));
    }
    assertThat(Pictures.texts(map.slice(1, 5))).contains("y = 2.5").doesNotContain("z = 2");
  }

  @Test
  void nanIsBlankAndZeroIsGrey() {
    Field u = Field.sample(SQUARE, (x, y, z) -> y > 0.8 ? Double.NaN : x < 0.1 ? 0 : 3 * x - 1);
    BufferedImage map = Pictures.images(FieldMap.of(u)).get(0);
    assertThat(Pictures.at(map, 0.5, 1) >>> 24).isZero();
    assertThat(Pictures.at(map, 0, 0)).isEqualTo(0xffdddddd);
    assertThat(Pictures.at(map, 1, 0)).isEqualTo(0xffb40426);
  }

  @Test
  void aPeriodicAxisEndsAsItBegins() {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 5).periodic(), Axis.uniform(0, 1, 3));
    BufferedImage map = Pictures.images(FieldMap.of(Field.sample(grid, (x, y, z) -> x))).get(0);
    assertThat(Pictures.at(map, 1, 0)).isEqualTo(Pictures.at(map, 0, 0));
    assertThat(Pictures.at(map, 0.8, 0)).isEqualTo(0xfffde725);
  }

  @Test
  void aLargeFieldStaysSmallAndKeepsASpike() {
    Field u = Field.zeros(Grid.cells(Axis.uniform(0, 1, 2500), Axis.uniform(0, 1, 2000)));
    u.set(1234, 567, 0, -1);
    FieldMap map = FieldMap.of(u).colours(Colours.DIVERGING);
    assertThat(map.svg().length()).isLessThan(100_000);
    Rectangle spike = Pictures.extent(Pictures.images(map).get(0), 0x3b4cc0);
    assertThat(List.of(spike.x, spike.y)).containsExactly(355, 515);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2.5, -1e-300, Double.MAX_VALUE, Double.NaN, Double.POSITIVE_INFINITY})
  void constantAndExtremeFieldsAreDrawn(double value) {
    for (Grid grid : List.of(SQUARE, Grid.cells(Axis.uniform(0, 1, 3)))) {
      for (SpaceFunction f :
          List.<SpaceFunction>of((x, y, z) -> value, (x, y, z) -> value * (2 * x - 1))) {
        String svg = FieldMap.of(Field.sample(grid, f)).svg();
        assertThat(Pictures.svg(svg).select("text").eachText()).contains("x");
        assertThat(svg.replaceAll("base64,[^\"]*", "")).doesNotContain("NaN", "∞", "Infinity");
      }
    }
  }

  @Test
  void aConstantIsWrittenOnItsBar() {
    assertThat(Pictures.texts(FieldMap.of(Field.sample(SQUARE, (x, y, z) -> 2.75))))
        .contains("2.75");
  }

  @Test
  void theNameChoosesTheFormat(@TempDir Path folder) throws IOException {
    FieldMap map = FieldMap.of(Field.sample(SQUARE, (x, y, z) -> x < 0.5 ? 1 : 2));
    map.write(folder.resolve("u.PNG"));
    map.write(folder.resolve("u.svg"));
    BufferedImage png = Pictures.png(Files.readAllBytes(folder.resolve("u.PNG")));
    assertThat(Pictures.extent(png, 0x440154).x).isLessThan(Pictures.extent(png, 0xfde725).x);
    assertThat(Files.readString(folder.resolve("u.svg"))).isEqualTo(map.svg());
    assertThatThrownBy(() -> map.write(folder.resolve("u.jpg")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(".png or .svg");
    assertThatThrownBy(() -> map.slice(2, 0)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> map.range(1, 1)).isInstanceOf(InvalidInputException.class);
  }
}
