package org.poissonkit.api.internal.geometry;

import java.util.List;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Coordinates;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;

/**
 * Lengths and volumes in some coordinates. Every system has one form of Laplacian,
 *
 * <pre>
 *   ∇²u = Σ (1/h²) (1/g) ∂/∂q (g ∂u/∂q),
 * </pre>
 *
 * where the {@link #density} g of an axis depends on its own coordinate q alone, and its {@link
 * #scale} h is a product of factors, one from each earlier axis. Immutable.
 */
public final class Metric {
  /**
   * The tolerance, relative to a half or a full turn, within which an axis ends on a pole or closes
   * a full turn.
   */
  private static final double SLACK = 1e-12;

  /** What an axis stands for. */
  public enum Role {
    LENGTH,
    RADIUS,
    /** The colatitude or the latitude. */
    POLAR,
    /** The angle about the z axis. */
    AZIMUTH
  }

  private static final List<Role> ROLES =
      List.of(Role.LENGTH, Role.RADIUS, Role.POLAR, Role.AZIMUTH);

  private final Coordinates coordinates;
  private final Role[] roles = {Role.LENGTH, Role.LENGTH, Role.LENGTH};
  private final boolean inDegrees;

  public Metric(Coordinates coordinates) {
    this.coordinates = coordinates;
    inDegrees = coordinates.axes().contains("lat");
    for (int axis = 0; axis < coordinates.axes().size(); axis++) {
      roles[axis] =
          switch (coordinates.axes().get(axis)) {
            case "r" -> Role.RADIUS;
            case "theta" -> coordinates.isSpherical() ? Role.POLAR : Role.AZIMUTH;
            case "lat" -> Role.POLAR;
            case "phi", "lon" -> Role.AZIMUTH;
            default -> Role.LENGTH;
          };
    }
  }

  /** The metric of a grid's coordinates. */
  public static Metric of(Grid grid) {
    return new Metric(grid.coordinateSystem());
  }

  public Role role(int axis) {
    return roles[axis];
  }

  public boolean isAngle(int axis) {
    return roles[axis] == Role.POLAR || roles[axis] == Role.AZIMUTH;
  }

  /** The radians in a unit of angle. */
  public double radians() {
    return inDegrees ? Math.PI / 180 : 1;
  }

  /** The angle from the z axis, in radians, at a coordinate of the polar axis. */
  public double colatitude(double q) {
    return inDegrees ? Math.toRadians(90 - q) : q;
  }

  /** The inverse of {@link #colatitude}. */
  public double fromColatitude(double angle) {
    return inDegrees ? 90 - Math.toDegrees(angle) : angle;
  }

  /** The power of the distance by which the density vanishes at a pole of an axis. */
  public int power(int axis) {
    return roles[axis] == Role.RADIUS && coordinates.isSpherical() ? 2 : 1;
  }

  /** g. */
  public double density(int axis, double q) {
    return switch (roles[axis]) {
      case RADIUS -> power(axis) == 2 ? q * q : q;
      case POLAR -> Math.sin(colatitude(q));
      default -> 1;
    };
  }

  /** Whether the scale of an axis varies along another, and vanishes at its poles. */
  public boolean dependsOn(int axis, int other) {
    return other < axis
        && isAngle(axis)
        && (roles[other] == Role.RADIUS || roles[other] == Role.POLAR);
  }

  /** The factor in the scale of an axis that comes from the coordinate of another. */
  public double factor(int axis, int other, double q) {
    return !dependsOn(axis, other) ? 1 : roles[other] == Role.RADIUS ? q : density(other, q);
  }

  /** The constant factor in the scale of an axis. */
  public double unit(int axis) {
    return isAngle(axis) ? coordinates.radius() * radians() : 1;
  }

  /** h: the length of a unit step along an axis, at a position. */
  public double scale(int axis, double... at) {
    double scale = unit(axis);
    for (int other = 0; other < axis; other++) {
      scale *= factor(axis, other, at[other]);
    }
    return scale;
  }

