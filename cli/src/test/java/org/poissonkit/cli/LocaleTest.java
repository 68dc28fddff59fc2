package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** German has decimal commas, Turkish a dotless i, and Egyptian Arabic its own digits. */
class LocaleTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0 | solve --exact SIN(PI*x+y) --cells 7 --backend MULTIGRID
      0 | solve LIU-SHEU-STEADY-1D --backend ADI --schedule LIU-SHEU
      0 | converge --exact exp(x) --cells 5,11 --backend DIRECT-SPARSE
      0 | verify FLUPS-PERIODIC --details
      0 | stencil COMPACT4 --dimension 2
      0 | catalogue
      2 | solve --exact x*y --cells 40000
      2 | solve --exact log(x-0.5)
      """)
  void aCommandPrintsTheSameInEveryLocale(int status, String command) {
    Outcome expected = outcome(Locale.ROOT, command);
    assertThat(expected.status()).as(expected.err()).isEqualTo(status);
    for (String language : List.of("de-DE", "tr-TR", "ar-EG")) {
      assertThat(outcome(Locale.forLanguageTag(language), command)).isEqualTo(expected);
    }
  }

  /** The digits of a time are masked, but not its decimal mark. */
  private static Outcome outcome(Locale locale, String command) {
    Locale before = Locale.getDefault();
    Locale.setDefault(locale);
    try {
      Outcome outcome = Outcome.of((Object[]) command.split(" "));
      String timeless = outcome.out().replaceAll("(plan|solve) [0-9]+\\.[0-9e+-]+", "$1");
      // The collector may resize the heap's young spaces, and with them its limit.
      return new Outcome(
          outcome.status(), timeless, outcome.err().replaceAll("is [0-9]+\\.[0-9] GB", ""));
    } finally {
      Locale.setDefault(before);
    }
  }
}
