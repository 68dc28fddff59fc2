package org.poissonkit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.poissonkit.spi.Component;
import org.poissonkit.spi.internal.Replaceable;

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
  void aNewerBuiltInGivesWayToOneUserComponentInEitherOrder() {
    Named builtIn = new Named("toy", "compact6", "ours");
    Named own = new Named("toy", "Compact6", "theirs");
    Methods later = methods.with(new Replaceable(builtIn));
    assertThat(later.find(Named.class, "compact6")).isSameAs(builtIn);
    assertThat(later.with(own).installed(Named.class)).contains(own).doesNotContain(builtIn);
    assertThat(methods.with(own, new Replaceable(builtIn)).find(Named.class, "compact6"))
        .isSameAs(own);
    assertThatThrownBy(() -> later.with(own).with(new Named("toy", "compact6", "")))
        .hasMessageContaining("is taken twice");
  }

  @Test
  void aNameClashesOnlyWithinItsKind() {
    assertThat(methods.with(new Named("other", "compact4", "")).installed(Named.class)).hasSize(3);
    assertThatThrownBy(() -> methods.with(new Named("toy", "Compact4", "")))
        .hasMessageContaining("is taken twice");
  }
}
