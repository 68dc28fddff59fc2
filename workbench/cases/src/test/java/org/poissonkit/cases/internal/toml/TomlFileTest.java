package org.poissonkit.cases.internal.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tomlj.Toml;

class TomlFileTest {
  /** Spellings of values that the parser accepts as they are. */
  @Provide
  Arbitrary<List<String>> values() {
    Arbitrary<String> numbers =
        Arbitraries.of("0x", "0o", "0b", "", "-", "+1.", "1e", "-2.5E-", "0e+")
            .flatMap(
                start ->
                    Arbitraries.of("0", "1", "1_0", "0_1", "40", "dead_BEEF", "1e1")
                        .map(digits -> start + digits));
    Arbitrary<String> contents =
        Arbitraries.of(
                "\"", "\"\"", "'", "''", "\\", "\\\"", "\n", "\t", "\u00a0", "=.5", ",2*π", "#",
                "“a”")
            .list()
            .ofMaxSize(5)
            .map(scraps -> String.join("", scraps));
    Arbitrary<String> strings =
        Combinators.combine(Arbitraries.of("\"", "'", "\"\"\"", "'''"), contents)
            .as((quotes, content) -> quotes + content + quotes);
    // In a list of one, a string that ends early cannot hide its rest in a comment.
    return Arbitraries.oneOf(numbers, strings, strings)
        .filter(value -> !Toml.parse("a = [" + value + "]").hasErrors())
        .filter(value -> !Toml.parse("a = " + value).hasErrors())
        .list()
        .ofMaxSize(4);
  }

  @Property(seed = "1979", tries = 300)
  void validValuesKeepTheirMeaningBesideOneThatIsMended(@ForAll("values") List<String> values)
      throws IOException {
    String list = "a = [" + String.join(",\t", values) + (values.isEmpty() ? "" : ",");
    Path file = Files.createTempFile("values", ".toml");
    try {
      Files.writeString(file, list + " # it's \"\n .5]");
      assertThat(TomlFile.read(file).require("a").items().stream().map(TomlEntry::formula))
          .containsExactlyElementsOf(
              Toml.parse(list + "'.5']").getArray("a").toList().stream()
                  .map(Object::toString)
                  .toList());
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void whatTheFirstReleaseTookForTextStillIs(@TempDir Path folder) throws IOException {
    String text = "name = 0x40\nf = { file = 1e1_0 }\nday = 2020-10-10\nfar = -inf\nn = 64";
    TomlEntry root = TomlFile.read(Files.writeString(folder.resolve("a.toml"), text));
    assertThat(root.require("name").text()).isEqualTo("0x40");
    assertThat(root.require("name").formula()).isEqualTo("64");
    assertThat(root.require("f").file()).hasFileName("1e1_0");
    assertThat(root.require("day").formula()).isEqualTo("2020-10-10");
    assertThat(root.require("far").formula()).isEqualTo("-inf");
    assertThatThrownBy(root.require("n")::text)
        .hasMessageEndingWith("line 5, n: expected text in quotes, not 64");
  }
}
