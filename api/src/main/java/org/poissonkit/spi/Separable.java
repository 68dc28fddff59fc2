package org.poissonkit.spi;

import java.util.List;
import org.poissonkit.api.InvalidInputException;

/**
 * {@code A = P(Dx, Dy, Dz)}: a polynomial in one operator for each axis. The three commute, so the
 * products of their eigenvectors diagonalise A. A system with this structure builds {@link
 * RightSide.Lines}.
 *
 * @param box the unknowns
 * @param lines the operators of the axes that are present, x first
 * @param polynomial P, with λ included and no power of an absent axis
 */
public record Separable(Box box, List<LineOperator> lines, Polynomial polynomial) {
  /** Copies the list, and checks that the parts fit the box. */
  public Separable {
    lines = List.copyOf(lines);
    int dimension = box.grid().dimension();
    boolean fits = lines.size() == dimension;
    for (int axis = 0; fits && axis < 3; axis++) {
      fits =
          axis < dimension
              ? lines.get(axis).size() == box.size(axis)
              : polynomial.degree(axis) == 0;
    }
    if (!fits) {
      throw new InvalidInputException(
          "a separable system on "
              + box.grid()
              + " needs one line operator for each axis, of the size of its unknowns, and no power of another");
    }
  }

  /** Whether A maps constants to zero. */
  public boolean isSingular() {
    return polynomial.coefficient(0, 0, 0) == 0
        && lines.stream().allMatch(LineOperator::isSingular);
  }

  /** Whether {@code A = Dx + Dy + Dz + λ}, over the axes that are present. */
  public boolean isSumOfLines() {
    return polynomial.equals(Polynomial.sumOfLines(lines.size(), polynomial.coefficient(0, 0, 0)));
  }
}
