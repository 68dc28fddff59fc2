package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Compares what a command printed with what a page shows, apart from timings and round-off. */
final class ShownOutput {
  private static final Pattern DECIMAL =
      Pattern.compile("-?\\d+(\\.\\d+)?e[-+]?\\d+|-?\\d+\\.\\d+");
  private static final BigDecimal ROUND_OFF = new BigDecimal("1e-12");

  private ShownOutput() {}

  static void assertMatches(String printed, String shown) {
    assertThat(matches(printed, shown)).as("printed%n%s%nbut shown%n%s", printed, shown).isTrue();
  }

  /** Words and integers must be equal, and decimals within a unit of their last digit shown. */
  static boolean matches(String printed, String shown) {
    if (!words(printed).equals(words(shown))) {
      return false;
    }
    List<BigDecimal> actual = decimals(printed);
    List<BigDecimal> expected = decimals(shown);
    for (int i = 0; i < expected.size(); i++) {
      BigDecimal allowed = expected.get(i).ulp().max(ROUND_OFF);
      if (actual.get(i).subtract(expected.get(i)).abs().compareTo(allowed) > 0) {
        return false;
      }
    }
    return true;
  }

  private static String words(String text) {
    return DECIMAL.matcher(untimed(text)).replaceAll("#").replaceAll("\\h+", " ").strip();
  }

  private static List<BigDecimal> decimals(String text) {
    return DECIMAL
        .matcher(untimed(text))
        .results()
        .map(MatchResult::group)
        .map(BigDecimal::new)
        .toList();
  }

  /** Round-off decides when an iteration ends, so its count is left out along with the times. */
  private static String untimed(String text) {
    return Pattern.compile("(?m)^seconds .*|after \\d+ iterations")
        .matcher(text)
        .replaceAll(line -> line.group().replaceAll("\\d[-+\\d.e]*", "?"));
  }
}
