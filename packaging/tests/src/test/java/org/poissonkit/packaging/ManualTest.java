package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs every command and snippet of some pages, and compares the output that they show. */
@DisabledOnOs(OS.WINDOWS)
class ManualTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/java-api.md"})
  void everyBlockRunsAsShown(String page) throws Exception {
    List<Page.Block> blocks = Page.read(page).blocks();
    assertThat(blocks).isNotEmpty();
    new Reader(folder, /* patient= */ false).follow(blocks);
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(strings = {"docs/materials.md", "docs/migrating.md"})
  void andSoOnThePagesOfManyCases(String page) throws Exception {
    everyBlockRunsAsShown(page);
  }

  @Test
  @Tag("system")
  void theReadmesSlowCommandsRunToo() throws Exception {
    new Reader(folder, /* patient= */ true).follow(Page.read("README.md").blocks());
  }

  @ParameterizedTest
  @CsvSource({
    "python, print(1), no way to run this block",
    "'', ./poisson methods, no way to run this block",
    "sh, make, no way to run this command",
    "sh, mvn deploy, no way to run this command",
    "text, never printed, but shown"
  })
  void aBlockThatCannotBeCheckedFails(String language, String text, String reason)
      throws Exception {
    Reader reader = new Reader(folder, /* patient= */ false);
    assertThatThrownBy(() -> reader.follow(List.of(new Page.Block(language, text))))
        .hasMessageContaining(reason);
  }

  @Test
  void outputMayDifferOnlyInTimingsAndRoundOff() {
    String shown = "grid 32\nresidual 1.9e-15\nerror 1.08103e-06\nseconds plan 0.214";
    assertThat(ShownOutput.matches(shown.replace("0.214", "12"), shown)).isTrue();
    assertThat(ShownOutput.matches(shown.replace("1.9e-15", "4.0e-14"), shown)).isTrue();
    assertThat(ShownOutput.matches(shown.replace("1.9e-15", "1.9e-09"), shown)).isFalse();
    assertThat(ShownOutput.matches(shown.replace("1.08103", "1.08113"), shown)).isFalse();
    assertThat(ShownOutput.matches(shown.replace("32", "33"), shown)).isFalse();
    assertThat(ShownOutput.matches(shown.replace("plan", "solve"), shown)).isFalse();
  }
}
