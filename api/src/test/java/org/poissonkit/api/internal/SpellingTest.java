package org.poissonkit.api.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource({
    "newman, neumann, true",
    "sni, sin, true",
    "pii, pi, true",
    "DX, Dx, true",
    "-cells, --cells, true",
    "--jsno, --json, true",
    "cot, cos, false",
    "xy, x, false",
    "step, sweep, false",
    "--plot, --out, false",
    "forward-euler, backward-euler, false"
  })
  void onlyASlipGetsAHint(String given, String choice, boolean hinted) {
    assertThat(Spelling.nearest(given, List.of(choice)).isPresent()).isEqualTo(hinted);
  }
}
