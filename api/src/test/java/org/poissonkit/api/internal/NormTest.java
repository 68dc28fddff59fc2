package org.poissonkit.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormTest {
  @ParameterizedTest
  @ValueSource(doubles = {0x1p-1070, 1e-170, 1, 1e170, 1e307})
  void partsOfAnySizeAddInSquares(double unit) {
    Norm[] parts = {
      Norm.of(new double[] {3 * unit, 0}).add(new double[] {-12 * unit}),
      new Norm(),
      Norm.of(new double[] {4 * unit})
    };
    assertThat(Norm.ofParts(parts).relativeTo(Norm.of(new double[] {unit})))
        .isCloseTo(13, within(1e-14));
    assertThat(Norm.ofParts(parts).relativeTo(new Norm()) / unit).isCloseTo(13, within(1e-14));
  }

  @Test
  void whatIsNotFiniteCarriesThrough() {
    Norm one = Norm.of(new double[] {1});
    assertThat(Norm.of(new double[] {Double.NaN}).add(new double[] {1e300}).relativeTo(one))
        .isNaN();
    assertThat(Norm.of(new double[] {1, Double.NEGATIVE_INFINITY}).relativeTo(one)).isInfinite();
  }
}
