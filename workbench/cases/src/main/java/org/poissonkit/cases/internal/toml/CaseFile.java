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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Face;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Methods;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.Time;
import org.poissonkit.cases.internal.ArrayData;
import org.poissonkit.formula.Definitions;

/** What a case file says, still open to change by a front end. */
public final class CaseFile {
  private static final Pattern FILE_NAME =
      Pattern.compile("(?i).{1,200}\\.(npy|npz|csv|tsv|txt|dat|nc4?|h5|hdf5|mat|png|tiff?)");

  private final CaseBuilder builder;
  private final DefineTable defined;
  private final Places places;
  private final List<Path> arrays = new ArrayList<>();
  private final List<Data> fields = new ArrayList<>();
  private final List<TomlEntry> needingExact = new ArrayList<>();
  private final Map<String, Data> namedArrays = new LinkedHashMap<>();
  private boolean givesCells = true;

  private CaseFile(CaseBuilder builder, DefineTable defined, String name) {
    this.builder = builder;
    this.defined = defined;
    this.places = new Places(name);
    defined.arrays().forEach((array, entry) -> namedArrays.put(array, array(entry)));
  }

  /** A case that stands in no file. */
  public static CaseFile of(CaseBuilder builder, String name) {
    return new CaseFile(builder, new DefineTable(builder.coordinateSystem(), Map.of()), name);
  }

  /**
   * Reads a file. Array files are only looked for; they are read when the case is posed.
   *
   * @throws InvalidInputException with the file, line and key
   */
  public static CaseFile read(Path file) {
    return read(TomlFile.read(file), file.toString());
  }

  static CaseFile read(TomlEntry root, String name) {
    // A later format may have other keys, so the format is the first thing to complain of.
    root.find("format").ifPresent(CaseFile::requireKnownFormat);
    Coordinates coordinates =
        root.find("grid").map(GridTable::coordinates).orElse(Coordinates.CARTESIAN);
    CaseKeys.requireKnown(root, coordinates);
    DefineTable defined =
        new DefineTable(coordinates, root.find("define").map(TomlEntry::entries).orElse(Map.of()));
    TomlEntry grid = root.find("grid").orElseThrow(() -> root.error("the [grid] table is missing"));
    CaseFile read =
        new CaseFile(GridTable.box(grid, coordinates, defined.formulas()), defined, name);
    read.givesCells = grid.find("cells").isPresent();
    GridTable.read(grid, read);
    root.find("equation").ifPresent(read::equation);
    root.find("boundary").ifPresent(table -> BoundaryTable.read(table, read));
    root.find("domain").ifPresent(table -> new GeometryTables(read).domain(table));
    root.find("body").ifPresent(list -> new GeometryTables(read).bodies(list));
    root.find("point").ifPresent(list -> new GeometryTables(read).points(list));
    root.find("time").ifPresent(read::time);
    // This comes last, lest a diffusivity should replace it unseen. In a march it is refused.
    root.find("equation")
        .ifPresent(
            table ->
                table.ifPresent(
                    "k", k -> read.builder.conductivity(read.byAxis(k, Subjects.CONDUCTIVITY))));
    root.find("method").ifPresent(read::method);
    return read;
  }

  /** The case, which is not yet checked as a whole. */
  public CaseBuilder builder() {
    return builder;
  }

  /** The names that its formulas may use, apart from those of arrays. */
  public Definitions definitions() {
    return defined.formulas();
  }

  /** Where each part stands. */
  public Places places() {
    return places;
  }

  /** The files of arrays and tables that it names. */
  public List<Path> arrays() {
    return arrays;
  }

  /** The array files among them that cover the whole grid. */
  List<Data> fields() {
    return fields;
  }

  /** The entries that ask for the data of an exact solution, which a flag may yet give. */
  List<TomlEntry> needingExact() {
    return needingExact;
  }

  boolean defines(String name) {
    return defined.has(name);
  }

  /** A case that was built from this file, with the cells of its arrays if the file gives none. */
  public Case withImpliedCells(Case posed, Methods methods) {
    return givesCells ? posed : places.locate(() -> ImpliedCells.of(posed, fields, methods));
  }

  /** A case that was built from this file, with the cells of a grid of so many points. */
  public Case withPoints(Case posed, int[] shape, Methods methods) {
    return givesCells ? posed : places.locate(() -> ImpliedCells.of(posed, shape, methods));
  }

