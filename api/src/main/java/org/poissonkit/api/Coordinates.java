package org.poissonkit.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Checks;

/**
 * What the axes of a {@link Grid} stand for. On a curved grid every function of position takes the
 * grid's own coordinates, in their order, in place of x, y and z. Faces go by that order too, so
 * {@link Face#X_MAX} is the outer wall of a disc. Immutable.
 *
 * <pre>{@code
 * Grid disc =
 *     Grid.cells(Axis.uniform(0, 1, 64), Axis.uniform(0, 2 * Math.PI, 128))
 *         .in(Coordinates.cylindrical("r", "theta"));
 * }</pre>
 */
public final class Coordinates {
  /** x, y and z, or as many as a grid has. */
  public static final Coordinates CARTESIAN =
      new Coordinates("cartesian", List.of("x", "y", "z"), 1);

  private final String system;
  private final List<String> axes;
  private final double radius;

  private Coordinates(String system, List<String> axes, double radius) {
    this.system = system;
    this.axes = axes;
    this.radius = radius;
  }

  /**
   * Cylindrical coordinates. Name the axes along which u varies, out of "r", "theta" and "z" and in
   * that order. The angle is in radians.
   */
  public static Coordinates cylindrical(String... axes) {
    return of("cylindrical", "(r )?(theta )?(z )?", "r, theta and z", axes);
  }

  /**
   * Spherical coordinates. Name the axes along which u varies, out of "r", the colatitude "theta"
   * and the longitude "phi" and in that order. Those angles are in radians. "lat" and "lon" may
   * take their place, and are in degrees.
   */
  public static Coordinates spherical(String... axes) {
    return of(
        "spherical",
        "(r )?(theta (phi )?|lat (lon )?)?",
        "r, theta and phi, or r, lat and lon; a longitude needs its latitude",
        axes);
  }

  private static Coordinates of(String system, String pattern, String choice, String[] axes) {
    if (axes.length == 0 || !(String.join(" ", axes) + " ").matches(pattern)) {
      throw new InvalidInputException(
              "a " + system + " grid cannot have the axes " + Arrays.toString(axes))
          .advise("give those that vary of " + choice);
    }
    return new Coordinates(system, List.of(axes), 1);
  }

  /**
   * These coordinates on a sphere or cylinder of the given radius, which is 1 by default. They must
   * have no axis r.
   */
  public Coordinates withRadius(double length) {
    if (isCartesian() || axes.contains("r")) {
      throw new InvalidInputException("only a curved grid with no axis r takes a radius");
    }
    Checks.requirePositive(length, "the radius");
    return new Coordinates(system, axes, length);
  }

  /** Whether these are x, y and z. */
  public boolean isCartesian() {
    return system.equals(CARTESIAN.system);
  }

  /** Whether these are spherical ones. */
  public boolean isSpherical() {
    return system.equals("spherical");
  }

  /** The names of the axes, in order. */
  public List<String> axes() {
    return axes;
  }

  /** The radius of the sphere or cylinder on which the grid lies, if there is no axis r. */
  public double radius() {
    return radius;
  }

  /** The name of a face across one of the axes, such as {@code r_max}. */
  public String name(Face face) {
    return face.axis() < axes.size()
        ? axes.get(face.axis()) + (face.isHigh() ? "_max" : "_min")
        : face.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Coordinates that
        && system.equals(that.system)
        && axes.equals(that.axes)
        && radius == that.radius;
  }

  @Override
  public int hashCode() {
    return Objects.hash(system, axes, radius);
  }

  /** Such as {@code cylindrical (r, z)}. */
  @Override
  public String toString() {
    return system + " (" + String.join(", ", axes) + ")";
  }
}
