package org.poissonkit.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class NumeralsTest {
  private static final List<String> PIECES =
      List.of("", "-", "7", "7.", "99", "9".repeat(300), ",", "e", "E+", "d", "f");

  /** Java's own parser would also take 7f and 7d, and turn an overflow into infinity. */
  @Test
  void theQuickScanAgreesWithThePatternsOnAnyFourPieces() {
    List<String> cells = List.of("");
    for (int length = 0; length < 4; length++) {
      cells = cells.stream().flatMap(cell -> PIECES.stream().map(cell::concat)).distinct().toList();
    }
    assertThat(cells).contains("-7,99", "7.7E+99", "7e", "7e997");
    assertThat(cells.stream().filter(NumeralsTest::differs)).isEmpty();
  }

  private static boolean differs(String cell) {
    OptionalDouble expected = Numerals.parseByPatterns(cell);
    return !Numerals.parse(cell).equals(expected)
        || Numerals.isNumber(cell) != expected.isPresent();
  }
}
