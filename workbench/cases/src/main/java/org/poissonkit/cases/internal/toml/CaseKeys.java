package org.poissonkit.cases.internal.toml;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Face;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Spelling;

/** The tables of a case file and their keys, and hints for the keys that people often guess. */
final class CaseKeys {
  private static final List<String> TOP =
      List.of(
          "format",
          "define",
          "grid",
          "equation",
          "boundary",
          "domain",
          "time",
          "method",
          "body",
          "point");

  /** The tables whose keys may stand alone as {@link Keywords}. */
  private static final List<String> FLAT = List.of("grid", "equation", "time", "method");

  private static final String CURVED = "(r|theta|phi|lat|lon|radius)";

  /** The axes that each curved system may have, in their order. */
  static final Map<String, List<String>> AXES =
      Map.of(
          "cylindrical",
          List.of("r", "theta", "z"),
          "spherical",
          List.of("r", "theta", "phi", "lat", "lon"));

  private static final Map<String, List<String>> TABLES =
      Map.of(
          "grid",
          List.of("x", "y", "z", "cells", "layout", "stretch", "coordinates"),
          "equation",
          List.of("lambda", "exact", "rhs", "k"),
          "boundary",
          List.of("all", "x", "y", "z", "x_min", "x_max", "y_min", "y_max", "z_min", "z_max"),
          "domain",
          List.of(
              "level_set", "mask", "dirichlet", "neumann", "flux", "robin", "a", "b", "floating"),
          "body",
          List.of(
              "name",
              "level_set",
              "mask",
              "dirichlet",
              "neumann",
              "flux",
              "robin",
              "a",
              "b",
              "floating"),
          "point",
          List.of("at", "strength"),
          "time",
          List.of("end", "step", "diffusivity", "capacity", "source", "initial", "integrator"),
          "method",
          List.of("scheme", "closure", "backend", "tolerance", "schedule"));

  /** Where the nearest spelling, or the table that has the key, would lead to another mistake. */
  private static final Map<String, String> HINTS =
      Map.of(
          "grid." + CURVED,
          "it needs the coordinates that have it, as in coordinates = \"spherical\"",
          "grid.n[xyz]?",
          "give the numbers of cells, as in cells = [64, 32]",
          "equation.(f|source)",
          "the right side is rhs, and the heat equation's source belongs in [time]",
          "equation.(conductivity|permittivity|epsilon|eps|sigma|kappa|coefficient)",
          "the coefficient in div(k*grad(u)) is k",
          "time.(k|conductivity)",
          "give it as diffusivity, with the heat capacity per volume as capacity",
          "boundary.(dirichlet|neumann|derivative|robin|flux)",
          "name the faces first, as in all = { %s = 0 }",
          "time.(dt|n?steps)",
          "give the length of one step, as in step = 0.01");

  private CaseKeys() {}

  /** The keys of a table. Those of the boundary run from the general to the specific. */
  static List<String> of(String table, Coordinates coordinates) {
    List<String> axes = coordinates.axes();
    if (!coordinates.isCartesian() && table.equals("grid")) {
      return Stream.concat(
              axes.stream(), Stream.of("cells", "layout", "stretch", "coordinates", "radius"))
          .toList();
    }
    if (!coordinates.isCartesian() && table.equals("boundary")) {
      return Stream.of(
              Stream.of("all"),
              axes.stream(),
              Stream.of(Face.values()).limit(2L * axes.size()).map(coordinates::name))
          .flatMap(keys -> keys)
          .toList();
    }
    return Objects.requireNonNull(TABLES.get(table));
  }

  /** Throws unless the file has only keys that are known, each in its own table. */
  static void requireKnown(TomlEntry root, Coordinates coordinates) {
    if (root.find("grid").isEmpty() && root.find("left").isPresent()) {
      throw root.error("this is a stencil file; give it to --scheme, or to 'poisson stencil'");
    }
    requireKnown(root, "", TOP);
    for (String name : TOP.stream().filter(TABLES::containsKey).toList()) {
      boolean repeats = name.equals("body") || name.equals("point");
      root.find(name).stream()
          .flatMap(entry -> repeats ? entry.tables().stream() : Stream.of(entry))
          .forEach(table -> requireKnown(table, name, coordinates));
    }
  }

  static void requireKnown(TomlEntry table, String name, Coordinates coordinates) {
    requireKnown(table, name, of(name, coordinates));
  }

  /** The table of one of the {@link Keywords}; empty if it is a table itself. */
  static Optional<String> tableOf(String keyword) {
    if (TOP.contains(keyword)) {
      return Optional.empty();
    }
    if (keyword.matches(CURVED)) {
      return Optional.of("grid");
    }
    Optional<String> table = home(keyword).filter(FLAT::contains);
    if (table.isEmpty()) {
      List<String> known =
          Stream.concat(
                  Stream.concat(Stream.of("extent"), TOP.stream()),
                  FLAT.stream().flatMap(name -> of(name, Coordinates.CARTESIAN).stream()))
              .toList();
      throw new InvalidInputException(
          Stream.concat(FLAT.stream(), Stream.of("boundary"))
              .flatMap(name -> ownHint(name, keyword).stream())
              .findFirst()
              .or(() -> home(keyword).map(home -> "it belongs in the dictionary " + home))
              .map(hint -> "unknown keyword '" + keyword + "'; " + hint)
              .orElseGet(() -> Spelling.unknown("keyword", keyword, known)));
    }
    return table;
  }

  private static void requireKnown(TomlEntry table, String name, List<String> allowed) {
    table
        .entries()
        .forEach(
            (written, entry) -> {
              String key = written.toLowerCase(Locale.ROOT);
              Optional<String> hint = allowed.contains(key) ? Optional.empty() : hint(name, key);
              if (hint.isPresent()) {
                throw entry.error("unknown key '" + written + "'; " + hint.get());
              }
            });
    table.withKeys(allowed);
  }

  private static Optional<String> ownHint(String table, String key) {
    return HINTS.entrySet().stream()
        .filter(hint -> (table + "." + key).matches(hint.getKey()))
        .map(hint -> hint.getValue().replace("%s", key))
        .findFirst();
  }

  private static Optional<String> hint(String table, String key) {
    return ownHint(table, key)
        .or(
            () ->
                home(key)
                    .filter(home -> !home.equals(table))
                    .map(home -> "it belongs in [" + home + "]"));
  }

  private static Optional<String> home(String key) {
    return TOP.stream()
        .filter(name -> TABLES.getOrDefault(name, List.of()).contains(key))
        .findFirst();
  }
}
