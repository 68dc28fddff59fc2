package org.poissonkit.spectral.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Layout;
import org.poissonkit.spi.Harmonics;
import org.poissonkit.spi.Harmonics.End;

class LineTransformTest {
  /** Every row of the table of transforms, for one length. */
  static List<Harmonics> allKinds(int cells) {
    List<Harmonics> kinds = new ArrayList<>();
    kinds.add(new Harmonics(cells, 1, Layout.NODES, End.PERIODIC, End.PERIODIC));
    for (Layout layout : Layout.values()) {
      for (End low : List.of(End.ODD, End.EVEN)) {
        for (End high : List.of(End.ODD, End.EVEN)) {
          kinds.add(new Harmonics(cells, 1, layout, low, high));
        }
      }
    }
    kinds.removeIf(kind -> kind.size() == 0);
    return kinds;
  }

  @ParameterizedTest
  @EnumSource(Kernels.class)
  void matchesTheDefiningSumsAtEveryLengthTo130(Kernels kernels) {
    for (int cells = 1; cells <= 130; cells++) {
      for (Harmonics kind : allKinds(cells)) {
        assertThat(DefiningSums.worstMiss(kind, kernels, 19, 1)).as("%s", kind).isLessThan(1e-14);
      }
    }
  }

  /** Powers of two, primes with and without a smooth neighbour, and products of large primes. */
  @ParameterizedTest
  @ValueSource(ints = {160, 240, 251, 256, 1004, 1517, 2310, 4099, 16384, 19683, 20014})
  void staysAccurateOnLongLines(int cells) {
    for (Kernels kernels : Kernels.values()) {
      for (Harmonics kind : allKinds(cells)) {
        assertThat(DefiningSums.worstMiss(kind, kernels, 2, cells / 7))
            .as("%s, %s", kind, kernels)
            .isLessThan(2e-14);
      }
    }
  }
}
