package org.poissonkit.cli.internal;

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

  static void read(Entry table, CaseBuilder builder, Values values) {
    for (Face face : Face.values()) {
      values.places().note(face, table.place());
    }
    // The keys run from the general to the specific, and a later one overrides.
    for (String key : Keys.of("boundary")) {
      for (Face face : Face.values()) {
        boolean named = key.equals(face.toString()) || key.equals(Checks.axisName(face.axis()));
        if (named || (key.equals("all") && face.axis() < builder.dimension())) {
          table
              .find(key)
              .ifPresent(
                  entry -> entry.blame(() -> builder.boundary(face, read(entry, face, values))));
        }
      }
    }
  }

  private static Boundary read(Entry entry, Face face, Values values) {
    values.places().note(face, entry.place());
    values.places().note(Subjects.dataOn(face), entry.place());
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
            ? Boundary.robin(values.number(entry, "a", 1), values.number(entry, "b", 1))
            : Boundary.of(kind);
    Entry data = entry.require(kinds.get(0));
    if (data.isText() && data.text().equalsIgnoreCase("exact")) {
      values.needingExact().add(data);
      return bare;
    }
    return bare.with(values.data(data, Subjects.dataOn(face)));
  }
}
