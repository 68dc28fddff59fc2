package org.poissonkit.cases.internal.toml;

import java.util.List;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.cases.Boundary;
import org.poissonkit.cases.Data;

/** The tables {@code [domain]}, {@code [[body]]} and {@code [[point]]}. */
record GeometryTables(CaseFile file) {
  private static final List<String> KINDS =
      List.of("dirichlet", "neumann", "flux", "robin", "floating");

  void domain(TomlEntry table) {
    TomlEntry shape = shape(table);
    file.places().note(Subjects.DOMAIN, shape.place());
    if (isMask(table)) {
      file.builder().domainMask(mask(shape, Subjects.LEVEL_SET));
    } else {
      file.builder().domain(file.field(shape, Subjects.LEVEL_SET));
    }
    BoundaryTable.condition(table, KINDS, Subjects.DOMAIN_DATA, file)
        .ifPresent(file.builder()::domainBoundary);
  }

  void bodies(TomlEntry list) {
    List<TomlEntry> tables = list.tables();
    for (TomlEntry table : tables) {
      String name =
          table.find("name").map(TomlEntry::text).orElse("body" + (tables.indexOf(table) + 1));
      Boundary boundary =
          BoundaryTable.condition(table, KINDS, Subjects.dataOn(name), file)
              .orElse(Boundary.of(Boundary.Kind.DIRICHLET));
      if (isMask(table)) {
        file.builder().bodyMask(name, mask(shape(table), Subjects.body(name)), boundary);
      } else {
        file.builder().body(name, file.field(shape(table), Subjects.body(name)), boundary);
      }
    }
  }

  void points(TomlEntry list) {
    for (TomlEntry table : list.tables()) {
      TomlEntry at = table.require("at");
      double[] position =
          (at.isList() ? at.items() : List.of(at)).stream().mapToDouble(file::number).toArray();
      file.builder().point(file.data(table.require("strength"), Subjects.POINT), position);
    }
    // A complaint gives the point's position, and one line cannot stand for several.
    file.places()
        .note(
            Subjects.POINT,
            list.tables().size() == 1 ? list.tables().get(0).place() : list.placeWithoutLine());
  }

  private static boolean isMask(TomlEntry table) {
    return table.find("mask").isPresent();
  }

  private static TomlEntry shape(TomlEntry table) {
    if (isMask(table) == table.find("level_set").isPresent()) {
      throw table.error(
          isMask(table)
              ? "give a level_set or a mask, not both"
              : "'level_set' is missing; or give a mask");
    }
    return table.require(isMask(table) ? "mask" : "level_set");
  }

  private Data mask(TomlEntry entry, String subject) {
    if (!entry.isTable() || entry.find("value").isEmpty()) {
      return file.field(entry, subject);
    }
    file.places().note(subject, entry.place());
    Data labels = file.array(entry, "value");
    file.fields().add(labels);
    return labels.equalTo(file.number(entry.require("value")));
  }
}
