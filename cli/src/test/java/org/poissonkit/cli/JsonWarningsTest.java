package org.poissonkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonWarningsTest {
  /** The case, the solver and the command each have something to say of this. */
  static final String DOUBTFUL =
      """
      [grid]
      x = [0, 1]
      y = [0, 1]
      z = [0, 1]
      cells = 8
      [equation]
      rhs = "(x == 0.3)*(y == 0.5)"
      [boundary]
      all = { neumann = 1 }
      [method]
      backend = "spectral"
      schedule = "sweep"
      """;

  static void assertListsItsWarnings(Outcome outcome) {
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.err()).contains("zero at every", "incompatible", "the schedule sweep");
    String prefix = "poisson: warning: ";
    assertThat(outcome.out())
        .endsWith(
            outcome
                .err()
                .lines()
                .filter(line -> line.startsWith(prefix))
                .map(line -> line.substring(prefix.length()))
                .collect(Collectors.joining("\",\"", "\"warnings\":[\"", "\"]}\n")));
  }

  @Test
  void theJsonHasTheSentencesOfStandardError(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("case.toml"), DOUBTFUL);
    assertListsItsWarnings(Outcome.of("solve", file, "--json"));
  }
}
