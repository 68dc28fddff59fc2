package org.poissonkit.cases;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.formula.Formula;
import org.poissonkit.io.ArrayFiles;

/**
 * Values that a {@link Case} needs, in the box or on a face: a formula, a function or an array.
 * Only a formula can be differentiated, and an array fits only the grid that it was made for.
 * Immutable, but for an array that was given.
 */
public final class Data {
  sealed interface Source {}

  record Steady(SpaceFunction function) implements Source {}

  record Moving(SpaceTimeFunction function) implements Source {}

  record Samples(Function<Grid, Field> inBox, BiFunction<Grid, Face, double[]> onFace)
      implements Source {}

  private final Source source;
  private final @Nullable Formula formula;
  private final @Nullable Path path;
  private final String description;

  private Data(Source source, @Nullable Formula formula, @Nullable Path path, String description) {
    this.source = source;
    this.formula = formula;
    this.path = path;
    this.description = description;
  }

  private Data(Source source, String description) {
    this(source, null, null, description);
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
      return new Data(source, given, null, given.toString());
    }
    return new Data(new Steady(function), "a function");
  }

  /** A function of position and time. */
  public static Data of(SpaceTimeFunction function) {
    return new Data(new Moving(function), "a function");
  }

  /** Values at the points of the grid or of a face, x fastest. The array is not copied. */
  public static Data of(double[] values) {
    return new Data(
        new Samples(grid -> Field.wrap(grid, values), (grid, face) -> values), "an array");
  }

  /** An array file, which is read when the case is posed. */
  public static Data file(Path file) {
    return new Data(
        new Samples(
            grid -> ArrayFiles.readField(file, grid),
            (grid, face) -> ArrayFiles.readFace(file, grid, face)),
        null,
        file,
        "the file " + file);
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
        ? samples.inBox().apply(grid)
        : Field.sample(grid, inTime().atTime(t));
  }

  /** A formula's text, or a few words on where the values come from. */
  @Override
  public String toString() {
    return description;
  }

  Data describedAs(String words) {
    return new Data(source, formula, path, words);
  }

  Source source() {
    return source;
  }

  boolean dependsOnTime() {
    return source instanceof Moving;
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

  /** Throws if this uses a variable that the case lacks, which would be read as zero in silence. */
  void requireWithin(int dimension, boolean hasTime, String role) {
    for (int axis = dimension; axis < 3; axis++) {
      String name = Checks.axisName(axis);
      if (formula != null && formula.dependsOn(name)) {
        throw Subjects.invalid(
            role, " depends on " + name + ", but the grid is " + dimension + "D");
      }
    }
    if (dependsOnTime() && !hasTime) {
      throw Subjects.invalid(role, " depends on t, but must be steady here");
    }
  }
}
