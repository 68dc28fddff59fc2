package org.poissonkit.spi.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.RightSide;

/**
 * {@code A = T + Σ w(s) D}: a three-point operator T along one axis s, and the other axes'
 * operators D with weights that depend on s alone. Transforming those axes leaves a tridiagonal
 * system for each mode. A system with this structure builds {@link RightSide.Lines} over the box.
 *
 * @param box the points at which u is not given
 * @param axis s
 * @param lines the operator of each axis that is present; that of s is a {@link WeightedLine}, with
 *     λ
 * @param weights w for each of three axes, by the index along s; zero for s and for absent axes
 * @param nested empty, or in a ball the further weight of the third axis along the second, whose
 *     operator is then a {@link WeightedLine} too
 * @param volumes empty, or for each of three axes the factors by which the rows and b are
 *     multiplied
 */
@SuppressWarnings("ArrayRecordComponent") // A table, never compared.
public record Layered(
    Box box,
    int axis,
    List<LineOperator> lines,
    double[][] weights,
    double[] nested,
    double[][] volumes) {
  /**
   * The very large weight that an angle's operator has at a pole. It forces every mode but the
   * constant to vanish there, so that the nodes on the pole share one value.
   */
  public static final double TIED = 1e150;

  /**
   * A right-hand side whose lines come without the defect subtracted, whereas {@code copyTo}
   * subtracts it.
   */
  public interface WithDefect extends RightSide.Lines {
    /**
     * Receives the defect from a backend that has solved with the lines, and whose solution has
     * zero mean.
     */
    void solvedWith(double defect);
  }

  /** T. */
  public WeightedLine along() {
    return (WeightedLine) lines.get(axis);
  }

  /** Whether A maps constants to zero. */
  public boolean isSingular() {
    return IntStream.range(0, lines.size())
        .allMatch(a -> lines.get(a).isSingular() || (a != axis && weights[a][0] == 0));
  }
}