  /**
   * The constant by which the integral of the densities is multiplied to give a volume. An angle
   * that is not an axis is integrated over its full range.
   */
  public double volumeUnit() {
    List<Role> present = List.of(roles);
    double unit =
        coordinates.isCartesian() || present.contains(Role.AZIMUTH)
            ? 1
            : 2 * Math.PI * coordinates.radius();
    if (coordinates.isSpherical() && !present.contains(Role.POLAR)) {
      unit *= 2;
    }
    return unit * unit(0) * unit(1) * unit(2);
  }

  /** Whether an end of an axis is the origin, the axis of symmetry or a pole. */
  public boolean isPole(int axis, double end) {
    return roles[axis] == Role.RADIUS
        ? end == 0
        : roles[axis] == Role.POLAR && Math.abs(Math.sin(colatitude(end))) < SLACK * Math.PI;
  }

  /** Whether a face of a grid is the origin, the axis of symmetry or a pole. */
  public boolean isPole(Grid grid, Face face) {
    Axis axis = grid.axis(face.axis());
    return isPole(face.axis(), face.isHigh() ? axis.max() : axis.min());
  }

  /**
   * An axis, made periodic if it is an angle that spans a full turn.
   *
   * @throws InvalidInputException if it leaves the range of its coordinate
   */
  public Axis checked(int axis, Axis given) {
    String name = coordinates.axes().get(axis);
    double turns = given.length() * radians() / (2 * Math.PI);
    boolean beyondAPole =
        Math.min(colatitude(given.min()), colatitude(given.max())) < -SLACK
            || Math.max(colatitude(given.min()), colatitude(given.max())) > Math.PI * (1 + SLACK);
    String fault =
        switch (roles[axis]) {
          case RADIUS -> given.min() < 0 ? "a radius cannot be negative" : "";
          case POLAR ->
              !beyondAPole
                  ? ""
                  : inDegrees
                      ? "a latitude lies between -90 and 90"
                      : "a colatitude lies between 0 and pi";
          case AZIMUTH ->
              turns > 1 + SLACK
                  ? "an angle spans at most a full turn, of " + (inDegrees ? "360" : "2*pi")
                  : "";
          case LENGTH -> "";
        };
    if (!fault.isEmpty()) {
      throw new InvalidInputException(
          name + " runs from " + given.min() + " to " + given.max() + ", but " + fault);
    }
    if (given.isPeriodic() && (roles[axis] == Role.RADIUS || roles[axis] == Role.POLAR)) {
      throw new InvalidInputException(name + " cannot be periodic");
    }
    return roles[axis] == Role.AZIMUTH && turns > 1 - SLACK ? given.periodic() : given;
  }

  /**
   * x, y and z at a position. An absent azimuth is zero, and an absent colatitude the equator's.
   */
  public double[] cartesian(double... at) {
    return coordinates.isCartesian() ? at.clone() : frame(at)[0];
  }

  /** The Cartesian unit vector along an axis, at a position. */
  public double[] direction(int axis, double... at) {
    if (coordinates.isCartesian()) {
      double[] along = new double[3];
      along[axis] = 1;
      return along;
    }
    return frame(at)[1 + ROLES.indexOf(roles[axis])];
  }

  /** The position, and then the unit vector of each role. */
  private double[][] frame(double[] at) {
    double[] q = {0, coordinates.radius(), Math.PI / 2, 0};
    for (int axis = 0; axis < coordinates.axes().size(); axis++) {
      q[ROLES.indexOf(roles[axis])] =
          roles[axis] == Role.POLAR
              ? colatitude(at[axis])
              : at[axis] * (isAngle(axis) ? radians() : 1);
    }
    double sine = Math.sin(q[2]);
    double cosine = coordinates.isSpherical() ? Math.cos(q[2]) : 0;
    double x = Math.cos(q[3]);
    double y = Math.sin(q[3]);
    double south = inDegrees ? -1 : 1;
    return new double[][] {
      {q[1] * sine * x, q[1] * sine * y, q[1] * cosine + q[0]},
      {0, 0, 1},
      {sine * x, sine * y, cosine},
      {south * cosine * x, south * cosine * y, -south * sine},
      {-y, x, 0}
    };
  }
}
