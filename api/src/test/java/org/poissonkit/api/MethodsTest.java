package org.poissonkit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.poissonkit.spi.Component;

class MethodsTest {
  private record Named(String kind, String name, String description) implements Component {}

  private final Methods methods =
      Methods.discover().with(new Named("toy", "compact4", ""), new Named("toy", "central2", ""));

  @Test
  void findsANameInAnyLetterCaseOrGivesTheNearest() {
    assertThat(methods.find(Named.class, "COMPACT4").name()).isEqualTo("compact4");
    assertThatThrownBy(() -> methods.find(Named.class, "cmopact4"))
        .hasMessage(
            "unknown toy 'cmopact4'; did you mean 'compact4'? The choices are: central2, compact4");
    assertThatThrownBy(() -> methods.find(Named.class, "fft"))
        .hasMessageNotContaining("did you mean");
  }

  @Test
  void methodsWithTheSameSettingsAreEqual() {
    Method method = Method.of("ccd6").withSchedule("sweep");
    Method same = Method.of("central2").withSchedule("sweep").withScheme("ccd6");
    assertThat(method)
        .isEqualTo(same)
        .hasSameHashCodeAs(same)
        .isNotIn(Method.of("ccd6"), method.withTolerance(1e-10), method.withOneOff(true));
  }

  @Test
  void aNameClashesOnlyWithinItsKind() {
    assertThat(methods.with(new Named("other", "compact4", "")).installed(Named.class)).hasSize(3);
    assertThatThrownBy(() -> methods.with(new Named("toy", "Compact4", "")))
        .hasMessageContaining("is taken twice");
  }
}