  /**
   * Sets the kind of every face by a code such as {@code DD,ND}, in place of what the file gave.
   */
  public void replaceBoundaries(String code, String place) {
    new Places(place).locate(() -> builder.boundaries(code));
    needingExact.removeIf(entry -> entry.isWithin("boundary"));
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

  private void equation(TomlEntry table) {

    table.ifPresent("lambda", entry -> builder.lambda(field(entry, Subjects.LAMBDA)));
    table.ifPresent("exact", entry -> builder.exact(field(entry, Subjects.EXACT)));
    table.find("exact").ifPresent(entry -> places.noteExact(entry.place()));
    table.ifPresent("rhs", entry -> builder.rhs(field(entry, Subjects.RHS)));
  }

  private Data[] byAxis(TomlEntry entry, String subject) {
    List<TomlEntry> items = entry.isList() ? entry.items() : List.of(entry);
    if (items.size() != 1 && items.size() != builder.dimension()) {
      throw entry.error(
          "give one value, or one for each of the "
              + builder.dimension()
              + " axes, not "
              + items.size());
    }
    return items.stream().map(item -> field(item, subject)).toArray(Data[]::new);
  }

  private void time(TomlEntry table) {
    double end = positive(table.require("end"));
    TomlEntry step = table.require("step");
    Optional<TomlEntry> constant = table.find("diffusivity").filter(this::isConstant);
    double diffusivity = constant.map(this::positive).orElse(1.0);
    Optional<Integrator> integrator =
        table.find("integrator").map(entry -> entry.blame(() -> Integrator.named(entry.text())));
    Time time = step.blame(() -> Time.until(end, number(step))).withDiffusivity(diffusivity);
    builder.time(integrator.map(time::withIntegrator).orElse(time));
    if (constant.isEmpty()) {

      table
          .find("diffusivity")
          .ifPresent(entry -> builder.diffusivity(byAxis(entry, Subjects.DIFFUSIVITY)));
    }
    table.ifPresent("capacity", entry -> builder.capacity(field(entry, Subjects.CAPACITY)));
    table.ifPresent("source", entry -> builder.source(field(entry, Subjects.SOURCE)));
    table.ifPresent("initial", entry -> builder.initial(field(entry, Subjects.INITIAL)));
  }

  private boolean isConstant(TomlEntry entry) {
    return entry.isFormula()
        && data(entry, Subjects.DIFFUSIVITY)
            .formula()
            .filter(formula -> Stream.of("x", "y", "z", "t").noneMatch(formula::dependsOn))
            .isPresent();
  }

  private double positive(TomlEntry entry) {
    double value = number(entry);
    if (value <= 0) {
      throw entry.error("it must be positive, not " + value);
    }
    return value;
  }

  private void method(TomlEntry table) {
    name(
        table,
        "scheme",
        name -> builder.scheme(StencilFile.resolve(table.require("scheme").source(), name)));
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

  /** The file that an entry names, which must exist. */
  Path file(TomlEntry entry, String... otherKeys) {
    Path file = entry.file(otherKeys);
    arrays.add(file);
    places.note(file, entry.place());
    if (Files.notExists(file)) {
      throw entry.error("there is no file " + file);
    }
    return file;
  }

  /** The array that an entry names. */
  Data array(TomlEntry entry, String... otherKeys) {
    Optional<Data> given = entry.as(Data.class);
    // Its errors bear its name, and are not those of the file.
    given.ifPresent(array -> places.note(array, ""));
    return given.orElseGet(() -> Data.file(file(entry, otherKeys), entry.variable()));
  }

  double number(TomlEntry entry) {
    return entry.blame(() -> definitions().constant(entry.formula()));
  }

  double number(TomlEntry table, String key, double otherwise) {
    return table.find(key).map(this::number).orElse(otherwise);
  }

  /** Data that covers the whole grid. */
  Data field(TomlEntry entry, String subject) {
    Data data = data(entry, subject);
    fields.add(data);
    if (entry.isFormula()) {
      defined
          .withArrays(entry.formula())
          .ifPresent(
              formula ->
                  formula.inputs().stream()
                      .filter(namedArrays::containsKey)
                      .map(namedArrays::get)
                      .forEach(fields::add));
    }
    if (data.isArray()) {
      places.noteArray(subject);
    }
    return data;
  }

  /** A number, a formula or a file. */
  Data data(TomlEntry entry, String subject) {
    places.note(subject, entry.place());
    if (entry.isList()) {
      throw entry.error(
          "data is a number, a formula or a file; put a list of values in a file, and give it as { file = 'values.csv' }");
    }
    Optional<ForeignFunction> function = entry.as(ForeignFunction.class);
    if (function.isPresent()) {
      List<String> axes = builder.coordinateSystem().axes().subList(0, builder.dimension());
      return entry.blame(() -> BoundFunction.data(function.get(), axes));
    }
    if (!entry.isTable() && entry.as(Data.class).isEmpty()) {
      if (FILE_NAME.matcher(entry.formula()).matches()) {
        throw entry.error("a file is given as { file = '" + entry.formula() + "' }");
      }
      return entry.blame(() -> formula(entry.formula()));
    }
    Optional<TomlEntry> along = entry.isTable() ? entry.find("along") : Optional.empty();
    if (along.isEmpty()) {
      return array(entry, "along");
    }
    Path file = file(entry, "along");
    return along
        .get()
        .blame(() -> Data.table(file, entry.variable(), asCartesian(along.get().text())));
  }

  /** Data calls the grid's coordinates x, y and z, in their order. */
  private String asCartesian(String name) {
    int axis = builder.coordinateSystem().axes().indexOf(name);
    return axis < 0 ? name : Checks.axisName(axis);
  }

  private Data formula(String text) {
    return defined
        .withArrays(text)
        .map(
            formula ->
                ArrayData.get()
                    .computed(
                        text,
                        formula.inputs().stream()
                            .map(this::asCartesian)
                            .collect(Collectors.toSet()),
                        namedArrays,
                        (input, into) -> formula.evaluate(input.compose(this::asCartesian), into)))
        .orElseGet(() -> Data.of(definitions().parse(text)));
  }
}
