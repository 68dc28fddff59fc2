package org.poissonkit.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.api.Problem;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.ScaledNorm;

/**
 * The equations {@code A u = b} that a scheme makes of a problem. Immutable and thread-safe.
 *
 * <p>Every system offers its sparse rows and builds right-hand sides. A system with more structure
 * can offer it through {@link #structure}, which lets faster backends solve it.
 */
public interface DiscreteSystem {
  /** The problem that these equations stand for. */
  Problem problem();

  /** The grid points at which u is unknown. */
  Unknowns unknowns();

  /** The rows of A. Cheap: each row is computed when it is asked for. */
  SparseRows rows();

  /** A new builder of b, with work arrays of its own. */
  RightSide newRightSide(Workers workers);

  /**
   * Present if the system is singular: the weight of each unknown in the mean that is set to zero.
   * The weights sum to one and form the left null vector of A. The right null vector is the
   * constant, and the rows are scaled so that a constant added to f adds the same to b.
   */
  default Optional<IntToDoubleFunction> meanWeights() {
    return Optional.empty();
  }

  /** A view of A as a type such as {@link Separable}, if it has that structure. */
  default <S> Optional<S> structure(Class<S> type) {
    return Optional.empty();
  }

  /**
   * {@code ‖b − defect − A u‖ / ‖b‖} in the 2-norm; the numerator alone where b is zero. The
   * default multiplies by the sparse rows, and so is right only for systems without auxiliary
   * unknowns.
   */
  default double residual(RightSide b, Field u, double defect, Workers workers) {
    SparseRows rows = rows();
    double[] miss = Memory.doubles(rows.size(), "the residual");
    b.copyTo(miss);
    ScaledNorm size = ScaledNorm.of(miss);
    double[] values = u.values();
    for (int row = 0; row < miss.length; row++) {
      int at = row;
      miss[row] -= defect;
      rows.row(row, (column, value) -> miss[at] -= value * values[rows.point(column)]);
    }
    return ScaledNorm.of(miss).relativeTo(size);
  }

  /** The derivative of a solution along an axis, on the cell faces, at the scheme's order. */
  default Field gradient(Field u, BoundaryData boundary, int axis) {
    throw new UnsupportedProblemException(
        "face gradients need the cell layout and a staggered scheme, such as central2");
  }

  /** Reasons why solutions may fall short of the scheme's order, whatever the data. */
  default List<String> warnings() {
    return List.of();
  }
}
