package org.poissonkit.cases.internal.toml;

import java.util.List;
import java.util.stream.Stream;
import org.poissonkit.api.Face;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Boundary.Kind;
import org.poissonkit.cases.CaseBuilder;

/** The {@code [boundary]} table, in which the most specific key wins. */
final class BoundaryTable {
  private static final List<String> KINDS = List.of("dirichlet", "neumann", "derivative", "robin");
  private static final List<String> CONDITION_KEYS =
      Stream.concat(KINDS.stream(), Stream.of("a", "b")).toList();

  private BoundaryTable() {}

  static void read(TomlEntry table, CaseFile file) {
    CaseBuilder builder = file.builder();
    for (Face face : Face.values()) {
      file.places().note(face, table.place());
    }
    // The keys run from the general to the specific, and a later one overrides.
    for (String key : CaseKeys.of("boundary")) {
      for (Face face : Face.values()) {
        boolean named = key.equals(face.toString()) || key.equals(Checks.axisName(face.axis()));
        if (named || (key.equals("all") && face.axis() < builder.dimension())) {
          table.ifPresent(key, entry -> builder.boundary(face, read(entry, face, file)));
        }
      }
    }
  }

  private static Boundary read(TomlEntry entry, Face face, CaseFile file) {
    file.places().note(face, entry.place());
    file.places().note(Subjects.dataOn(face), entry.place());
    if (!entry.isTable()) {
      if (!entry.isText()) {
        throw entry.error(
            "expected a kind such as \"neumann\", or a table such as { dirichlet = 0 }");
      }
      return Boundary.of(Choices.named(Kind.class, "kind of boundary", entry.text()));
    }
    if (entry.find("file").isPresent()) {
      throw entry.error("a file goes inside its kind, as in { dirichlet = { file = 'g.npy' } }");
    }
    entry.withKeys(CONDITION_KEYS);
    List<String> kinds = KINDS.stream().filter(kind -> entry.find(kind).isPresent()).toList();
    if (kinds.size() != 1) {
      throw entry.error("a condition has exactly one of the keys " + String.join(", ", KINDS));
    }
    Kind kind = Choices.named(Kind.class, "kind of boundary", kinds.get(0));
    if (kind != Kind.ROBIN && entry.entries().size() > 1) {
      throw entry.error("a and b belong to a robin condition, not to a " + kind + " one");
    }
    Boundary bare =
        kind == Kind.ROBIN
            ? Boundary.robin(file.number(entry, "a", 1), file.number(entry, "b", 1))
            : Boundary.of(kind);
    TomlEntry data = entry.require(kinds.get(0));
    if (data.isText() && data.text().equalsIgnoreCase("exact")) {
      file.needingExact().add(data);
      return bare;
    }
    return bare.with(file.data(data, Subjects.dataOn(face)));
  }
}
