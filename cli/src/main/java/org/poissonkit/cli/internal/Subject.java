package org.poissonkit.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.poissonkit.api.Face;
import org.poissonkit.api.internal.Checks;

/**
 * What a complaint of the library is about, by the words that open it. No other class here knows
 * those words, and {@code PlacesTest} provokes each complaint, so a change of wording fails a test.
 */
public record Subject(List<String> openings) {
  public static final Subject CELLS = of("cannot hold");
  static final Subject LAMBDA = of("lambda");
  static final Subject EXACT = of("the exact solution");
  static final Subject RHS = of("the right side");
  static final Subject SOURCE = of("the source");
  static final Subject INITIAL = of("the initial value");
  static final Subject LEVEL_SET = of("the level set", "the domain");
  static final Subject DOMAIN_DATA = of("the data on the domain");

  private static Subject of(String... openings) {
    return new Subject(List.of(openings));
  }

  /** All that an exact solution supplies unless it is given. */
  static List<Subject> derivable() {
    return Stream.concat(
            Stream.of(RHS, SOURCE, INITIAL, DOMAIN_DATA),
            Stream.of(Face.values()).map(Subject::dataOn))
        .toList();
  }

  static Subject stretch(int axis) {
    return of("the stretch of " + Checks.axisName(axis));
  }

  /** The kind of condition on a face. */
  public static Subject face(Face face) {
    return of(face.toString());
  }

  /** The data of the condition on a face. */
  public static Subject dataOn(Face face) {
    return of("the data on " + face);
  }

  static Subject file(Path file) {
    return of(file + ":", file + ", line", "cannot read " + file + ":");
  }

  /** The name of a scheme, a closure, a backend or a schedule that is not installed. */
  public static Subject unknown(String kind) {
    return of("unknown " + kind);
  }

  /** A component, which opens a refusal with its own name. */
  static Subject component(String name) {
    return of(name.toLowerCase(Locale.ROOT) + " ");
  }

  /** A complaint without the time that opens it in a march. */
  static String opening(String complaint) {
    return complaint.replaceFirst("^at t = [^,]*, ", "");
  }
}
