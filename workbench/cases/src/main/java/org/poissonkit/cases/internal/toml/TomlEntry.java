package org.poissonkit.cases.internal.toml;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.Spelling;
import org.poissonkit.cases.Data;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A value in a TOML file that knows where it stands, so that every complaint can say so. */
public final class TomlEntry {
  /** Stands for the file of a value that a program gave. Paths then start in the working folder. */
  private static final Path NO_FILE = Path.of("");

  private final Path file;
  private final String key;
  private final int line;
  private final Object value;

  TomlEntry(Path file, String key, int line, Object value) {
    this.file = file;
    this.key = key;
    this.line = line;
    this.value = value;
  }

  /** A value that a program gives, with maps for tables and lists for arrays. */
  static TomlEntry given(String key, Object value) {
    return new TomlEntry(NO_FILE, key, 0, value);
  }

  /**
   * This table with the entries of another in place of its own; their tables are merged in turn.
   */
  TomlEntry overlaid(TomlEntry other) {
    Map<String, TomlEntry> merged = entries();
    other
        .entries()
        .forEach(
            (name, entry) -> {
              Optional<TomlEntry> old = find(fold(name));
              // Letter case counts only among definitions, where it tells R from r.
              if (!fold(key).equals("define")) {
                merged.keySet().removeIf(name::equalsIgnoreCase);
              }
              boolean merges = key.isEmpty() && entry.isTable();
              merged.put(
                  name,
                  old.filter(table -> merges && table.isTable())
                      .map(table -> table.overlaid(entry))
                      .orElse(entry));
            });
    return new TomlEntry(file, key, line, merged);
  }

  /** Such as {@code case.toml, line 7, equation.exact}. */
  String place() {
    if (!isInFile()) {
      return key;
    }
    return key.isEmpty() ? file.toString() : file + ", line " + line + ", " + key;
  }

  /** Such as {@code case.toml, point}. */
  String placeWithoutLine() {
    return isInFile() ? file + ", " + key : key;
  }

  /** A complaint about this entry. */
  PoissonException error(String complaint) {
    return located(new InvalidInputException(complaint));
  }

  private PoissonException located(PoissonException fault) {
    return fault.prefix(place().isEmpty() ? "" : place() + ": ").about(file.toString());
  }

