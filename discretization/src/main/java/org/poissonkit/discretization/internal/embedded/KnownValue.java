package org.poissonkit.discretization.internal.embedded;

import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.internal.Checks;

/** A piece of boundary data that the scheme reads. */
sealed interface KnownValue {
  /**
   * Its value in some data.
   *
   * @throws InvalidInputException with the position, if it is not finite
   */
  double in(BoundaryData boundary);

  /** g at a point of the embedded boundary. */
  record Embedded(double x, double y, double z) implements KnownValue {
    @Override
    public double in(BoundaryData boundary) {
      double value = boundary.embedded().at(x, y, z);
      if (!Double.isFinite(value)) {
        throw new InvalidInputException(
            "the data on the domain's boundary is "
                + value
                + " at "
                + new Nodes(boundary.grid()).describe(new double[] {x, y, z}));
      }
      return value;
    }
  }

  /** g at one index of a face's array. */
  record OnFace(Face face, int index) implements KnownValue {
    @Override
    public double in(BoundaryData boundary) {
      Checks.requireFinite(boundary, face, index);
      return boundary.values(face)[index];
    }
  }

  /** {@code weight · value}, as a part of what belongs at a position in a field's array. */
  record Term(int point, double weight, KnownValue value) {}
}
