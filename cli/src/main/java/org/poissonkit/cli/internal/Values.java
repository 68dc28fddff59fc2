package org.poissonkit.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.poissonkit.cases.Data;
import org.poissonkit.formula.Definitions;

/** Turns entries into numbers and data, under a file's definitions, and notes where they stood. */
record Values(Definitions definitions, Places places) {
  private static final Pattern FILE_NAME =
      Pattern.compile("(?i).{1,200}\\.(npy|npz|csv|tsv|txt|dat)");

  double number(Entry entry) {
    return entry.blame(() -> definitions.constant(entry.formula()));
  }

  double number(Entry table, String key, double otherwise) {
    return table.find(key).map(this::number).orElse(otherwise);
  }

  /**
   * A number, a formula or a file.
   *
   * @param role the words with which the library opens a complaint about this data
   */
  Data data(Entry entry, String role) {
    places.note(role, entry.place());
    if (!entry.isTable()) {
      if (FILE_NAME.matcher(entry.formula()).matches()) {
        throw entry.error("a file is given as { file = '" + entry.formula() + "' }");
      }
      return entry.blame(() -> Data.of(definitions.parse(entry.formula())));
    }
    Path file = entry.file();
    for (String opening : List.of(file + ":", file + ", line", "cannot read " + file + ":")) {
      places.note(opening, entry.place());
    }
    if (Files.notExists(file)) {
      throw entry.error("there is no file " + file);
    }
    return Data.file(file);
  }
}
