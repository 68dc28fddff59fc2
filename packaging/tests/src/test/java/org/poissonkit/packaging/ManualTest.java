package org.poissonkit.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands and snippets of the manual, and compares the output that it shows. */
@DisabledOnOs(OS.WINDOWS)
class ManualTest {
  private static final Page README = Page.read("README.md");

  /** It warms up and times each method, which takes many seconds. */
  private static final Predicate<Page.Block> COMPARISON =
      block -> block.text().contains("./poisson compare ");

  @TempDir Path folder;

  /** The tests in python/tests run the README's Python and check the output that follows it. */
  @Test
  void theReadmeRunsAsShown() throws Exception {
    List<Page.Block> blocks = README.blocks();
    int at = blocks.stream().map(Page.Block::language).toList().indexOf("python");
    List<Page.Block> python = blocks.subList(at, at + 2);
    assertThat(python).extracting(Page.Block::language).containsExactly("python", "text");
    new Reader(folder).follow(README, COMPARISON.or(python::contains).negate());
  }

  @Test
  @Tag("exhaustive")
  void theReadmesComparisonRuns() throws Exception {
    new Reader(folder).follow(README, COMPARISON);
  }

  /** It needs NumPy. */
  @Test
  @Tag("system")
  void theTutorialRunsAsShown() throws Exception {
    new Reader(folder).follow(Page.read("docs/tutorial.md"));
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "case-files",
        "curved",
        "heat",
        "java-api",
        "materials",
        "multigrid",
        "readings",
        "studies",
        "verification"
      })
  void everyBlockRunsAsShown(String page) throws Exception {
    new Reader(folder).follow(Page.read("docs/" + page + ".md"));
  }

  @ParameterizedTest
  @CsvSource({
    "ruby, puts 1, no way to run this block",
    "'', ./poisson methods, no way to run this block",
    "formula, ./poisson methods, a command needs a fence",
    "sh, make, no way to run this command",
    "sh, mvn deploy, no way to run this command",
    "java, '// From CellSystem.java\nint absent;', int absent"
  })
  void aBlockThatCannotBeCheckedFails(String language, String text, String reason)
      throws Exception {
    Reader reader = new Reader(folder);
    assertThatThrownBy(() -> reader.outdated(List.of(new Page.Block(language, text, 0))))
        .hasMessageContaining(reason);
  }

  @Test
  void outdatedOutputIsFoundAndRewrittenInPlace() throws Exception {
    String text =
        """
        ```toml
        # a.toml
        ```

        ```console
        $ cat \\
            a.toml
        %s
        ```

        ```console
        $ cat a.toml
        %s
        $ cat a.toml
        # a.toml
        ```
        """;
    Path file = Files.writeString(folder.resolve("page.md"), text.formatted("one\ntwo", "three"));
    Page page = Page.read(file);
    page.rewrite(new Reader(folder).outdated(page.blocks()));
    assertThat(file).hasContent(text.formatted("# a.toml", "# a.toml"));
  }

  @Test
  void outputMayDifferOnlyInTimingsAndRoundOff() {
    String shown = "grid 32\nresidual 1.9e-15\nerror 1.08103e-06\nseconds plan 0.214";
    assertThat(ShownOutput.matches(shown.replace("0.214", "12"), shown)).isTrue();
    assertThat(ShownOutput.matches(shown.replace("1.9e-15", "4.0e-14"), shown)).isTrue();
    assertThat(ShownOutput.matches(shown.replace("1.9e-15", "1.9e-09"), shown)).isFalse();
    assertThat(ShownOutput.matches(shown.replace("1.08103", "1.08113"), shown)).isFalse();
    assertThat(ShownOutput.matches("after 23 iterations", "after 24 iterations")).isTrue();
    assertThat(ShownOutput.matches(shown.replace("32", "33"), shown)).isFalse();
    assertThat(ShownOutput.matches(shown.replace("plan", "solve"), shown)).isFalse();
  }
}
