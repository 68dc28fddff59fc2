package org.poissonkit.discretization.internal.embedded;

import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Positions;

/** A piece of boundary data that the scheme reads. */
public sealed interface BoundaryValue {
  /** The name of the face or the body that it belongs to. */
  String owner();

  /**
   * Its value in some data.
   *
   * @throws InvalidInputException with the position, if it is not finite
   */
  double in(BoundaryData boundary);

  /**
   * g at a point of the embedded boundary. Data such as {@code if(r < 0.1, 100, 0)} jumps exactly
   * on the boundary, where round-off would decide between its two values. The limit from inside the
   * solid is then used. The last three components are a short step into the solid, or zero if there
   * is no room for one.
   */
  record Embedded(String owner, double x, double y, double z, double dx, double dy, double dz)
      implements BoundaryValue {
    /**
     * g is taken to jump if it changes this many times more over the first step into the solid than
     * over the second.
     */
    private static final int JUMP = 100;

    public static Embedded at(String owner, double[] x, double[] step) {
      return new Embedded(owner, x[0], x[1], x[2], step[0], step[1], step[2]);
    }

    public double[] position() {
      return new double[] {x, y, z};
    }

    @Override
    public double in(BoundaryData boundary) {
      SpaceFunction g = boundary.onBody(owner);
      double value = g.at(x, y, z);
      double near = g.at(x + dx, y + dy, z + dz);
      if (near != value) {
        double slope = g.at(x + 2 * dx, y + 2 * dy, z + 2 * dz) - near;
        boolean continuous = Math.abs(near - value) <= JUMP * Math.abs(slope);
        value = continuous || !Double.isFinite(slope) ? value : near - slope;
      }
      if (!Double.isFinite(value)) {
        throw Subjects.invalid(
            Subjects.dataOn(owner),
            " is " + value + " at " + Positions.describe(boundary.grid(), position()));
      }
      return value;
    }
  }

  /**
   * g on the side of a voxel. An array has a value on either side of it. That of the solid is used,
   * unless it is not finite.
   */
  record OnVoxel(String owner, double x, double y, double z, Face side, double step)
      implements BoundaryValue {
    @Override
    public double in(BoundaryData boundary) {
      double value = readAt(boundary, 1);
      double near = readAt(boundary, 2);
      value = Double.isFinite(near) ? value - (near - value) : value;
      value = Double.isFinite(value) ? value : readAt(boundary, -1);
      if (!Double.isFinite(value)) {
        throw Subjects.invalid(
            Subjects.dataOn(owner),
            " is " + value + " at " + Positions.describe(boundary.grid(), new double[] {x, y, z}));
      }
      return value;
    }

    private double readAt(BoundaryData boundary, int steps) {
      double[] at = {x, y, z};
      at[side.axis()] += steps * side.normal() * step;
      return Positions.value(boundary.onBody(owner), at);
    }
  }

  /** g at one index of a face's array. */
  record OnFace(Face face, int index) implements BoundaryValue {
    @Override
    public String owner() {
      return face.toString();
    }

    @Override
    public double in(BoundaryData boundary) {
      Checks.requireFinite(boundary, face, index);
      return boundary.values(face)[index];
    }
  }

  /**
   * A term {@code weight · value} of the right-hand side or the known value at a position in a
   * field's array.
   */
  record Term(int point, double weight, BoundaryValue value) {}
}
