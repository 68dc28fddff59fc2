package org.poissonkit.cases.internal.toml;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Face;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.Spelling;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Boundary.Kind;
import org.poissonkit.cases.CaseBuilder;

/** The {@code [boundary]} table, in which the most specific key wins. */
final class BoundaryTable {
  private static final List<String> ON_FACES =
      List.of("dirichlet", "neumann", "derivative", "robin", "flux");
  private static final List<String> BARE =
      List.of("dirichlet", "neumann", "derivative", "robin", "periodic", "free", "flux");

  private BoundaryTable() {}

  static void read(TomlEntry table, CaseFile file) {
    CaseBuilder builder = file.builder();
    for (Face face : Face.values()) {
      file.places().note(face, table.place());
    }
    // The keys run from the general to the specific, and a later one overrides.
    Coordinates coordinates = builder.coordinateSystem();
    for (String key : CaseKeys.of("boundary", coordinates)) {
      for (Face face : List.of(Face.values()).subList(0, 2 * coordinates.axes().size())) {
        // A general key passes over a pole and a full turn, unless it then means nothing.
        boolean ofAxis =
            key.equals(coordinates.axes().get(face.axis()))
                && (builder.takesCondition(face)
                    || !builder.takesCondition(
                        face.isHigh() ? Face.low(face.axis()) : Face.high(face.axis())));
        if (ofAxis
            || key.equals(coordinates.name(face))
            || (key.equals("all") && builder.takesCondition(face))) {
          table.ifPresent(key, entry -> builder.boundary(face, read(entry, face, file)));
        }
      }
    }
  }

  private static Boundary read(TomlEntry entry, Face face, CaseFile file) {
    file.places().note(face, entry.place());
    file.places().note(Subjects.dataOn(face), entry.place());
    if (!entry.isList()) {
      return patch(entry, face, file);
    }
    return entry.items().stream()
        .map(item -> patch(item, face, file))
        .reduce(Boundary::orElse)
        .orElseThrow(() -> entry.error("a list of patches needs at least one"));
  }

  private static Boundary patch(TomlEntry entry, Face face, CaseFile file) {
    if (!entry.isTable()) {
      if (!entry.isText()) {
        throw entry.error(
            "expected a kind such as \"neumann\", or a table such as { dirichlet = 0 }");
      }
      if (!BARE.contains(entry.text().toLowerCase(Locale.ROOT))) {
        throw entry.error(Spelling.unknown("kind of boundary", entry.text(), BARE));
      }
      return Boundary.of(Choices.named(Kind.class, "kind of boundary", entry.text()));
    }
    if (entry.find("file").isPresent()) {
      throw entry.error("a file goes inside its kind, as in { dirichlet = { file = 'g.npy' } }");
    }
    entry.withKeys(Stream.concat(ON_FACES.stream(), Stream.of("a", "b", "where")).toList());
    Boundary whole =
        condition(entry, ON_FACES, Subjects.dataOn(face), file)
            .orElseThrow(() -> notOneOf(ON_FACES, entry));
    return entry
        .find("where")
        .map(where -> whole.within(file.data(where, "the place of a patch on " + face)))
        .orElse(whole);
  }

  /** The condition that a table gives by one of some keys, if it has any. */
  static Optional<Boundary> condition(
      TomlEntry table, List<String> keys, String subject, CaseFile file) {
    List<String> kinds = keys.stream().filter(kind -> table.find(kind).isPresent()).toList();
    if (kinds.size() > 1) {
      throw notOneOf(keys, table);
    }
    if (!kinds.contains("robin") && (table.find("a").isPresent() || table.find("b").isPresent())) {
      throw kinds.isEmpty()
          ? notOneOf(keys, table)
          : table.error("a and b belong to a robin condition, not to a " + kinds.get(0) + " one");
    }
    if (kinds.isEmpty()) {
      return Optional.empty();
    }
    Kind kind = Choices.named(Kind.class, "kind of boundary", kinds.get(0));
    Boundary bare =
        kind == Kind.ROBIN
            ? table.blame(
                () -> Boundary.robin(file.number(table, "a", 1), file.number(table, "b", 1)))
            : Boundary.of(kind);
    TomlEntry data = table.require(kinds.get(0));
    // In format 1 the data of a domain may be a definition of that name.
    if (data.isText()
        && data.text().equalsIgnoreCase("exact")
        && kind != Kind.FLOATING
        && !(subject.equals(Subjects.DOMAIN_DATA) && file.defines(data.text()))) {
      file.needingExact().add(data);
      return Optional.of(bare);
    }
    return Optional.of(data.blame(() -> bare.with(file.data(data, subject))));
  }

  private static PoissonException notOneOf(List<String> keys, TomlEntry table) {
    return table.error("a condition has exactly one of the keys " + String.join(", ", keys));
  }
}
