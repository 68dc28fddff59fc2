package org.poissonkit.api.internal;

import org.poissonkit.api.Body;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Face;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;

/** The parts of a problem, by the names that a {@link PoissonException#subject} gives them. */
public final class Subjects {
  public static final String GRID = "the grid";
  public static final String LAMBDA = "lambda";
  public static final String EXACT = "the exact solution";
  public static final String RHS = "the right side";
  public static final String SOURCE = "the source";
  public static final String INITIAL = "the initial value";
  public static final String DOMAIN = "the domain";
  public static final String LEVEL_SET = "the level set";
  public static final String DOMAIN_DATA = "the data on the domain's boundary";

  public static final String CONDUCTIVITY = "k";
  public static final String DIFFUSIVITY = "the diffusivity";
  public static final String CAPACITY = "the capacity";
  public static final String POINT = "the point source";
  public static final String PROBE = "the probe";

  private Subjects() {}

  /** A body, or the domain if the body is all that lies outside it. */
  public static String body(String name) {
    return name.equals(Body.DOMAIN) ? DOMAIN : "the body '" + name + "'";
  }

  /** The data of the condition on a body. */
  public static String dataOn(String body) {
    return body.equals(Body.DOMAIN) ? DOMAIN_DATA : "the data on " + body(body);
  }

  /** The data of the condition on a face. The condition itself goes by the name of the face. */
  public static String dataOn(Face face) {
    return "the data on " + face;
  }

  /** The map or the cell edges of a stretched axis. */
  public static String stretch(int axis) {
    return "the stretch of " + Checks.axisName(axis);
  }

  /** Bad input, as a sentence that opens with its subject: a face, a file, or one of the above. */
  public static PoissonException invalid(Object subject, String rest) {
    return new InvalidInputException(subject + rest).about(subject.toString());
  }

  /** The same for a face, which the sentence calls by its name in some coordinates. */
  public static PoissonException invalid(Face face, Coordinates coordinates, String rest) {
    return new InvalidInputException(coordinates.name(face) + rest).about(face.toString());
  }
}
