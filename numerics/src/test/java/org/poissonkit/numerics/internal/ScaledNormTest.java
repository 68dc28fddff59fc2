package org.poissonkit.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormTest {
  @ParameterizedTest
  @ValueSource(doubles = {0x1p-1070, 1e-170, 1, 1e170, 1e307})
  void partsOfAnySizeAddInSquares(double unit) {
    ScaledNorm[] parts = {
      ScaledNorm.of(new double[] {3 * unit, 0}).add(new double[] {-12 * unit}),
      new ScaledNorm(),
      ScaledNorm.of(new double[] {4 * unit})
    };
    assertThat(ScaledNorm.ofParts(parts).relativeTo(ScaledNorm.of(new double[] {unit})))
        .isCloseTo(13, within(1e-14));
    assertThat(ScaledNorm.ofParts(parts).relativeTo(new ScaledNorm()) / unit)
        .isCloseTo(13, within(1e-14));
  }

  @Test
  void whatIsNotFiniteCarriesThrough() {
    ScaledNorm one = ScaledNorm.of(new double[] {1});
    assertThat(ScaledNorm.of(new double[] {Double.NaN}).add(new double[] {1e300}).relativeTo(one))
        .isNaN();
    assertThat(ScaledNorm.of(new double[] {1, Double.NEGATIVE_INFINITY}).relativeTo(one))
        .isInfinite();
  }
}
