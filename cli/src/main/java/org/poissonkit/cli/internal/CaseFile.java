package org.poissonkit.cli.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.Time;
import org.poissonkit.formula.Definitions;

/**
 * What a case file says, still open to change by flags.
 *
 * @param builder the case, which is not yet checked as a whole
 * @param definitions the names that its formulas may use
 * @param places where each part stands
 * @param arrays the array files that it names
 * @param needingExact the entries that ask for the data of an exact solution, which a flag may yet
 *     give
 */
public record CaseFile(
    CaseBuilder builder,
    Definitions definitions,
    Places places,
    List<Path> arrays,
    List<Entry> needingExact) {

  /** A case that stands in no file. */
  public static CaseFile of(CaseBuilder builder, String name) {
    return new CaseFile(builder, Definitions.none(), new Places(name), List.of(), List.of());
  }

  /**
   * Reads a file. Array files are only looked for; they are read when the case is posed.
   *
   * @throws InvalidInputException with the file, line and key
   */
  public static CaseFile read(Path file) {
    Entry root = TomlFile.read(file);
    // A later format may have other keys, so the format is the first thing to complain of.
    root.find("format").ifPresent(CaseFile::requireKnownFormat);
    Keys.requireKnown(root);
    Definitions definitions =
        root.find("define").map(CaseFile::definitions).orElse(Definitions.none());
    Values values = new Values(definitions, new Places(file.toString()));
    Entry grid = root.find("grid").orElseThrow(() -> root.error("the [grid] table is missing"));
    CaseBuilder builder = GridTable.read(grid, values);
    root.find("equation").ifPresent(table -> equation(table, builder, values));
    root.find("boundary").ifPresent(table -> BoundaryTable.read(table, builder, values));
    root.find("domain").ifPresent(table -> domain(table, builder, values));
    root.find("time").ifPresent(table -> time(table, builder, values));
    root.find("method").ifPresent(table -> method(table, builder, values));
    StencilFile.resolve(root, file, builder);
    return new CaseFile(
        builder, definitions, values.places(), values.files(), values.needingExact());
  }

  static void requireKnownFormat(Entry format) {
    if (!format.formula().matches("1(\\.0)?")) {
      throw format.error("this version reads format 1, not " + format.formula());
    }
  }

  private static Definitions definitions(Entry table) {
    Map<String, Entry> entries = table.entries();
    Map<String, String> formulas = new LinkedHashMap<>();
    entries.forEach((name, entry) -> formulas.put(name, entry.formula()));
    return Definitions.of(formulas, name -> entries.getOrDefault(name, table).place());
  }

  private static void equation(Entry table, CaseBuilder builder, Values values) {
    builder.lambda(values.number(table, "lambda", 0));
    table.find("lambda").ifPresent(entry -> values.places().note(Subjects.LAMBDA, entry.place()));
    table
        .find("exact")
        .ifPresent(
            entry -> {
              builder.exact(values.data(entry, Subjects.EXACT));
              values.places().noteExact(entry.place());
            });
    table.find("rhs").ifPresent(entry -> builder.rhs(values.data(entry, Subjects.RHS)));
  }

  private static void domain(Entry table, CaseBuilder builder, Values values) {
    values.places().note(Subjects.DOMAIN, table.require("level_set").place());
    builder.domain(values.data(table.require("level_set"), Subjects.LEVEL_SET));
    table
        .find("dirichlet")
        .ifPresent(
            entry ->
                entry.blame(
                    () -> builder.domainDirichlet(values.data(entry, Subjects.DOMAIN_DATA))));
  }

  private static void time(Entry table, CaseBuilder builder, Values values) {
    double end = positive(table.require("end"), values);
    Entry step = table.require("step");
    double diffusivity =
        table.find("diffusivity").map(entry -> positive(entry, values)).orElse(1.0);
    Optional<Integrator> integrator =
        table.find("integrator").map(entry -> entry.blame(() -> Integrator.named(entry.text())));
    Time time = step.blame(() -> Time.until(end, values.number(step))).withDiffusivity(diffusivity);
    builder.time(integrator.map(time::withIntegrator).orElse(time));
    table.find("source").ifPresent(entry -> builder.source(values.data(entry, Subjects.SOURCE)));
    table.find("initial").ifPresent(entry -> builder.initial(values.data(entry, Subjects.INITIAL)));
  }

  private static double positive(Entry entry, Values values) {
    double value = values.number(entry);
    if (value <= 0) {
      throw entry.error("it must be positive, not " + value);
    }
    return value;
  }

  private static void method(Entry table, CaseBuilder builder, Values values) {
    name(table, "scheme", values).ifPresent(builder::scheme);
    name(table, "closure", values).ifPresent(name -> builder.settings(m -> m.withClosure(name)));
    name(table, "backend", values).ifPresent(name -> builder.settings(m -> m.withBackend(name)));
    name(table, "schedule", values).ifPresent(name -> builder.settings(m -> m.withSchedule(name)));
    table
        .find("tolerance")
        .ifPresent(
            entry ->
                entry.blame(() -> builder.settings(m -> m.withTolerance(values.number(entry)))));
  }

  private static Optional<String> name(Entry table, String kind, Values values) {
    Optional<Entry> entry = table.find(kind);
    entry.ifPresent(
        found -> {
          values.places().note(kind, found.place());
          values.places().note(found.text(), found.place());
        });
    return entry.map(Entry::text);
  }
}
