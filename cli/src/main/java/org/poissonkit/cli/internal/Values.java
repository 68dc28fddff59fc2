package org.poissonkit.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.poissonkit.cases.Data;
import org.poissonkit.formula.Definitions;

/**
 * Turns entries into numbers and data, under a file's definitions, and notes where they stood.
 *
 * @param files collects the array files
 * @param needingExact collects the entries that ask for the data of the exact solution
 */
record Values(Definitions definitions, Places places, List<Path> files, List<Entry> needingExact) {
  private static final Pattern FILE_NAME =
      Pattern.compile("(?i).{1,200}\\.(npy|npz|csv|tsv|txt|dat)");

  Values(Definitions definitions, Places places) {
    this(definitions, places, new ArrayList<>(), new ArrayList<>());
  }

  Path file(Entry entry) {
    files.add(entry.file());
    return entry.file();
  }

  double number(Entry entry) {
    return entry.blame(() -> definitions.constant(entry.formula()));
  }

  double number(Entry table, String key, double otherwise) {
    return table.find(key).map(this::number).orElse(otherwise);
  }

  /** A number, a formula or a file. */
  Data data(Entry entry, String subject) {
    places.note(subject, entry.place());
    if (entry.isList()) {
      throw entry.error(
          "data is a number, a formula or a file; put a list of values in a file, and give it as { file = 'values.csv' }");
    }
    if (!entry.isTable()) {
      if (FILE_NAME.matcher(entry.formula()).matches()) {
        throw entry.error("a file is given as { file = '" + entry.formula() + "' }");
      }
      return entry.blame(() -> Data.of(definitions.parse(entry.formula())));
    }
    Path file = file(entry);
    places.note(file, entry.place());
    if (Files.notExists(file)) {
      throw entry.error("there is no file " + file);
    }
    return Data.file(file);
  }
}
