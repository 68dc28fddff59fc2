package org.poissonkit.cases.internal.toml;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.poissonkit.api.Coordinates;
import org.poissonkit.cases.Data;
import org.poissonkit.formula.Definitions;
import org.poissonkit.formula.internal.ArrayFormula;
import org.poissonkit.formula.internal.Parser;
import org.poissonkit.formula.internal.Syntax;

/**
 * The {@code [define]} table. A name stands for a formula, or for an array file. Whatever uses an
 * array, directly or not, is an array too.
 */
final class DefineTable {

  private final Map<String, TomlEntry> arrays = new LinkedHashMap<>();
  private final Map<String, Syntax> trees = new LinkedHashMap<>();
  private final Set<String> names = new LinkedHashSet<>();
  private final Definitions formulas;

  DefineTable(Coordinates coordinates, Map<String, TomlEntry> entries) {
    names.addAll(coordinates.axes());
    names.addAll(List.of("t", "pi", "e"));
    Map<String, String> texts = new LinkedHashMap<>();
    entries.forEach(
        (name, entry) -> {
          boolean isArray = entry.isTable() || entry.as(Data.class).isPresent();
          if (isArray) {
            if (Coordinates.CARTESIAN.axes().contains(name) && !coordinates.axes().contains(name)) {
              throw entry.error("an array cannot be named " + name + "; choose another name");
            }
            arrays.put(name, entry);
          }
          texts.put(name, isArray ? "0" : entry.formula());
        });
    UnaryOperator<String> place = name -> Objects.requireNonNull(entries.get(name)).place();
    // With zeros for the arrays, this finds every fault of spelling, size or order.
    Definitions all = Definitions.of(coordinates, texts, place);
    names.addAll(texts.keySet());
    texts.keySet().removeAll(arrays.keySet());
    if (!arrays.isEmpty()) {
      texts.keySet().forEach(name -> addTree(name, texts));
      texts.keySet().removeIf(name -> withArrays(name).isPresent());
    }
    formulas = arrays.isEmpty() ? all : Definitions.of(coordinates, texts, place);
  }

  /** Adds a definition after those that it uses. */
  private void addTree(String name, Map<String, String> texts) {
    String text = texts.get(name);
    if (text != null && !trees.containsKey(name)) {
      new ArrayFormula(text, names, Map.of()).inputs().forEach(used -> addTree(used, texts));
      trees.put(name, Parser.parse(text, names));
    }
  }

  /** The names that involve no array. */
  Definitions formulas() {
    return formulas;
  }

  boolean has(String name) {
    return names.contains(name);
  }

  /** The entries of the array files, by name. */
  Map<String, TomlEntry> arrays() {
    return arrays;
  }

  /** A formula, if it uses an array. */
  Optional<ArrayFormula> withArrays(String text) {
    return arrays.isEmpty()
        ? Optional.empty()
        : Optional.of(new ArrayFormula(text, names, trees))
            .filter(formula -> formula.inputs().stream().anyMatch(arrays::containsKey));
  }
}
