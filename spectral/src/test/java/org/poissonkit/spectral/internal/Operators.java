package org.poissonkit.spectral.internal;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.poissonkit.spi.BandedLine;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.ThreePointLine;

/** Line operators of which the backend knows nothing but their action. */
final class Operators {
  private Operators() {}

  private record Opaque(LineOperator like, BiConsumer<double[], double[]> action)
      implements LineOperator {
    @Override
    public int size() {
      return like.size();
    }

    @Override
    public void apply(double[] u, double[] into) {
      action.accept(u, into);
    }

    @Override
    public boolean isPeriodic() {
      return like.isPeriodic();
    }

    @Override
    public boolean isSingular() {
      return like.isSingular();
    }

    @Override
    public double[] weights() {
      return like.weights();
    }

    @Override
    public double[] wallResponse(boolean highWall) {
      return like.wallResponse(highWall);
    }
  }

  static LineOperator hidden(LineOperator line) {
    return new Opaque(line, line::apply);
  }

  /** A three-point operator between walls, as a plug-in's compact scheme would state it. */
  static LineOperator banded(LineOperator line) {
    ThreePointLine rows = (ThreePointLine) line;
    return BandedLine.walled(
        line.size(),
        1,
        (i, offset) -> offset == 0 ? 1 : 0,
        (i, offset) -> offset == 0 ? rows.diagonal(i) : offset < 0 ? rows.lower(i) : rows.upper(i),
        0,
        0);
  }

  /** {@code −u(i) + factor · u(i + 1)}, wrapped or not: never diagonalisable over the reals. */
  static LineOperator drift(LineOperator like, boolean wraps) {
    int n = like.size();
    return new Opaque(
        like,
        (u, into) ->
            Arrays.setAll(into, i -> -u[i] + (wraps || i + 1 < n ? 0.5 * u[(i + 1) % n] : 0)));
  }

  /** From the largest down. */
  static double[] eigenvalues(LineOperator line) {
    double[][] columns = new double[line.size()][line.size()];
    for (int j = 0; j < line.size(); j++) {
      double[] unit = new double[line.size()];
      unit[j] = 1;
      line.apply(unit, columns[j]);
    }
    double[] values =
        new EigenDecomposition(new Array2DRowRealMatrix(columns)).getRealEigenvalues();
    return Arrays.stream(values).map(value -> -value).sorted().map(value -> -value).toArray();
  }
}
