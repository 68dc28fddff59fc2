package org.poissonkit.cases;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.internal.Spelling;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.cases.internal.ArrayData;
import org.poissonkit.formula.Formula;
import org.poissonkit.io.ArrayFiles;

/**
 * Values that a {@link Case} needs, in the box or on a face: a formula, a function, a table or an
 * array. Only a formula can be differentiated, and an array fits only the grid that it was made
 * for. Immutable, but for an array that was given.
 */
public final class Data {
  private static final List<String> VARIABLES = List.of("x", "y", "z", "t");

  static {
    ArrayData.set(new ArraySources());
  }

  sealed interface Source {}

  record Steady(SpaceFunction function) implements Source {}

  record Moving(SpaceTimeFunction function) implements Source {}

  /** Once read for a grid, or for one of its faces, it gives the values at any time. */
  record Samples(
      Function<Grid, DoubleFunction<Field>> inBox,
      BiFunction<Grid, Face, DoubleFunction<double[]>> onFace,
      Function<Grid, Optional<int[]>> shape)
      implements Source {
    static Samples steady(
        Function<Grid, Field> inBox,
        BiFunction<Grid, Face, double[]> onFace,
        Function<Grid, Optional<int[]>> shape) {
      return new Samples(inBox.andThen(Samples::always), onFace.andThen(Samples::always), shape);
    }

    private static <T> DoubleFunction<T> always(T values) {
      return t -> values;
    }
  }

  private final Source source;
  private final @Nullable Formula formula;
  private final @Nullable Path path;
  private final String description;

  /** Those of x, y, z and t that it is known to use. */
  private final Set<String> variables;

  private Data(
      Source source,
      @Nullable Formula formula,
      @Nullable Path path,
      String description,
      Set<String> variables) {
    this.source = source;
    this.formula = formula;
    this.path = path;
    this.description = description;
    this.variables = variables;
  }

  Data(Source source, String description, String... variables) {
    this(source, null, null, description, Set.of(variables));
  }

  /** The same value everywhere. */
  public static Data of(double value) {
    return of(Formula.constant(value));
  }

  /** The formula that a text spells. */
  public static Data of(String formula) {
    return of(Formula.parse(formula));
  }

  /** A function of position, or a {@link Formula}, which may depend on time as well. */
  public static Data of(SpaceFunction function) {
    if (function instanceof Formula given) {
      Source source = given.dependsOn("t") ? new Moving(given.inTime()) : new Steady(given);
      return new Data(
          source,
          given,
          null,
          given.toString(),
          VARIABLES.stream().filter(given::dependsOn).collect(Collectors.toSet()));
    }
    return new Data(new Steady(function), "a function");
  }

  /** A function of position and time. */
  public static Data of(SpaceTimeFunction function) {
    return new Data(new Moving(function), "a function", "t");
  }

  /** Values at the points of the grid or of a face, x fastest. The array is not copied. */
  public static Data of(double[] values) {
    return new Data(
        Samples.steady(
            grid -> Field.wrap(grid, values), (grid, face) -> values, grid -> Optional.empty()),
        "an array");
  }

  /** An array file, which is read when the case is posed. */
  public static Data file(Path file) {
    return file(file, null);
  }

  /** One array of a file that holds several, by its name; null stands for the only one. */
  public static Data file(Path file, @Nullable String variable) {
    return new Data(
        Samples.steady(
            grid -> ArrayFiles.readField(file, variable, grid),
            (grid, face) -> ArrayFiles.readFace(file, variable, grid, face),
            grid -> ArrayFiles.shape(file, variable, grid)),
        null,
        file,
        (variable == null ? "" : variable + " in ") + "the file " + file,
        Set.of());
  }

  /**
   * A file of two columns, a variable and a value, whose rows are joined linearly. It is read now.
   * A value beyond its ends is an error.
   *
   * @param variable which array of the file holds the table; null stands for the only one
   * @param along "t", or else "x", "y" or "z"
   */
  public static Data table(Path file, @Nullable String variable, String along) {
    int number = VARIABLES.indexOf(along.toLowerCase(Locale.ROOT));
    if (number < 0) {
      throw new InvalidInputException(Spelling.unknown("variable", along, VARIABLES));
    }
    LinearTable table = new LinearTable(file, variable, VARIABLES.get(number));
    Source source =
        number == 3
            ? new Moving(table)
            : new Steady((x, y, z) -> table.at(number == 0 ? x : number == 1 ? y : z));
    return new Data(source, "the table " + file, VARIABLES.get(number));
  }

