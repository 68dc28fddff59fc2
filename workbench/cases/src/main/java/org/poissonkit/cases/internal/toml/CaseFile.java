package org.poissonkit.cases.internal.toml;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.poissonkit.api.Face;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.Time;
import org.poissonkit.formula.Definitions;

/**
 * What a case file says, still open to change by a front end.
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
    List<TomlEntry> needingExact) {

  private static final Pattern FILE_NAME =
      Pattern.compile("(?i).{1,200}\\.(npy|npz|csv|tsv|txt|dat)");

  /** A case that stands in no file. */
  public static CaseFile of(CaseBuilder builder, String name) {
    return of(builder, Definitions.none(), name);
  }

  private static CaseFile of(CaseBuilder builder, Definitions definitions, String name) {
    return new CaseFile(
        builder, definitions, new Places(name), new ArrayList<>(), new ArrayList<>());
  }

  /**
   * Reads a file. Array files are only looked for; they are read when the case is posed.
   *
   * @throws InvalidInputException with the file, line and key
   */
  public static CaseFile read(Path file) {
    TomlEntry root = TomlFile.read(file);
    // A later format may have other keys, so the format is the first thing to complain of.
    root.find("format").ifPresent(CaseFile::requireKnownFormat);
    CaseKeys.requireKnown(root);
    Definitions definitions =
        root.find("define").map(CaseFile::definitions).orElse(Definitions.none());
    TomlEntry grid = root.find("grid").orElseThrow(() -> root.error("the [grid] table is missing"));
    CaseFile read = of(GridTable.box(grid, definitions), definitions, file.toString());
    GridTable.read(grid, read);
    root.find("equation").ifPresent(read::equation);
    root.find("boundary").ifPresent(table -> BoundaryTable.read(table, read));
    root.find("domain").ifPresent(read::domain);
    root.find("time").ifPresent(read::time);
    root.find("method").ifPresent(table -> read.method(table, file));
    return read;
  }

  /**
   * Sets the kind of every face by a code such as {@code DD,ND}, in place of what the file gave.
   */
  public void replaceBoundaries(String code, String place) {
    new Places(place).locate(() -> builder.boundaries(code));
    needingExact.clear();
    for (Face face : Face.values()) {
      places.note(face, place);
      places.forget(Subjects.dataOn(face));
    }
  }

  /**
   * The case, with any changes that were made since it was read.
   *
   * @throws InvalidInputException with the place, if its parts contradict each other
   */
  public Case build() {
    Case posed = places.locate(builder::build);
    if (posed.exact().isEmpty() && !needingExact.isEmpty()) {
      throw needingExact
          .get(0)
          .error("\"exact\" stands for the data of the exact solution, but [equation] gives none");
    }
    return posed;
  }

  static void requireKnownFormat(TomlEntry format) {
    if (!format.formula().matches("1(\\.0)?")) {
      throw format.error("this version reads format 1, not " + format.formula());
    }
  }

  private static Definitions definitions(TomlEntry table) {
    Map<String, TomlEntry> entries = table.entries();
    Map<String, String> formulas = new LinkedHashMap<>();
    entries.forEach((name, entry) -> formulas.put(name, entry.formula()));
    return Definitions.of(formulas, name -> entries.getOrDefault(name, table).place());
  }

  private void equation(TomlEntry table) {
    builder.lambda(number(table, "lambda", 0));
    table.find("lambda").ifPresent(entry -> places.note(Subjects.LAMBDA, entry.place()));
    table.ifPresent("exact", entry -> builder.exact(data(entry, Subjects.EXACT)));
    table.find("exact").ifPresent(entry -> places.noteExact(entry.place()));
    table.ifPresent("rhs", entry -> builder.rhs(data(entry, Subjects.RHS)));
  }

  private void domain(TomlEntry table) {
    places.note(Subjects.DOMAIN, table.require("level_set").place());
    builder.domain(data(table.require("level_set"), Subjects.LEVEL_SET));
    table.ifPresent("dirichlet", g -> builder.domainDirichlet(data(g, Subjects.DOMAIN_DATA)));
  }

  private void time(TomlEntry table) {
    double end = positive(table.require("end"));
    TomlEntry step = table.require("step");
    double diffusivity = table.find("diffusivity").map(this::positive).orElse(1.0);
    Optional<Integrator> integrator =
        table.find("integrator").map(entry -> entry.blame(() -> Integrator.named(entry.text())));
    Time time = step.blame(() -> Time.until(end, number(step))).withDiffusivity(diffusivity);
    builder.time(integrator.map(time::withIntegrator).orElse(time));
    table.ifPresent("source", entry -> builder.source(data(entry, Subjects.SOURCE)));
    table.ifPresent("initial", entry -> builder.initial(data(entry, Subjects.INITIAL)));
  }

  private double positive(TomlEntry entry) {
    double value = number(entry);
    if (value <= 0) {
      throw entry.error("it must be positive, not " + value);
    }
    return value;
  }

  private void method(TomlEntry table, Path caseFile) {
    name(table, "scheme", name -> builder.scheme(StencilFile.resolve(caseFile, name)));
    name(table, "closure", name -> builder.settings(m -> m.withClosure(name)));
    name(table, "backend", name -> builder.settings(m -> m.withBackend(name)));
    name(table, "schedule", name -> builder.settings(m -> m.withSchedule(name)));
    table.ifPresent("tolerance", entry -> builder.settings(m -> m.withTolerance(number(entry))));
  }

  private void name(TomlEntry table, String kind, Function<String, CaseBuilder> setting) {
    table.ifPresent(
        kind,
        entry -> {
          places.note(kind, entry.place());
          places.note(entry.text(), entry.place());
          return setting.apply(entry.text());
        });
  }

  Path file(TomlEntry entry) {
    arrays.add(entry.file());
    return entry.file();
  }

  double number(TomlEntry entry) {
    return entry.blame(() -> definitions.constant(entry.formula()));
  }

  double number(TomlEntry table, String key, double otherwise) {
    return table.find(key).map(this::number).orElse(otherwise);
  }

  /** A number, a formula or a file. */
  Data data(TomlEntry entry, String subject) {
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
