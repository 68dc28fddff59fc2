package org.poissonkit.cli.internal.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.cases.Case;
import org.poissonkit.cases.CaseBuilder;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.internal.ComponentNames;
import org.poissonkit.cases.internal.toml.CaseFile;
import org.poissonkit.cases.internal.toml.Choices;
import org.poissonkit.cases.internal.toml.Places;
import org.poissonkit.catalogue.Catalogue;
import org.poissonkit.catalogue.NamedCase;
import org.poissonkit.formula.Formula;
import org.poissonkit.study.Refinement;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * A case, and the flags that override it. {@code --cells} is left to each command, as a study takes
 * a list.
 */
public final class CaseOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "CASE",
      description = "A case file, or a name from the catalogue.")
  private @Nullable Path file;

  @Option(
      names = "--exact",
      paramLabel = "FORMULA",
      description = "The exact solution; without CASE, on the unit box.")
  private @Nullable String exact;

  @Option(
      names = "--boundary",
      paramLabel = "DD,ND,PP",
      description =
          "For each axis its low and high face: Dirichlet, Neumann, Periodic or Free, with data from the exact solution.")
  private List<String> boundaries = new ArrayList<>();

  @Option(names = "--layout", paramLabel = "NAME", description = "nodes or cells.")
  private @Nullable String layout;

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description =
          "How derivatives become differences: see 'poisson methods', or give a stencil FILE.toml.")
  private @Nullable String scheme;

  @Option(
      names = "--closure",
      paramLabel = "NAME",
      description = "How boundary conditions enter the rows.")
  private @Nullable String closure;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "How the rows are solved; auto takes the fastest.")
  private @Nullable String backend;

  @Option(
      names = "--tolerance",
      paramLabel = "NUMBER",
      description = "The relative residual at which an iterative backend stops.")
  private @Nullable String tolerance;

  @Option(
      names = "--schedule",
      paramLabel = "NAME",
      description = "The steps by which a backend marches to the steady state.")
  private @Nullable String schedule;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "All cores by default. Results do not depend on it.")
  private @Nullable Integer threads;

  @Option(
      names = "--kernels",
      paramLabel = "KIND",
      description = "Insists on vector or portable kernels.")
  private @Nullable String kernels;

  @Mixin private PluginOptions plugins = new PluginOptions();

  /** What {@code compare} is to go through; an empty list stands for all. */
  public record Lists(
      List<String> schemes,
      List<String> closures,
      List<String> backends,
      List<String> schedules,
      List<String> boundaries) {}

  /**
   * Takes the method flags as comma-separated lists, and clears them so that they do not override
   * the case. Only the first {@code --boundary} still overrides it.
   */
  public Lists takeLists() {
    Lists lists =
        new Lists(
            items(scheme).stream().map(plugins.stencils()::nameOf).toList(),
            items(closure),
            items(backend),
            items(schedule),
            List.copyOf(boundaries));
    scheme = null;
    closure = null;
    backend = null;
    schedule = null;
    boundaries = boundaries.stream().limit(1).toList();
    return lists;
  }

  /**
   * The name of a scheme that another flag gives, perhaps as a stencil file. Call it before {@link
   * #load}.
   */
  public String schemeName(String nameOrFile) {
    return plugins.stencils().nameOf(nameOrFile);
  }

  private static List<String> items(@Nullable String list) {
    return list == null ? List.of() : StudyOptions.items(list);
  }

  /** Whether CASE is meant as a file. One that exists hides a catalogue name. */
  public static boolean isFile(Path name) {
    return Files.isRegularFile(name) || name.getParent() != null || name.toString().contains(".");
  }

  /** The levels that the catalogue gives for CASE; empty if it is not from the catalogue. */
  public Optional<Refinement> catalogueLevels() {
    return file == null || isFile(file) ? Optional.empty() : Optional.of(named(file).refinement());
  }

  private NamedCase named(Path name) {
    return Catalogue.of(plugins.methods()).find(name.toString());
  }

  private CaseFile read(Path name) {
    return isFile(name)
        ? CaseFile.read(name)
        : CaseFile.of(named(name).posed().toBuilder(), name.toString());
  }

  /** Reads a case that no flag overrides. */
  public static Setup load(Path name, PluginOptions plugins) {
    CaseOptions options = new CaseOptions();
    options.file = name;
    options.plugins = plugins;
    return options.load(null);
  }

  /**
   * Reads the case and applies the flags.
   *
   * @param cells such as {@code 64} or {@code 64x32}, or null to keep the case's own
   */
  public Setup load(@Nullable String cells) {
    if (boundaries.size() > 1) {
      throw new InvalidInputException("--boundary: only compare takes it more than once");
    }
    CaseFile source = file != null ? read(file) : unitBox(cells);
    CaseBuilder builder = source.builder();
    Places places = source.places();
    if (exact != null) {
      builder.exact(Data.of(flag("--exact", exact, source.definitions()::parse)));
      places.noteExact("--exact");
    }
    if (cells != null) {
      flag("--cells", cells, text -> builder.cells(Choices.cells(text)));
      places.note(Subjects.GRID, "--cells");
    }
    boundaries.forEach(code -> source.replaceBoundaries(code, "--boundary"));
    if (layout != null) {
      builder.layout(flag("--layout", layout, name -> Choices.named(Layout.class, "layout", name)));
    }
    overrideMethod(source);
    Case built = plugins.stencils().named(source.build());
    Methods methods = plugins.methods();
    places.locate(() -> ComponentNames.requireInstalled(built.method(), methods));
    Case posed = cells == null ? source.withImpliedCells(built, methods) : built;
    List<Path> texts =
        Stream.concat(
                Stream.ofNullable(file).filter(CaseOptions::isFile),
                plugins.stencils().files().stream())
            .toList();
    return new Setup(
        posed,
        methods,
        places,
        texts,
        Stream.concat(source.arrays().stream(), plugins.jars().stream()).toList());
  }

  /**
   * The unit box for {@code --exact}. Its dimension is that of {@code --cells} or {@code
   * --boundary} if they show one, and otherwise that of the last axis that the formula uses.
   */
  private CaseFile unitBox(@Nullable String cells) {
    if (exact == null) {
      throw new InvalidInputException(
          "give a case file, a name from 'poisson catalogue', or an exact solution as in --exact \"sin(x)*exp(y)\"");
    }
    Formula formula = flag("--exact", exact, Formula::parse);
    int dimension = cells == null ? 1 : flag("--cells", cells, Choices::cells).length;
    if (dimension == 1 && !boundaries.isEmpty()) {
      dimension = Math.min(3, boundaries.get(0).split(",", -1).length);
    }
    if (dimension == 1) {
      dimension = Math.max(formula.dependsOn("z") ? 3 : 1, formula.dependsOn("y") ? 2 : 1);
    }
    return CaseFile.of(Case.unitBox(dimension), "");
  }

  private void overrideMethod(CaseFile source) {
    if (scheme != null) {
      source.builder().scheme(scheme);
      source.places().note("scheme", "--scheme");
    }
    override(source, "closure", closure, Method::withClosure);
    override(source, "backend", backend, Method::withBackend);
    override(source, "schedule", schedule, Method::withSchedule);
    override(source, "threads", threads, Method::withThreads);
    override(
        source,
        "tolerance",
        tolerance,
        (m, text) -> m.withTolerance(source.definitions().constant(text)));
    override(
        source,
        "kernels",
        kernels,
        (m, name) -> m.withKernels(Choices.named(Kernels.class, "kernels", name)));
  }

  private static <T> void override(
      CaseFile source, String name, @Nullable T value, BiFunction<Method, T, Method> setting) {
    if (value != null) {
      flag("--" + name, value, given -> source.builder().settings(m -> setting.apply(m, given)));
      source.places().note(name, "--" + name);
    }
  }

  /** Reads a flag's value, and names the flag in any complaint. */
  public static <T, R> R flag(String name, T value, Function<T, R> reader) {
    return new Places(name).locate(() -> reader.apply(value));
  }
}