  /** Does some work, and opens any complaint about bad input with this entry's place. */
  <T> T blame(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw e.subject().equals(Optional.of(file.toString())) ? e : located(e);
    }
  }

  /** Whether this stands in some table of the file. */
  boolean isWithin(String table) {
    return fold(key).startsWith(table + ".");
  }

  /** Whether this is a table. */
  boolean isTable() {
    return value instanceof TomlTable || value instanceof Map;
  }

  /** Whether this is a string. */
  boolean isText() {
    return value instanceof String;
  }

  /** Whether this is a list. */
  boolean isList() {
    return value instanceof TomlArray || value instanceof List;
  }

  /** The value that a program gave, if it is of some type. */
  <T> Optional<T> as(Class<T> type) {
    return Optional.of(value).filter(type::isInstance).map(type::cast);
  }

  /** Whether this is a number or a string, and so may be a formula. */
  boolean isFormula() {
    return value instanceof Number || value instanceof String;
  }

  /** The entries of this table, by their keys as written. */
  Map<String, TomlEntry> entries() {
    Map<String, TomlEntry> entries = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((name, item) -> entries.put(name.toString(), child(path(name), line, item)));
      return entries;
    }
    if (!(value instanceof TomlTable table)) {
      throw error("expected a table, not " + description());
    }
    for (Map.Entry<String, Object> child : table.entrySet()) {
      String name = child.getKey();
      TomlPosition position = table.inputPositionOf(List.of(name));
      entries.put(
          name, child(path(name), position == null ? line : position.line(), child.getValue()));
    }
    return entries;
  }

  private String path(Object name) {
    return key.isEmpty() ? name.toString() : key + "." + name;
  }

  /** An item of an {@link #overlaid} table is an entry already, and keeps its own place. */
  private TomlEntry child(String path, int at, Object item) {
    return item instanceof TomlEntry entry ? entry : new TomlEntry(file, path, at, item);
  }

  /** This table, once it is seen to have only these keys, each at most once in any letter case. */
  TomlEntry withKeys(List<String> allowed) {
    Set<String> seen = new HashSet<>();
    entries()
        .forEach(
            (name, entry) -> {
              if (!allowed.contains(fold(name))) {
                throw entry.error(Spelling.unknown("key", name, allowed));
              }
              if (!seen.add(fold(name))) {
                throw entry.error("this key is given twice, in different letter case");
              }
            });
    return this;
  }

  /** The entry of this table under a key in any letter case. */
  Optional<TomlEntry> find(String name) {
    return entries().entrySet().stream()
        .filter(child -> fold(child.getKey()).equals(name))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Reads the entry under a key, if there is one, and {@link #blame}s it for any bad input. */
  void ifPresent(String name, Function<TomlEntry, ?> reader) {
    find(name).ifPresent(entry -> entry.blame(() -> reader.apply(entry)));
  }

  /** As {@link #find}, for a key that must be there. */
  TomlEntry require(String name) {
    return find(name).orElseThrow(() -> error("'" + name + "' is missing"));
  }

  /** The items of this list. */
  List<TomlEntry> items() {
    if (!isList()) {
      throw error("expected a list in square brackets, not " + description());
    }
    List<?> items = value instanceof TomlArray array ? array.toList() : (List<?>) value;
    return items.stream().map(item -> child(key, firstLineOf(item), item)).toList();
  }

  private int firstLineOf(Object item) {
    return item instanceof TomlTable
        ? new TomlEntry(file, key, line, item)
            .entries().values().stream().mapToInt(entry -> entry.line).min().orElse(line)
        : line;
  }

  /** The tables of a repeatable table, which may also stand alone. */
  List<TomlEntry> tables() {
    return isList() ? items() : List.of(this);
  }

  /** This string, without the space around it. */
  String text() {
    if (value instanceof String text) {
      return text.strip();
    }
    return Optional.of(file)
        .filter(real -> isInFile())
        .flatMap(real -> TomlFile.numberAsName(real, line, key.substring(key.lastIndexOf('.') + 1)))
        .orElseThrow(() -> error("expected text in quotes, not " + description()));
  }

  /** The text of this formula or finite number. */
  String formula() {
    if (value instanceof Double number && !Double.isFinite(number)) {
      throw error("expected a finite number, not " + number);
    }
    if (!isFormula()) {
      throw error("expected a number or a formula, not " + description());
    }
    return value.toString();
  }

  /** The file that {@code { file = "name" }} names, relative to the file that this is in. */
  Path file(String... otherKeys) {
    TomlEntry name =
        withKeys(Stream.concat(Stream.of("file", "variable"), Stream.of(otherKeys)).toList())
            .require("file");
    try {
      return file.resolveSibling(name.text());
    } catch (InvalidPathException e) {
      throw name.error("this is no file name: " + e.getReason());
    }
  }

  /** Whether this stands in a file, and was not given by a program. */
  boolean isInFile() {
    return !file.equals(NO_FILE);
  }

  /** The file that this stands in. */
  Path source() {
    return file;
  }

  /** Which array of its {@link #file} this names, or null. */
  @Nullable String variable() {
    return find("variable").map(TomlEntry::text).orElse(null);
  }

  private String description() {
    if (isTable() || isList()) {
      return isTable() ? "a table" : "a list";
    }
    if (value instanceof Data || value instanceof ForeignFunction) {
      return value instanceof Data ? "an array" : "a function";
    }
    return value instanceof String ? "\"" + value + "\"" : value.toString();
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
