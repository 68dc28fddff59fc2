package org.poissonkit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;

class RoundTripTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"u.npy", "U.CSV", "u.nc"})
  void whatIsWrittenReadsBackBitForBit(String name) {
    Random random = new Random(1);
    double[] special = {
      Double.NaN, -0.0, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, Double.MAX_VALUE
    };
    List<Grid> grids = new ArrayList<>(Samples.grids());
    grids.add(Grid.nodes(Axis.uniform(0, Math.PI, 170), Axis.stretched(0, 1, 110, s -> s * s * s)));
    for (Grid grid : grids) {
      Field field = Field.zeros(grid);
      Arrays.setAll(
          field.values(),
          n ->
              n % 2 == 1 && n < 10
                  ? special[n / 2]
                  : Math.scalb(random.nextGaussian(), random.nextInt(-1000, 1000)));
      ArrayFiles.write(field, folder.resolve(name));
      assertThat(
              Arrays.equals(
                  ArrayFiles.readField(folder.resolve(name), grid).values(), field.values()))
          .as("%s", grid)
          .isTrue();
    }
  }

  @Test
  void csvIsTheSameInAnyLocale() {
    Locale before = Locale.getDefault();
    try {
      for (String language : List.of("de", "tr", "ar")) {
        Locale.setDefault(Locale.forLanguageTag(language));
        ArrayFiles.write(Samples.linear(Grid.nodes(Samples.Y)), folder.resolve("u.csv"));
        assertThat(folder.resolve("u.csv")).hasContent("x,value\n0.0,0.0\n0.25,0.25\n1.0,1.0\n");
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void anUnknownExtensionIsFoundEarly() {
    assertThat(ArrayFiles.hasWritableExtension(Path.of("a.b/U.VTR"))).isTrue();
    assertThat(ArrayFiles.hasWritableExtension(Path.of("a.npy/u"))).isFalse();
    assertThatThrownBy(() -> ArrayFiles.requireWritable(folder.resolve("u.txt")))
        .hasMessageContainingAll("u.txt", ".npy, .nc, .csv, .vtr");
  }
}