  /** One where this has some value, and elsewhere zero: the mask of one label in an image. */
  public Data equalTo(double label) {
    return ArrayData.get()
        .computed(
            description + " equal to " + label,
            Set.of("labels"),
            Map.of("labels", this),
            (input, into) -> {
              IntToDoubleFunction labels = input.apply("labels");
              Arrays.setAll(into, point -> labels.applyAsDouble(point) == label ? 1 : 0);
            });
  }

  /** The formula, if this is one. */
  public Optional<Formula> formula() {
    return Optional.ofNullable(formula);
  }

  /** The array file, if this is one. */
  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /** The function of position at a time, unless this is an array. */
  public Optional<SpaceFunction> function(double t) {
    return isArray() ? Optional.empty() : Optional.of(inTime().atTime(t));
  }

  /** Whether this is an array, which ties a case to one grid. */
  public boolean isArray() {
    return source instanceof Samples;
  }

  /** The values on a grid at a time. An array that was given is not copied. */
  public Field sample(Grid grid, double t) {
    return source instanceof Samples samples
        ? samples.inBox().apply(grid).apply(t)
        : Field.sample(grid, inTime().atTime(t));
  }

  /** A formula's text, or a few words on where the values come from. */
  @Override
  public String toString() {
    return description;
  }

  Data describedAs(String words) {
    return new Data(source, formula, path, words, variables);
  }

  Data withSource(Source other) {
    return new Data(other, null, null, description, variables);
  }

  Source source() {
    return source;
  }

  boolean dependsOnTime() {
    return variables.contains("t");
  }

  boolean dependsOnPosition() {
    return isArray() || variables.stream().anyMatch(name -> !name.equals("t"));
  }

  /** Its value, if it is a formula with no variable. */
  OptionalDouble constant() {
    return formula != null && variables.isEmpty()
        ? OptionalDouble.of(formula.at(0, 0, 0))
        : OptionalDouble.empty();
  }

  /** Any data as a function in a grid's box. Each value of an array fills its point's volume. */
  SpaceTimeFunction on(Grid grid) {
    return source instanceof Samples samples
        ? voxels(samples.inBox().apply(grid))
        : formula != null ? formula.inTime() : inTime();
  }

  /** Any data as a function on one face. */
  SpaceTimeFunction on(Grid grid, Face face) {
    if (!(source instanceof Samples samples)) {
      return inTime();
    }
    List<Axis> axes = new ArrayList<>(grid.axes());
    axes.set(face.axis(), Axis.uniform(0, 1, 1));
    Grid layer = Grid.of(grid.layout(0), axes).withLayout(face.axis(), Layout.CELLS);
    DoubleFunction<double[]> values = samples.onFace().apply(grid, face);
    return voxels(t -> Field.wrap(layer, values.apply(t)));
  }

  private static SpaceTimeFunction voxels(DoubleFunction<Field> field) {
    return new SpaceTimeFunction() {
      @Override
      public double at(double x, double y, double z, double t) {
        return atTime(t).at(x, y, z);
      }

      @Override
      public SpaceFunction atTime(double t) {
        return field.apply(t).voxels();
      }
    };
  }

  /** Data that is no array, as a function that keeps its quick way to sample a grid. */
  SpaceTimeFunction inTime() {
    if (source instanceof Moving moving) {
      return moving.function();
    }
    SpaceFunction steady = ((Steady) source).function();
    return new SpaceTimeFunction() {
      @Override
      public double at(double x, double y, double z, double t) {
        return steady.at(x, y, z);
      }

      @Override
      public SpaceFunction atTime(double t) {
        return steady;
      }
    };
  }

  /**
   * Throws if this uses a variable that the case lacks, which would be read as zero in silence, or
   * is a table that the march outlasts.
   */
  void requireWithin(int dimension, @Nullable Time time, String role) {
    for (String name : VARIABLES.subList(dimension, 3)) {
      if (variables.contains(name)) {
        throw Subjects.invalid(
            role, " depends on " + name + ", but the grid is " + dimension + "D");
      }
    }
    if (time != null
        && source instanceof Moving moving
        && moving.function() instanceof LinearTable table) {
      table.requireCovers(0, role);
      table.requireCovers(time.end(), role);
    }
    if (dependsOnTime() && time == null) {
      throw Subjects.invalid(role, " depends on t, but must be steady here");
    }
  }
}
